import { html, type TemplateResult } from "lit";
import { type Listing, type Span, TOKEN_KINDS } from "../../api/generated.js";
import { firstIndex, innermost, markAt, tokenFrom } from "../../state/linking.js";
import { isolated } from "./isolated.js";

/** The most characters of one line that are drawn. */
const LONGEST_LINE = 1000;

/** The kinds of token: the engine's, and one that only a source has. */
export const LOOKS = [...TOKEN_KINDS, "comment"] as const;

/** Spans to highlight, ascending and disjoint. */
export interface Layer {
  look: "redex" | "linked" | "marked" | "found" | "mistake" | "remark";
  spans: readonly Span[];
}

/** Something to draw before the character at an offset. */
export type Inserts = (offset: number) => unknown;

function pieces({ text, tokens }: Listing, from: number, to: number): TemplateResult[] {
  const drawn: TemplateResult[] = [];
  let token = tokenFrom(tokens, from) * 3;
  for (let at = from; at < to; ) {
    const inToken = at >= (tokens[token] ?? Infinity);
    // Each bracket stands alone, so that pointing at one picks its own term.
    const signLength = (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    const end = Math.min(to, inToken ? (tokens[token + 1] ?? to) : at + signLength);
    const look = inToken ? LOOKS[tokens[token + 2] ?? 0] : "bracket";
    drawn.push(html`<span class=${look} data-at=${at}>${isolated(text.slice(at, end))}</span>`);
    if (inToken) token += 3;
    at = end;
  }
  return drawn;
}

/** The index of the first span that ends after an offset. */
function firstAfter(spans: readonly Span[], offset: number): number {
  return firstIndex(spans.length, (index) => (spans[index]?.end ?? 0) > offset);
}

function layered(listing: Listing, from: number, to: number, layers: readonly Layer[]): TemplateResult[] {
  const [layer, ...inner] = layers;
  if (!layer) return pieces(listing, from, to);
  const { look, spans } = layer;
  const drawn: TemplateResult[] = [];
  let at = from;
  for (let index = firstAfter(spans, from); at < to; index++) {
    const span = spans[index];
    if (!span || span.start >= to) break;
    const [start, end] = [Math.max(span.start, at), Math.min(span.end, to)];
    const continued = listing.text.lastIndexOf("\n", start) > span.start;
    drawn.push(...layered(listing, at, start, inner));
    drawn.push(
      html`<mark class="${look} ${continued ? "continued" : ""}">${layered(listing, start, end, inner)}</mark>`,
    );
    at = end;
  }
  return [...drawn, ...layered(listing, at, to, inner)];
}

/** Inserts stand outside the highlights, so that a change of highlight does not take a button from under the focus. */
function withInserts(
  listing: Listing,
  from: number,
  to: number,
  layers: readonly Layer[],
  inserts: Inserts,
): TemplateResult[] {
  const cuts = Array.from({ length: to - from }, (_, index) => from + index).filter((at) => at === from || inserts(at));
  return cuts.map((at, index) => html`${inserts(at)}${layered(listing, at, cuts[index + 1] ?? to, layers)}`);
}

/** Draws one line of a listing, with its tokens and highlights. Its indentation is never lit. */
export function paint(
  listing: Listing,
  { start, end }: Span,
  layers: readonly Layer[],
  inserts?: Inserts,
): TemplateResult {
  let from = start;
  while (from < end && listing.text[from] === " ") from++;
  const to = Math.min(end, from + LONGEST_LINE);
  const drawn = inserts ? withInserts(listing, from, to, layers, inserts) : layered(listing, from, to, layers);
  const rest = to < end ? html`<span class="elision"> … ${end - to} more characters</span>` : "";
  return html`${listing.text.slice(start, from)}${drawn}${rest}`;
}

export function touches(spans: readonly Span[], { start, end }: Span): boolean {
  return (spans[firstAfter(spans, start)]?.start ?? end) < end;
}

/** The offset at which each line starts, and one past the end of the text. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  starts.push(text.length + 1);
  return starts;
}

export function lineSpan(starts: readonly number[], line: number): Span {
  return { start: starts[line] ?? 0, end: (starts[line + 1] ?? 1) - 1 };
}

/** The source of the subterm under the pointer. */
export function sourceUnder({ target }: Event, listing: Listing): Span | undefined {
  const at = target instanceof HTMLElement ? target.closest("[data-at]")?.getAttribute("data-at") : undefined;
  const index = at ? innermost(listing.marks, 4, Number(at)) : -1;
  return index < 0 ? undefined : markAt(listing, index).source;
}
