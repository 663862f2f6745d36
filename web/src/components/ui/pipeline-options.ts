import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { FORMS } from "../../api/generated.js";
import { formInfo } from "../../state/catalog.js";
import type { Pipeline } from "../../state/view.js";
import { select } from "./widgets.js";

export function checkbox(label: string, checked: boolean, change: (checked: boolean) => void): TemplateResult {
  return html`<label>${label}<input type="checkbox" .checked=${live(checked)} @change=${() => change(!checked)} /></label>`;
}

/** The fields that say how a form is made, for a pane's or a column's menu. */
export function pipelineOptions(
  { form, via, names }: Pipeline,
  change: (part: Partial<Pipeline>) => void,
): TemplateResult {
  const choices = FORMS.filter((info) => info.via);
  const route = select({ label: "Via", choices, value: via, pick: (name) => change({ via: name }) });
  return html`
    ${formInfo(form).generated ? html`<label>Via ${route}</label>` : ""}
    ${formInfo(form).names ? checkbox("Name every operand", names === "all", (all) => change({ names: all ? "all" : "needed" })) : ""}
  `;
}
