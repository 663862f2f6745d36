import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { type Listing, type Span, TOKEN_KINDS } from "../../api/generated.js";
import { firstIndex, innermost, markAt, tokenFrom } from "../../state/linking.js";
import { BARRED, withBars } from "../../text/barred.js";
import { isolateTokens } from "../../text/direction.js";

/** The most characters of one line that are drawn. */
const LONGEST_LINE = 1000;
const ADMINISTRATIVE = "An administrative λ: the conversion to CPS made it, and calling it is no event.";

/** The kinds of token: the engine's, and one that only a source has. */
export const LOOKS = [...TOKEN_KINDS, "comment"] as const;

/** Spans to highlight, ascending and disjoint. */
export interface Layer {
  look: "redex" | "linked" | "marked" | "found" | "mistake" | "remark";
  spans: readonly Span[];
}

/** Something to draw before the character at an offset. */
export type Inserts = (offset: number) => unknown;

/** A token or a bracket with its offset in the line, or a highlight around some. */
type Piece = { look: string; at: number; text: string } | { look: string; within: Piece[] };

/** Each bracket stands alone, so that pointing at one picks its own term. Spaces go with what they follow. */
function pieces({ text, tokens }: Listing, line: number, from: number, to: number): Piece[] {
  const found: Piece[] = [];
  let token = tokenFrom(tokens, from) * 3;
  for (let at = from; at < to; ) {
    const inToken = at >= (tokens[token] ?? Infinity);
    const signLength = (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    let end = Math.min(to, inToken ? (tokens[token + 1] ?? to) : at + signLength);
    const look = (inToken && LOOKS[tokens[token + 2] ?? 0]) || "bracket";
    // The bar over an administrative λ ends with the word.
    while (end < to && text[end] === " " && look !== "administrative") end++;
    found.push({ look, at: at - line, text: text.slice(at, end) });
    if (inToken) token += 3;
    at = end;
  }
  return found;
}

function element(piece: Piece): HTMLElement {
  const made = document.createElement("within" in piece ? "mark" : "span");
  made.className = piece.look;
  if (piece.look === "administrative") made.title = ADMINISTRATIVE;
  if ("within" in piece) made.append(...piece.within.map(element));
  else {
    const isolate = (textContent: string) => Object.assign(document.createElement("bdi"), { dir: "ltr", textContent });
    made.setAttribute("data-at", String(piece.at));
    const bar = () => Object.assign(document.createElement("span"), { className: "administrative", textContent: "λ" });
    const parts = isolateTokens(piece.text, isolate);
    made.append(...(piece.text.includes(BARRED) ? withBars(parts, bar) : parts));
  }
  return made;
}

/** The index of the first span that ends after an offset. */
function firstAfter(spans: readonly Span[], offset: number): number {
  return firstIndex(spans.length, (index) => (spans[index]?.end ?? 0) > offset);
}

function layered(listing: Listing, line: number, from: number, to: number, layers: readonly Layer[]): Piece[] {
  const [layer, ...inner] = layers;
  if (!layer) return pieces(listing, line, from, to);
  const { look, spans } = layer;
  const found: Piece[] = [];
  let at = from;
  for (let index = firstAfter(spans, from); at < to; index++) {
    const span = spans[index];
    if (!span || span.start >= to) break;
    const [start, end] = [Math.max(span.start, at), Math.min(span.end, to)];
    const continued = listing.text.lastIndexOf("\n", start) > span.start;
    found.push(...layered(listing, line, at, start, inner));
    found.push({ look: continued ? `${look} continued` : look, within: layered(listing, line, start, end, inner) });
    at = end;
  }
  return [...found, ...layered(listing, line, at, to, inner)];
}

/** A template for each token would cost several times as much. A stretch that reads as it did is left as it is. */
function stretch(listing: Listing, line: number, from: number, to: number, layers: readonly Layer[]): unknown {
  const found = layered(listing, line, from, to, layers);
  return guard([JSON.stringify(found)], () => {
    const all = document.createElement("span");
    all.append(...found.map(element));
    return all;
  });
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
  // Inserts stand outside the highlights, so that a change of highlight does not take a button from under the focus.
  const withInserts = (inserts: Inserts) =>
    Array.from({ length: to - from }, (_, index) => from + index)
      .filter((at) => at === from || inserts(at))
      .map((at, index, cuts) => html`${inserts(at)}${stretch(listing, start, at, cuts[index + 1] ?? to, layers)}`);
  const drawn = inserts ? withInserts(inserts) : stretch(listing, start, from, to, layers);
  const rest = to < end ? html`<span class="elision"> … ${end - to} more characters</span>` : "";
  return html`<span data-line=${start}>${listing.text.slice(start, from)}${drawn}${rest}</span>`;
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
  const offset = (name: string) =>
    target instanceof HTMLElement ? target.closest(`[${name}]`)?.getAttribute(name) : null;
  const at = offset("data-at");
  const index = at ? innermost(listing.marks, 4, Number(offset("data-line")) + Number(at)) : -1;
  return index < 0 ? undefined : markAt(listing, index).source;
}

/** A finger has no other way to point. */
export const isTap = (event: Event): boolean => event instanceof PointerEvent && event.pointerType === "touch";
