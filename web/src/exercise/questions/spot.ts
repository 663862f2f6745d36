import type { Hint } from "../../api/generated.js";
import { listingOf } from "../../components/editor/fixed-source.js";
import type { Call } from "../../state/session.js";
import { count } from "../../text/format.js";
import { excerpt, quoted } from "./excerpts.js";
import { feedbackOf, fewEnough } from "./picking.js";
import { taskInfo } from "./question.js";
import type { Sheet, SheetOptions } from "./sheet.js";

const VALUES = "A value is a constant, a `lambda`, or a variable that is never assigned.";
const WAITING =
  "A call needs one if there is work left to do with its result. A tail call does not, and nor does a primitive such as `+`.";
const NOTHING = "Nothing is out of place, so pick “None”.";

export async function spotSheet(call: Call, { source, task }: SheetOptions): Promise<Sheet> {
  const { prompt, candidates, solution } = await call("spot", source, { task });
  const listing = listingOf(source.text, undefined);
  const quotes = solution.map((span) => quoted(excerpt(listing, span)));
  const [first] = solution;
  const hints: Hint[] = [
    { kind: "rule", message: task === "cps" ? WAITING : `${taskInfo(task).explanation} ${VALUES}` },
    { kind: "rule", message: first ? `Look for ${count(solution.length, "subterm")}.` : "There may be nothing wrong." },
    first ? { kind: "subterm", message: `Pick ${quotes[0]}.`, source: first } : { kind: "rule", message: NOTHING },
  ];
  return {
    prompt,
    listing,
    candidates: fewEnough(candidates),
    round: 0,
    rounds: 1,
    hints,
    lacking: ({ picks, none }) => (none || picks.length > 0 ? undefined : "Pick some subterms first, or “None”."),
    mark: async (call, { picks }) => feedbackOf(await call("checkSpot", source, picks, { task })),
    solution: async () => ({
      message: first ? `Pick ${quotes.join(", ")}.` : NOTHING,
      spans: solution,
    }),
  };
}
