import type { Listing, Span } from "../api/generated.js";

/** A stretch, with the blanks that would otherwise be left as an empty line. */
function withBlanks(text: string, { start, end }: Span): Span {
  const after = text.slice(end).search(/\S|$/);
  return end + after < text.length
    ? { start, end: end + after }
    : { start: text.slice(0, start).trimEnd().length, end };
}

function movedBy(cuts: readonly Span[]): (offset: number) => number {
  return (offset) => cuts.reduce((to, { start, end }) => to - Math.max(0, Math.min(offset, end) - start), offset);
}

/** The line of an instruction, from the table of all, in a text that has lost some stretches. None if it was in one. */
export function lineOf(table: Uint32Array, instruction: number, text: string, stretches: readonly Span[]): Span[] {
  const moved = movedBy(stretches.map((stretch) => withBlanks(text, stretch)));
  const [start = 0, end = 0] = table.subarray(2 * instruction, 2 * instruction + 2).map(moved);
  return start < end ? [{ start, end }] : [];
}

/** The listing without some stretches of its text, which ascend. */
export function without({ text, tokens, marks }: Listing, stretches: readonly Span[]): Listing {
  const cuts = stretches.map((stretch) => withBlanks(text, stretch));
  const moved = movedBy(cuts);
  const kept = (table: Uint32Array, width: number) => {
    const rows = table.slice();
    let length = 0;
    for (let at = 0; at < table.length; at += width) {
      const [start, end] = [moved(table[at] ?? 0), moved(table[at + 1] ?? 0)];
      if (start === end) continue;
      rows.copyWithin(length, at, at + width);
      rows[length] = start;
      rows[length + 1] = end;
      length += width;
    }
    return rows.subarray(0, length);
  };
  return {
    text: cuts.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text),
    tokens: kept(tokens, 3),
    marks: kept(marks, 4),
  };
}

export function linesIn(text: string, stretches: readonly Span[]): number {
  return stretches.reduce((lines, { start, end }) => lines + text.slice(start, end).split("\n").length, 0);
}
