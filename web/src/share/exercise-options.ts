// The share dialog's way to make an exercise of a program.
import { html, type TemplateResult } from "lit";
import { segments } from "../components/ui/widgets.js";
import { KINDS, questionOf, taskPicker } from "../exercise/questions/question.js";
import type { Exercise } from "../state/view.js";

const USES = [
  { name: "figure", title: "As it is" },
  { name: "exercise", title: "As an exercise" },
] as const;

export function uses(exercise: Exercise | undefined, set: (exercise: Exercise | undefined) => void): TemplateResult {
  const pick = (name: string) => set(name === "exercise" ? questionOf("", { ...exercise }).exercise : undefined);
  return segments({ label: "Share the program", choices: USES, value: exercise ? "exercise" : "figure", pick });
}

export function exerciseOptions(exercise: Exercise, set: (exercise: Exercise) => void): TemplateResult {
  const { kind, task } = exercise;
  const change = (part: Partial<Exercise>) => set({ ...exercise, ...part });
  const toggle = (label: string, name: "hints" | "solution") =>
    html`<label><input type="checkbox" .checked=${exercise[name]} @change=${() => change({ [name]: !exercise[name] })} />${label}</label>`;
  return html`
    ${segments({ label: "Kind of exercise", choices: KINDS, value: kind, pick: (kind) => change({ kind }) })}
    ${kind === "predict" ? "" : taskPicker(task, (task) => change({ task }))}
    ${toggle("Hints", "hints")} ${toggle("Solution", "solution")}
  `;
}
