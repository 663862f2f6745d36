import { html, type TemplateResult } from "lit";
import { isolateTokens, runsLeftward } from "./direction.js";

/** Code as text, with its tokens in their order whatever their script. */
export function isolated(code: string): string | (string | TemplateResult)[] {
  return runsLeftward(code) ? isolateTokens(code, (token) => html`<bdi dir="ltr">${token}</bdi>`) : code;
}

/** Words, whose order is their own, among which lists may be printed. */
export function isolatedLists(text: string): unknown {
  if (!runsLeftward(text)) return text;
  return text.split(/(\(.*)/).map((part, index) => (index % 2 ? isolated(part) : part));
}
