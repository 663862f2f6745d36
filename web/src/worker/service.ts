import { outline, parse, show } from "../api/engine.js";
import type { Analysis } from "./protocol.js";
import { derivation, explore, finish, term, terms } from "./terms.js";
import { advance, snapshot, states, traces } from "./traces.js";

function analyse(source: string): Analysis {
  // The page has the text already.
  return { source, parsed: { ...parse(source), text: "" }, outline: outline(source) };
}

function release(handle: number): void {
  traces.get(handle)?.trace.free();
  traces.delete(handle);
  terms.get(handle)?.term.free();
  terms.delete(handle);
}

/** What the page can ask of the worker. No call depends on an earlier one, so a worker can be replaced at any time. */
export const service = { analyse, show, advance, snapshot, states, term, derivation, finish, explore, release };

export type Service = typeof service;
