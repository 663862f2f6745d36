import { type FlowLine, type Listing, TOKEN_KINDS, type TokenKind } from "../api/generated.js";
import type { FlowArrow, FunctionLayout } from "../flow/chart.js";
import { blockName, waysOut } from "../flow/descriptions.js";
import type { Here } from "../flow/follow.js";
import { FONT_SIZE, fitted, INDENT, isLabel, LINE, lineMiddle, PADDING } from "../flow/text-metrics.js";
import { tokenFrom } from "../state/linking.js";
import { lightColour } from "../styles/theme.js";
import { isolatedText } from "../text/direction.js";
import { escaped, label, picture } from "./markup.js";

const LOOKS: Partial<Record<TokenKind, string>> = {
  keyword: `fill="${lightColour("keyword")}"`,
  constant: `fill="${lightColour("constant")}"`,
  region: `fill="${lightColour("region")}"`,
  introduced: `fill="${lightColour("introduced")}" font-style="italic"`,
  label: 'font-weight="bold"',
};

function coloured(listing: Listing, line: FlowLine): string {
  const { text, tokens } = listing;
  const { end } = fitted(listing, line);
  const plain = (from: number, to: number) => escaped(isolatedText(text.slice(from, to)));
  let [at, markup] = [line.start, ""];
  for (let token = 3 * tokenFrom(tokens, at); (tokens[token] ?? end) < end; token += 3) {
    const [start = 0, stop = 0, kind = 0] = tokens.subarray(token, token + 3);
    const look = LOOKS[TOKEN_KINDS[kind] ?? "variable"];
    if (!look) continue;
    markup += `${plain(at, start)}<tspan ${look}>${plain(start, Math.min(stop, end))}</tspan>`;
    at = Math.min(stop, end);
  }
  return `${markup}${plain(at, end)}${end < line.end ? "…" : ""}`;
}

function arrowSvg({ path, head, label: words }: FlowArrow, isTaken: boolean): string {
  const colour = lightColour(isTaken ? "redex-line" : "muted");
  const line = `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${isTaken ? 2.5 : 1.25}"/>`;
  const text = words && label(words.x, words.y, words.text, `fill="${colour}" text-anchor="${words.anchor}"`);
  return `${line}<path d="${head}" fill="${colour}"/>${text ?? ""}`;
}

/** A function's graph, with the place of the run if it is there. */
export function flowSvg({ listing, blocks, chart }: FunctionLayout, here: Here | undefined): string {
  const boxes = chart.boxes.map(({ x, y, width, height }, block) => {
    const [fill, stroke, weight] =
      block === here?.block ? (["card", "accent", 2] as const) : (["panel", "edge", 1] as const);
    const paint = `fill="${lightColour(fill)}" stroke="${lightColour(stroke)}" stroke-width="${weight}"`;
    const lines = (blocks[block]?.lines ?? []).map((line, index) => {
      const middle = lineMiddle(index);
      const lit = `<rect x="4" y="${middle - LINE / 2}" width="${width - 8}" height="${LINE}" rx="3" fill="${lightColour("redex")}"/>`;
      // The type is smaller than on the page, since converters round each character's width up.
      const type = `font-family="monospace" font-size="${Math.floor(FONT_SIZE)}" xml:space="preserve"`;
      const left = PADDING.across + (isLabel(line) ? 0 : INDENT);
      return `${here?.lines.includes(line) ? lit : ""}<text x="${left}" y="${middle + 4}" ${type}>${coloured(listing, line)}</text>`;
    });
    return `<g transform="translate(${x} ${y})"><rect width="${width}" height="${height}" rx="7" ${paint}/>${lines.join("")}</g>`;
  });
  const isTaken = ({ from, to }: FlowArrow) => from === here?.from && to === here.block;
  const takenLast = chart.arrows.toSorted((a, b) => Number(isTaken(a)) - Number(isTaken(b)));
  const words = blocks.map((_, block) => `${blockName(listing, blocks, block)}: ${waysOut(listing, blocks, block)}`);
  return picture(chart.width, chart.height, [
    `<desc>${escaped(words.join(" "))}</desc>`,
    ...takenLast.map((arrow) => arrowSvg(arrow, isTaken(arrow))),
    ...boxes,
  ]);
}
