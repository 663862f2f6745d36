import type { Rewriting } from "../api/engine.js";
import type { Neighbourhood, TermView } from "../api/generated.js";
import { isRefusal } from "./problem.js";
import { programOf } from "./programs.js";
import type { Derivation, Source, TermTicket } from "./protocol.js";

/** The worker's terms being rewritten, by handle. */
export const terms = new Map<number, { term: Rewriting; source: Source; rules: string }>();

function termOf({ handle, source, rules }: TermTicket): Rewriting {
  const held = terms.get(handle);
  if (held?.source.text === source.text && held.source.dialect === source.dialect && held.rules === rules)
    return held.term;
  held?.term.free();
  terms.delete(handle);
  const term = programOf(source).rewrite({ rules });
  terms.set(handle, { term, source, rules });
  return term;
}

/** The term at the end of the ticket's path, or of as much of it as leads anywhere. */
function termAt(ticket: TermTicket): Rewriting {
  const term = termOf(ticket);
  const { path } = term;
  const parting = path.findIndex((index, at) => index !== ticket.path[at]);
  if (parting >= 0) term.follow(path.slice(0, parting));
  try {
    for (const index of ticket.path.slice(parting < 0 ? path.length : parting)) term.step(index);
  } catch (error) {
    if (!isRefusal(error) || error.code !== "bad-option") throw error;
  }
  return term;
}

export function term(ticket: TermTicket, width: number): TermView & { path: number[] } {
  const term = termAt(ticket);
  return { ...term.view(width), path: term.path };
}

export function derivation(ticket: TermTicket, from: number, count: number, width: number): Derivation {
  return { from, lines: termAt(ticket).derivation(from, count, width) };
}

/** The ticket's path, continued to the normal form. */
export function finish(ticket: TermTicket): number[] {
  const term = termAt(ticket);
  term.finish();
  return term.path;
}

export function explore(ticket: TermTicket): Neighbourhood {
  return termOf(ticket).explore(ticket.path);
}
