import type { Call } from "../../state/session.js";
import { excerpt, quoted } from "./excerpts.js";
import { feedbackOf, fewEnough } from "./picking.js";
import type { Sheet, SheetOptions } from "./sheet.js";

/** A long run is asked about only at its start. */
const MOST_ROUNDS = 5;
/** It fits a phone, and is the same on every screen, so that a kept pick is the same subterm wherever it is restored. */
const WIDTH = 40;

const ORDER =
  "The machine works from left to right, and never inside a `lambda` or a branch. It reduces the first subterm that has only values to work on.";
const REDUCTIONS =
  "A primitive becomes its result, and a conditional one of its branches. A call or a `let` becomes its body, with the values in place of the names.";

export async function predictSheet(call: Call, { source, round: wanted }: SheetOptions): Promise<Sheet> {
  const first = await call("predict", source, { width: WIDTH });
  const rounds = Math.min(first.rounds, MOST_ROUNDS);
  const round = Math.min(wanted, rounds - 1);
  const options = { round, width: WIDTH };
  const { prompt, listing, candidates, redex, result } = round === 0 ? first : await call("predict", source, options);
  const subterm = quoted(excerpt(listing, redex));
  return {
    prompt,
    listing,
    candidates: fewEnough(candidates),
    round,
    rounds,
    hints: [
      { kind: "rule", message: ORDER },
      { kind: "subterm", message: `Here that is ${subterm}.`, source: redex },
      { kind: "rule", message: REDUCTIONS },
    ],
    lacking({ picks, answer }) {
      if (picks.length === 0) return "Pick a subterm first.";
      return answer.trim() ? undefined : "Now write what it becomes.";
    },
    async mark(call, { picks: [pick = { start: 0, end: 0 }], answer }) {
      const marked = await call("checkPrediction", source, { redex: pick, result: answer }, options);
      return feedbackOf(marked, marked.place ? "Not that one." : "Half right.");
    },
    solution: async () => ({ message: `${subterm} becomes ${quoted(result)}.`, spans: [redex] }),
  };
}
