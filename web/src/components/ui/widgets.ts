import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type IconName, icon } from "./icons.js";

export interface Choice<Name extends string = string> {
  name: Name;
  title: string;
  /** Choices of one group stand together under its heading. */
  group?: string;
  /** Shown by `segments` alone. */
  tooltip?: string;
}

export interface SelectOptions<Name extends string> {
  label: string;
  choices: readonly Choice<Name>[];
  value: Name | undefined;
  pick(name: Name): void;
}

export function select<Name extends string>({ label, choices, value, pick }: SelectOptions<Name>): TemplateResult {
  const options = (group: string | undefined) =>
    choices
      .filter((choice) => choice.group === group)
      .map(({ name, title }) => html`<option value=${name} .selected=${live(name === value)}>${title}</option>`);
  const groups = [...new Set(choices.map(({ group }) => group))];
  const changed = ({ target }: Event) => {
    const choice = choices.find(({ name }) => target instanceof HTMLSelectElement && name === target.value);
    if (choice) pick(choice.name);
  };
  return html`<select aria-label=${label} @change=${changed}>
    ${value === undefined ? html`<option value="" disabled .selected=${live(true)}>Choose…</option>` : ""}
    ${groups.map((group) => (group ? html`<optgroup label=${group}>${options(group)}</optgroup>` : options(group)))}
  </select>`;
}

/** A native menu behind a label that is only as wide as its text. */
export function picker<Name extends string>(text: string, options: SelectOptions<Name>, look = ""): TemplateResult {
  return html`<span class="picker ${look}" title=${text}>
    <span class="clip" aria-hidden="true">${text}</span>${icon("down")}${select(options)}
  </span>`;
}

/** A few choices side by side, one of them pressed. */
export function segments<Name extends string>({ label, choices, value, pick }: SelectOptions<Name>): TemplateResult {
  return html`<span class="segments" role="group" aria-label=${label}>
    ${choices.map(
      ({ name, title, tooltip }) =>
        html`<button aria-pressed=${name === value} title=${tooltip ?? nothing} @click=${() => pick(name)}>${title}</button>`,
    )}
  </span>`;
}

export function iconButton(name: IconName, label: string, click: () => void, look = "quiet"): TemplateResult {
  return html`<button class=${look} aria-label=${label} title=${label} @click=${click}>${icon(name)}</button>`;
}
