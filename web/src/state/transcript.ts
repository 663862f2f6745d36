import type { State, Summary } from "../api/generated.js";

/** Whether the top-level expressions have values that the verdict does not already give. */
export function hasMoreThanAnswer({ values, answer }: Summary): boolean {
  return values.length > 1 || (values.length === 1 && values[0]?.value !== answer);
}

/** The output with each value where it came, on a line of its own as in DrRacket, and how much of it a state has. */
export function transcript(summary: Summary, state: State): { whole: string; printed: string } {
  const { output, values } = summary;
  if (!hasMoreThanAnswer(summary)) return { whole: output, printed: state.output };
  let [whole, done, length] = ["", 0, state.output.length];
  for (const { value, step, printed } of values) {
    const before = output.slice(done, printed);
    const line = `${before === "" || before.endsWith("\n") ? "" : "\n"}${value}\n`;
    whole += before + line;
    done = printed;
    if (step <= state.step) length += line.length;
  }
  whole += output.slice(done);
  return { whole, printed: whole.slice(0, length) };
}

/** What the checks that failed have printed. It could otherwise scroll by, under a verdict that looks like success. */
export function failedChecks(output: string): string[] {
  return output.match(/The check on line \d+ failed: .*/g) ?? [];
}
