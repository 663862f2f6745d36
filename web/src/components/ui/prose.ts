import { html, type TemplateResult } from "lit";

/** A message or a note, with what stands in backquotes set as code. */
export function prose(text: string | undefined): (string | TemplateResult)[] {
  return (text ?? "")
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? html`<code class="quoted">${part}</code>` : part));
}
