import type { Form } from "../api/generated.js";
import type { Pipeline, View } from "./view.js";

const STARTER_FORMS: readonly Form[] = ["core", "anf", "monadic", "bind", "rco", "imperative", "abnf"];
const LEFT_OUT_SUGAR = /[([](match|struct|define-(struct|type|record)|for\*?[\s/])|`[([]/;

const isLeftOut = ({ form, via }: Pipeline) => !STARTER_FORMS.includes(form) || !STARTER_FORMS.includes(via);

/** Foresees that the starter engine will not do. A wrong guess costs only a download: see scripts/starter-engine.mjs. */
export function needsWholeEngine({ source, mode, panes, columns, mark }: View): boolean {
  return (
    mode === "rewrite" ||
    mark !== undefined ||
    [...panes, ...columns].some(isLeftOut) ||
    columns.some(({ show }) => show === "memory") ||
    LEFT_OUT_SUGAR.test(source)
  );
}
