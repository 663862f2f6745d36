import type { Span } from "../../api/generated.js";
import { withPlainLineEnds } from "../../state/text-file.js";

/** More than a question can offer. */
export const MOST_PICKS = 200;

/** What a student hands in. */
export interface Response {
  /** The form, or what the picked subterm becomes. */
  answer: string;
  picks: Span[];
  /** Says that no subterm is to be picked. */
  none: boolean;
}

/** A student's work on one question. It is plain data, for a browser or a host to keep. */
export interface Attempt extends Response {
  /** Whether the response has been checked as it stands. */
  checked: boolean;
  /** The steps of a prediction that are behind it. */
  round: number;
  tries: number;
  /** How many are on show. */
  hints: number;
  sawSolution: boolean;
  /** The best so far, from 0 to 1. */
  score: number;
}

export function newAttempt(answer = ""): Attempt {
  return readAttempt({ answer });
}

/** Makes an attempt of what was kept, which may be anything. A field that is not as it should be starts afresh. */
export function readAttempt(kept: unknown): Attempt {
  const { answer, picks, none, checked, round, tries, hints, sawSolution, score } = fieldsOf(kept);
  return {
    answer: typeof answer === "string" ? withPlainLineEnds(answer) : "",
    picks: Array.isArray(picks) ? picks.slice(0, MOST_PICKS).map(readSpan) : [],
    none: none === true,
    checked: checked === true,
    round: whole(round),
    tries: whole(tries),
    hints: whole(hints),
    sawSolution: sawSolution === true,
    score: typeof score === "number" && score > 0 && score <= 1 ? score : 0,
  };
}

/** The fields of an object, or of one written as JSON. Anything else has none. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  try {
    const object: unknown = typeof value === "string" ? JSON.parse(value) : value;
    return typeof object === "object" && !Array.isArray(object) ? { ...object } : {};
  } catch {
    return {};
  }
}

function readSpan(span: unknown): Span {
  const { start, end } = fieldsOf(span);
  return { start: whole(start), end: whole(end) };
}

function whole(value: unknown): number {
  return typeof value === "number" && Number.isSafeInteger(value) && value > 0 ? value : 0;
}
