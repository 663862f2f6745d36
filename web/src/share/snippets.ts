import { writeAttributes } from "../embed/attributes.js";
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

/** HTML for the element. It has no blank line, at which Markdown would end the block. */
export function elementSnippet(embedding: Embedding): string {
  const attributes = Object.entries(elementAttributes(embedding)).map(([name, value]) =>
    value === "" && name !== "forms" ? name : `${name}="${value}"`,
  );
  // HTML drops the line break after <pre>.
  const program = `\n${escapeHtml(embedding.view.source)}`.replace(/\n(?=[ \t]*\n)/g, "&#10;");
  return `<script type="module" src="${escapeAttribute(embedding.folder)}anf-playground.js"></script>
<anf-playground ${attributes.join(" ")}>
<pre>${program}</pre>
</anf-playground>`;
}

export function frameSnippet({ view, folder, theme, readonly }: Embedding, height: number): string {
  const query = [theme !== "auto" && `theme=${theme}`, readonly && "readonly"].filter(Boolean).join("&");
  const address = `${folder}embed.html${query && "?"}${query}${encodeFragment(view)}`;
  return `<iframe src="${escapeAttribute(address)}" title="ANF Playground" width="100%" height="${height}" loading="lazy" sandbox="allow-scripts allow-popups allow-popups-to-escape-sandbox" allow="clipboard-write"></iframe>`;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;" };

/** Also escapes `{`, which site generators read as a template, and what a page without a charset would garble. */
function escapeHtml(text: string): string {
  return text.replace(/[&<{\r\u{a0}-\u{10ffff}]/gu, (char) => ENTITIES[char] ?? `&#${char.codePointAt(0)};`);
}

function escapeAttribute(text: string): string {
  return escapeHtml(text).replaceAll('"', "&quot;");
}
