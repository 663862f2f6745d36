import { readdirSync, readFileSync } from "node:fs";
import { readExample } from "../../../web/src/page/example-file.js";

const folder = new URL("../../../web/examples/", import.meta.url);

export const examples = readdirSync(folder, { recursive: true })
  .filter((path) => path.endsWith(".scm"))
  .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
  .map((path) => readExample(path, readFileSync(new URL(path, folder), "utf8")));
