// What the exercises in which subterms are picked have in common.
import type { Marked, Span } from "../../api/generated.js";
import { formatNumber } from "../../text/format.js";
import { JobError } from "../../worker/problem.js";
import { MOST_PICKS } from "./attempt.js";
import type { Feedback } from "./sheet.js";

export function fewEnough(candidates: Span[]): Span[] {
  if (candidates.length <= MOST_PICKS) return candidates;
  const message = `It has ${formatNumber(candidates.length)} subterms to pick from, and may have ${MOST_PICKS}.`;
  throw new JobError({ code: "too-large", message });
}

export function feedbackOf({ verdict, message, place }: Marked, headline = "Not quite."): Feedback {
  const said = verdict === "wrong" ? { headline, message } : { headline: message };
  return { verdict, ...said, remarks: [], place };
}
