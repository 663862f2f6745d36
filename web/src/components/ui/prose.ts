import { html } from "lit";
import { isolated, isolatedLists } from "../code/isolated.js";

/** A message or a note, with what stands in backquotes set as code. */
export function prose(text: string | undefined): unknown[] {
  return (text ?? "")
    .split(/`([^`]+)`/)
    .map((part, index) =>
      index % 2 ? html`<code class="quoted" translate="no">${isolated(part)}</code>` : isolatedLists(part),
    );
}
