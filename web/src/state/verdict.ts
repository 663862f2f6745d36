import { count } from "../text/format.js";
import type { Progress } from "../worker/protocol.js";

export interface Verdict {
  tone: "good" | "warn" | "bad" | "plain";
  text: string;
}

const ALL = ["", "", "Both", "All three", "All four", "All five", "All six"];

/** How one run ended, in a few words. */
export function outcome({ finished, summary }: Progress): string {
  if (!finished) return "not finished";
  return summary.status === "done" ? `answer ${summary.answer}` : summary.status.replaceAll("-", " ");
}

/** Whether the runs agree, in one line. */
export function verdict(runs: Progress[]): Verdict | undefined {
  const [first] = runs;
  if (!first) return undefined;
  const all = ALL[runs.length] ?? `All ${runs.length}`;
  const cut = runs.filter(({ finished, summary }) => !finished || summary.status.startsWith("out-of"));
  const [firstCut] = cut;
  if (firstCut) {
    const steps = count(Math.max(...cut.map(({ summary }) => summary.steps)), "step");
    const cause = cut.some(({ finished }) => !finished) ? "Stopped" : `O${outcome(firstCut).slice(1)}`;
    const share = cut.length < runs.length ? ` (${cut.length} of ${runs.length})` : "";
    return { tone: "warn", text: `${cause} after ${steps}${share}` };
  }
  const outcomes = new Set(runs.map(outcome));
  if (outcomes.size > 1) return { tone: "bad", text: `They disagree: ${[...outcomes].join(", ")}` };
  if (runs.some(({ summary }) => summary.output !== first.summary.output)) {
    return { tone: "bad", text: "They disagree in their output" };
  }
  const { status, answer, error } = first.summary;
  if (status === "done") return { tone: "good", text: all ? `${all} answer ${answer}` : `The answer is ${answer}` };
  return { tone: "warn", text: `${all ? `${all} are stuck` : "Stuck"}: ${error?.message}` };
}
