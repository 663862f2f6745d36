import { css, html, type TemplateResult } from "lit";
import { isolated } from "../ui/isolated.js";

/** More than fills a screen. */
const SHOWN_CHARACTERS = 8000;

/** The editor's own metrics, so that nothing moves when it arrives. */
export const standInStyles = css`
  anf-editor:not(:defined) { overflow: hidden; }
  .stand-in { box-sizing: border-box; min-height: 35px; max-height: var(--tallest, none); margin: 0; padding: var(--inset-y, 8px) 6px var(--inset-y, 8px) 12px; font: 12.5px/19px var(--mono); font-variant-ligatures: none; white-space: break-spaces; overflow-wrap: anywhere; }
  @media (pointer: coarse) and (max-width: 600px) { .stand-in { font-size: 16px; line-height: 22px; } }
`;

/** The source, until the editor has been fetched. The editor is most of the page's script, so the engine goes first. */
export function standIn(text: string): TemplateResult | "" {
  if (customElements.get("anf-editor")) return "";
  return html`<pre class="stand-in" translate="no">${isolated(text.slice(0, SHOWN_CHARACTERS))}</pre>`;
}
