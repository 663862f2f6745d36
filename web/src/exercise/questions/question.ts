import type { TemplateResult } from "lit";
import { TASKS, type Task, type TaskInfo } from "../../api/generated.js";
import { picker } from "../../components/ui/widgets.js";
import { named } from "../../state/catalog.js";
import { defaultView, type Exercise, type View } from "../../state/view.js";

/** A view that asks something about its program. */
export type Question = View & { exercise: Exercise };

export const KINDS = [
  { name: "convert", title: "Convert" },
  { name: "spot", title: "Spot" },
  { name: "predict", title: "Predict" },
] as const;

export const taskInfo = (task: Task): TaskInfo => named(task, TASKS, "task");

/** A menu of the tasks, whose titles are written for the middle of a sentence. */
export function taskPicker(value: Task, pick: (task: Task) => void): TemplateResult {
  const capital = (title: string) => title.charAt(0).toUpperCase() + title.slice(1);
  const choices = TASKS.map(({ name, title }) => ({ name, title: capital(title) }));
  return picker(capital(taskInfo(value).title), { label: "Form", choices, value, pick }, "button");
}

export function questionOf(source: string, exercise: Partial<Exercise>): Question {
  return {
    ...defaultView(source),
    exercise: { kind: "convert", task: "anf", hints: true, solution: true, ...exercise },
  };
}

export function titleOf({ kind, task }: Exercise): string {
  if (kind === "predict") return "Predict the next step";
  if (kind === "spot") return task === "cps" ? "Spot what needs a continuation" : "Spot what needs a name";
  return task === "rco" ? "Remove the complex operands" : `Convert to ${taskInfo(task).title}`;
}

/** A number that is the same for questions that ask the same: the FNV-1a hash of what they ask. */
export function fingerprint({ source, dialect, exercise: { kind, task, answer } }: Question): number {
  const text = [kind, task, dialect, answer, source].join("\0");
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
