import { type Listing, type Span, TOKEN_KINDS } from "../api/generated.js";

/** The pieces of the source that are lit everywhere, and the way to point at another. */
export interface Linking {
  pointed: Span | undefined;
  redex: Span | undefined;
  marked: Span | undefined;
  point(source: Span | undefined): void;
  /** Marks a subterm, to go to the times that it is the redex. A gesture that has another use marks only while the jumps show. */
  mark(source: Span, hasOtherUse: boolean): void;
}

export interface Mark extends Span {
  source: Span;
}

export function sameSpan(a: Span | undefined, b: Span | undefined): boolean {
  return a?.start === b?.start && a?.end === b?.end;
}

export function markAt({ marks }: Listing, index: number): Mark {
  const [start = 0, end = 0, sourceStart = 0, sourceEnd = 0] = marks.subarray(index * 4, index * 4 + 4);
  return { start, end, source: { start: sourceStart, end: sourceEnd } };
}

/** The index of the innermost span around an offset, or -1. Spans are the first two of each `stride` numbers, outer before inner. */
export function innermost(spans: Uint32Array, stride: number, offset: number): number {
  let found = -1;
  for (let at = 0; (spans[at] ?? Infinity) <= offset; at += stride) {
    if (offset < (spans[at + 1] ?? 0)) found = at / stride;
  }
  return found;
}

/** The innermost bracketed subterm around a piece of the source. A name or a constant is seldom a redex. */
export function enclosingForm(text: string, outline: Uint32Array, piece: Span): Span {
  let found = piece;
  if ("([{".includes(text.charAt(piece.start))) return found;
  for (let at = 0; (outline[at] ?? Infinity) <= piece.start; at += 2) {
    const [start = 0, end = 0] = outline.subarray(at, at + 2);
    if (end >= piece.end && "([{".includes(text.charAt(start))) found = { start, end };
  }
  return found;
}

/** The index of the first token that ends after an offset. */
export function tokenFrom(tokens: Uint32Array, offset: number): number {
  return firstIndex(tokens.length / 3, (index) => (tokens[index * 3 + 1] ?? 0) > offset);
}

/** The first index below `length` at which a test that stays true becomes true. */
export function firstIndex(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function isNewName({ tokens }: Listing, span: Span): boolean {
  const at = tokenFrom(tokens, span.start) * 3;
  return tokens[at] === span.start && tokens[at + 1] === span.end && TOKEN_KINDS[tokens[at + 2] ?? 0] === "introduced";
}

function isAdministrative({ tokens }: Listing, { start }: Span): boolean {
  const at = tokenFrom(tokens, start) * 3;
  return tokens[at] === start + 1 && TOKEN_KINDS[tokens[at + 2] ?? 0] === "administrative";
}

/** What a piece of the source became in a listing: the innermost terms made from it, and the new names that stand for it. */
export function images(listing: Listing, source: Span | undefined): { terms: Span[]; names: Span[] } {
  const terms: Span[] = [];
  const names: Span[] = [];
  const { marks } = listing;
  for (let at = 0; source && at < marks.length; at += 4) {
    if (marks[at + 2] !== source.start || marks[at + 3] !== source.end) continue;
    const span = { start: marks[at] ?? 0, end: marks[at + 1] ?? 0 };
    if (isNewName(listing, span)) names.push(span);
    else if ((terms.at(-1)?.end ?? 0) <= span.start) terms.push(span);
    // A call's continuation has the call's source, but it is not the call.
    else if (!isAdministrative(listing, span)) terms[terms.length - 1] = span;
  }
  return { terms, names };
}

/** All that stands for a piece of the source, as ascending spans that do not overlap. */
export function highlighted(listing: Listing, source: Span | undefined): Span[] {
  const { terms, names } = images(listing, source);
  const spans: Span[] = [];
  for (const span of [...terms, ...names].sort((a, b) => a.start - b.start)) {
    if (span.start >= (spans.at(-1)?.end ?? 0)) spans.push(span);
  }
  return spans;
}
