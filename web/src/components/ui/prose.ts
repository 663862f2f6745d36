import { html } from "lit";
import { isolated, isolatedLists } from "./isolated.js";

/** As in Markdown, code with backquotes of its own stands between longer runs of them. */
const QUOTED = /(``+) (.+?) \1|`([^`]+)`/gs;

/** A message or a note, with what stands in backquotes set as code. */
export function prose(text = ""): unknown[] {
  const parts: unknown[] = [];
  let end = 0;
  for (const { 0: whole, 2: fenced, 3: plain = "", index } of text.matchAll(QUOTED)) {
    parts.push(
      isolatedLists(text.slice(end, index)),
      html`<code class="quoted" translate="no">${isolated(fenced ?? plain)}</code>`,
    );
    end = index + whole.length;
  }
  return [...parts, isolatedLists(text.slice(end))];
}
