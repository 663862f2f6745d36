import type { Grammar, Shown } from "../api/generated.js";
import type { ShowOptions } from "../api/options.js";
import { exercises } from "./exercises.js";
import { flows } from "./flow.js";
import { programOf } from "./programs.js";
import type { Analysis, Source } from "./protocol.js";
import { derivation, explore, finish, term, terms } from "./terms.js";
import { advance, find, occurrences, snapshots, states, traces } from "./traces.js";

const GRAMMARS: Grammar[] = ["rco", "monadic", "anf", "strict-anf", "abnf", "cps"];

function analyse(source: Source): Analysis {
  const program = programOf(source);
  // The page has the text already.
  return { source, parsed: { ...program.parse({ grammars: GRAMMARS }), text: "" }, outline: program.outline() };
}

function show(source: Source, options: ShowOptions): Shown {
  return programOf(source).show(options);
}

function release(...handles: number[]): void {
  for (const handle of handles) {
    traces.get(handle)?.trace.free();
    traces.delete(handle);
    terms.get(handle)?.term.free();
    terms.delete(handle);
  }
}

/** What the page can ask of the worker. No call depends on an earlier one, so a worker can be replaced at any time. */
export const service = {
  analyse,
  show,
  advance,
  snapshots,
  states,
  find,
  occurrences,
  term,
  derivation,
  finish,
  explore,
  release,
  ...flows,
  ...exercises,
};

export type Service = typeof service;
