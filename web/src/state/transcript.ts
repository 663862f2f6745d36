import type { State, Summary } from "../api/generated.js";

/** Whether the top-level expressions have values that the verdict does not already give. */
export function hasMoreThanAnswer({ values, answer }: Summary): boolean {
  return values.length > 1 || (values.length === 1 && values[0]?.value !== answer);
}

/** Where a piece of a transcript comes from: an offset in the output, or the first state that has a value. */
export type Origin = { offset: number } | { step: number };

export interface Transcript {
  whole: string;
  /** As much of it as a state has. */
  printed: string;
  originAt(offset: number): Origin;
}

/** The output with each value where it came, on a line of its own as in DrRacket. */
export function transcript(summary: Summary, state: State): Transcript {
  const { output, values } = summary;
  const lines: { start: number; end: number; step: number; printed: number }[] = [];
  let [whole, done, length] = ["", 0, state.output.length];
  for (const { value, step, printed } of hasMoreThanAnswer(summary) ? values : []) {
    const before = output.slice(done, printed);
    const line = `${before === "" || before.endsWith("\n") ? "" : "\n"}${value}\n`;
    whole += before + line;
    lines.push({ start: whole.length - line.length, end: whole.length, step, printed });
    done = printed;
    if (step <= state.step) length += line.length;
  }
  whole += output.slice(done);
  const originAt = (offset: number) => {
    const { end = 0, step = 0, printed = 0 } = lines.findLast(({ start }) => start <= offset) ?? {};
    return offset < end ? { step } : { offset: printed + offset - end };
  };
  return { whole, printed: whole.slice(0, length), originAt };
}
