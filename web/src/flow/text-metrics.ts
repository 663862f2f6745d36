// The sizes of a block's text, in the picture's pixels.
import type { FlowBlock, FlowLine, Listing } from "../api/generated.js";

export const FONT_SIZE = 12.5;
export const LINE = 17;
export const PADDING = { across: 9, down: 4 };
export const INDENT = 11;
const CHARACTER = 0.605 * FONT_SIZE;
const MOST_COLUMNS = 64;
const NARROWEST = 96;
const WIDE = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{1f000}-\u{3ffff}]/u;

/** As much of a line as is drawn: where that ends in the listing, and the columns that it and any ellipsis take. */
export function fitted({ text }: Listing, { start, end }: FlowLine): { end: number; columns: number } {
  const drawn = { end: start, columns: 0 };
  for (const sign of text.slice(start, Math.min(end, start + 4 * MOST_COLUMNS))) {
    if (drawn.columns >= MOST_COLUMNS) return { ...drawn, columns: drawn.columns + 1 };
    drawn.end += sign.length;
    drawn.columns += WIDE.test(sign) ? 2 : 1;
  }
  return drawn;
}

/** Labels stand at the margin, and everything else is indented. */
export const isLabel = ({ kind }: FlowLine): boolean => kind === "label";

export function widthOf(listing: Listing, { lines }: FlowBlock): number {
  const widths = lines.map((line) => CHARACTER * fitted(listing, line).columns + (isLabel(line) ? 0 : INDENT));
  return 2 * Math.ceil(Math.max(NARROWEST, ...widths.map((width) => width + 2 * PADDING.across)) / 2);
}

export const heightOf = (lines: number): number => lines * LINE + 2 * PADDING.down;

/** From the top of its block. */
export const lineMiddle = (line: number): number => PADDING.down + (line + 0.5) * LINE;
