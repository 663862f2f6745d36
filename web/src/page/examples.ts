import { type Example, readExample } from "./example-file.js";

const files = import.meta.glob<string>("../../examples/*/*.scm", { query: "?raw", import: "default", eager: true });

/** The course, in the order of its files' names. */
export const EXAMPLES: Example[] = Object.entries(files)
  .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
  .map(([path, text]) => readExample(path, text));
