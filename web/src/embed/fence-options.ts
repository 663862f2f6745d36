import { ATTRIBUTES, FLAGS } from "../figure/attribute-names.js";

/** A first line that is a comment: the mark, if it has one, and the rest. */
const COMMENT = /^\s*;+[ \t]*(anf-playground(?::|(?!\S)))?(.*)\n?/;
const OPTION = /([^\s=]+)(?:\s*=\s*(?:["“]([^"”]*)["”]|'([^']*)'|(\S*)))?/g;

export interface Fence {
  /** Whether the first line itself asks for a figure, as in `; anf-playground forms="anf"`. */
  marked: boolean;
  options: [name: string, value: string][];
  program: string;
}

/** Parts a code block's options from its program. A first comment that is only prose stays in the program. */
export function readFence(text: string): Fence {
  const [line = "", mark, rest = ""] = COMMENT.exec(text) ?? [];
  const written = [...rest.matchAll(OPTION)].map(([, name = "", ...values]) => ({
    name,
    value: values.find((value) => value !== undefined),
  }));
  const hasOptions =
    mark !== undefined ||
    written.some(({ name, value }) => ATTRIBUTES.includes(name) && value !== undefined) ||
    (written.length > 0 && written.every(({ name }) => FLAGS.includes(name)));
  if (!hasOptions) return { marked: false, options: [], program: text.trimEnd() };
  return {
    marked: mark !== undefined,
    options: written.map(({ name, value }) => [name, value ?? ""]),
    program: text.slice(line.length).replace(/^\n+/, "").trimEnd(),
  };
}
