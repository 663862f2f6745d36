// What the exercises in which subterms are picked have in common.
import type { Listing, Marked, Span } from "../../api/generated.js";
import { figure, shorten } from "../../state/words.js";
import { JobError } from "../../worker/problem.js";
import { MOST_PICKS } from "../attempt.js";
import type { Feedback } from "./sheet.js";

const EXCERPT = 44;

/** A subterm on one short line. */
export function excerpt({ text }: Listing, { start, end }: Span): string {
  return shorten(text.slice(start, end).replace(/\s*\n\s*/g, " "), EXCERPT);
}

/** Code as a message sets it. */
export function quoted(code: string): string {
  return code.includes("`") ? `\`\`\` ${code} \`\`\`` : `\`${code}\``;
}

export function fewEnough(candidates: Span[]): Span[] {
  if (candidates.length <= MOST_PICKS) return candidates;
  const message = `It has ${figure(candidates.length)} subterms to pick from, and may have ${MOST_PICKS}.`;
  throw new JobError({ code: "too-large", message });
}

export function feedbackOf({ verdict, message, place }: Marked, headline = "Not quite."): Feedback {
  const said = verdict === "wrong" ? { headline, message } : { headline: message };
  return { verdict, ...said, remarks: [], place };
}
