import type { Listing, Span } from "../../api/generated.js";
import { shorten } from "../../text/format.js";

const EXCERPT = 44;

export function oneLine({ text }: Listing, { start, end }: Span): string {
  return text.slice(start, end).replace(/\n\s*/g, " ");
}

export function excerpt(listing: Listing, span: Span): string {
  return shorten(oneLine(listing, span), EXCERPT);
}

/** Code as a message sets it. */
export function quoted(code: string): string {
  return code.includes("`") ? `\`\`\` ${code} \`\`\`` : `\`${code}\``;
}
