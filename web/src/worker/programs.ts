import { type Program, read } from "../api/engine.js";
import type { Source } from "./protocol.js";

let last: (Source & { program: Program }) | undefined;

/** The program, read only once for all of its panes and machines. */
export function programOf({ text, dialect }: Source): Program {
  if (last?.text === text && last.dialect === dialect) return last.program;
  last?.program.free();
  last = undefined;
  last = { text, dialect, program: read(text, { dialect }) };
  return last.program;
}
