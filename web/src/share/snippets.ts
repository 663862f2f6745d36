import { writeAttributes } from "../figure/attributes.js";
import { encodeFragment } from "../link/link.js";
import type { View } from "../state/view.js";
import type { Theme } from "../styles/theme.js";

export interface Embedding {
  view: View;
  /** The folder that holds the site, with a final slash. */
  folder: string;
  theme: Theme;
  readonly: boolean;
}

function elementAttributes({ view, theme, readonly }: Embedding): Record<string, string> {
  return { ...writeAttributes(view), ...(theme !== "auto" && { theme }), ...(readonly && { readonly: "" }) };
}

/** HTML for the element. Markdown would end it at a blank line, and not every dialect knows that a new tag is a block. */
export function elementSnippet(embedding: Embedding): string {
  const attributes = Object.entries(elementAttributes(embedding)).map(([name, value]) =>
    value === "" && name !== "forms" ? name : `${name}="${escapeAttribute(value)}"`,
  );
  // HTML drops the line break after <pre>.
  const program = `\n${escapeHtml(embedding.view.source)}`.replace(/\n(?= *\n)/g, "&#10;");
  return `<script type="module" src="${escapeAttribute(embedding.folder)}anf-playground.js"></script>
<div><anf-playground ${attributes.join(" ")}>
<pre>${program}</pre>
</anf-playground></div>`;
}

/** The options stand in the fragment, since a host that redirects may drop a query. */
export function frameSnippet({ view, folder, theme, readonly }: Embedding, height: number): string {
  const options = (theme === "auto" ? "" : `theme=${theme}&`) + (readonly ? "readonly&" : "");
  const address = `${folder}embed.html${encodeFragment(view).replace("#", `#${options}`)}`;
  return `<iframe src="${escapeAttribute(address)}" title="ANF Playground" width="100%" height="${height}" sandbox="allow-scripts allow-popups allow-popups-to-escape-sandbox" allow="clipboard-write"></iframe>`;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;" };

/** Also escapes `{`, which site generators read as a template, tabs, which they expand, and what a page without a charset would garble. */
function escapeHtml(text: string): string {
  return text.replace(/[&<{\t\r\u{a0}-\u{10ffff}]/gu, (char) => ENTITIES[char] ?? `&#${char.codePointAt(0)};`);
}

function escapeAttribute(text: string): string {
  return escapeHtml(text).replaceAll('"', "&quot;").replaceAll("\n", "&#10;").replaceAll(">", "&gt;");
}
