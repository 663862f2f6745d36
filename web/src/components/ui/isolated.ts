import { html, type TemplateResult } from "lit";
import { BARRED, withBars } from "../../text/barred.js";
import { isolateTokens, runsLeftward } from "../../text/direction.js";

const bar = () => html`<span class="administrative">λ</span>`;

/** Code as text, with its tokens in their order whatever their script. */
export function isolated(code: string): string | (string | TemplateResult)[] {
  if (!runsLeftward(code) && !code.includes(BARRED)) return code;
  const pieces = isolateTokens(code, (token) => html`<bdi dir="ltr">${token}</bdi>`);
  return withBars(pieces, bar);
}

/** Words, whose order is their own, among which lists may be printed. */
export function isolatedLists(text: string): unknown {
  if (!runsLeftward(text)) return text;
  return text.split(/(\(.*)/).map((part, index) => (index % 2 ? isolated(part) : part));
}
