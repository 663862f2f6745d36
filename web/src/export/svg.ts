import { inWords } from "../picture/descriptions.js";
import { layOut } from "../picture/layout.js";
import { PAINT, type Shape, TYPE } from "../picture/shapes.js";
import { hasChain } from "../state/catalog.js";
import { areaPath, MEASURES, measureName, measuresOf, type Scale } from "../state/cost-chart.js";
import { CHARACTER_WIDTH, type GraphLayout, LINE_HEIGHT } from "../state/graph-layout.js";
import type { Column } from "../state/view.js";
import { lightColour } from "../styles/theme.js";
import { count, formatNumber } from "../text/format.js";
import type { Picture, Progress } from "../worker/protocol.js";
import { escaped, label, picture } from "./markup.js";

const PLOT = { width: 320, height: 70 };
const CELL = { width: PLOT.width + 56, height: PLOT.height + 46 };
const ARROW_HEAD =
  '<marker id="head" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>';
const TINTS = { stack: "#4150c4", memory: "#006b64", regions: "#a31c5c" };

/** The charts of all columns, side by side on their common scale. */
export function chartsSvg(runs: { title: string; progress: Progress; column: Column }[], scale: Scale): string {
  const plots = runs.flatMap(({ title, progress, column }, index) => [
    label(40 + index * CELL.width, 22, title, 'font-size="13" font-weight="bold"'),
    ...measuresOf(progress).map((measure) => {
      const tint = TINTS[measure.name];
      return [
        `<g transform="translate(${40 + index * CELL.width} ${52 + MEASURES.indexOf(measure) * CELL.height})">`,
        label(
          0,
          -8,
          `peak ${measureName(measure, hasChain(column))} ${formatNumber(progress.summary[measure.peak])}, ${count(progress.summary.steps, "step")}`,
        ),
        `<path d="${areaPath(progress, measure, scale, PLOT.width, PLOT.height)}" fill="${tint}" fill-opacity="0.18" stroke="${tint}"/>`,
        `<path d="M0 0V${PLOT.height}H${PLOT.width}" fill="none" stroke="#8b8d96"/>`,
        label(-4, 8, formatNumber(scale[measure.peak]), 'text-anchor="end" font-size="9"'),
        label(-4, PLOT.height, "0", 'text-anchor="end" font-size="9"'),
        label(PLOT.width, PLOT.height + 12, count(scale.steps, "step"), 'text-anchor="end" font-size="9"'),
        "</g>",
      ].join("");
    }),
  ]);
  const rows = Math.max(1, ...runs.map(({ progress }) => measuresOf(progress).length));
  return picture(runs.length * CELL.width, 30 + rows * CELL.height, plots);
}

export function graphSvg({ width, height, boxes, arrows }: GraphLayout): string {
  const edges = arrows.map(({ path }) => `<path d="${path}" fill="none" stroke="#5b5e69" marker-end="url(#head)"/>`);
  // Each rule stands on a patch of white, above all of the arrows.
  const rules = arrows.flatMap(({ rule, x, y }) => {
    const patch = CHARACTER_WIDTH * rule.length + 6;
    return [
      `<rect x="${(x - patch / 2).toFixed(1)}" y="${(y - 6).toFixed(1)}" width="${patch.toFixed(1)}" height="12" fill="#fff"/>`,
      label(x, y + 4, rule, 'text-anchor="middle"'),
    ];
  });
  const terms = boxes.flatMap(({ term, lines, x, y, width, height }) => {
    const border = term.normal
      ? 'stroke="#14622f" stroke-width="2.5"'
      : `stroke="#8b8d96"${term.next ? "" : ' stroke-dasharray="4 3"'}`;
    // The type is smaller than on the page, since converters round each character's width up.
    return [
      `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="6" fill="#f6f7fe" ${border}/>`,
      ...lines.map((line, index) =>
        label(x + 8, y + 2 + (index + 1) * LINE_HEIGHT, line, 'font-family="monospace" font-size="10"'),
      ),
    ];
  });
  return picture(Math.ceil(width), Math.ceil(height), [ARROW_HEAD, ...edges, ...rules, ...terms]);
}

function shapeSvg(shape: Shape): string {
  const grey = lightColour("muted");
  if (shape.kind === "arrow") {
    const dashes = shape.look === "scope" ? ' stroke-dasharray="4 3"' : "";
    return `<path d="${shape.path}" fill="none" stroke="${grey}"${dashes} marker-end="url(#head)"/>`;
  }
  const { x, y } = shape;
  if (shape.kind === "dot") return `<circle cx="${x}" cy="${y}" r="2.75" fill="${grey}"/>`;
  if (shape.kind === "rect") {
    const [fill, stroke, width] = PAINT[shape.look];
    const paint = `fill="${lightColour(fill)}" stroke="${lightColour(stroke)}" stroke-width="${width}"`;
    return `<rect x="${x}" y="${y}" width="${shape.width}" height="${shape.height}" rx="${shape.radius}" ${paint}/>`;
  }
  const [family, size, colour] = TYPE[shape.look];
  const type = `font-family="${family === "mono" ? "monospace" : "sans-serif"}" font-size="${size - 1}"`;
  return label(x, y, shape.text, `${type} fill="${lightColour(colour)}" text-anchor="${shape.anchor ?? "start"}"`);
}

export function memorySvg(memory: Picture): string {
  const { width, height, figures, arrows } = layOut(memory);
  const groups = figures.map(
    ({ x, y, shapes }) => `<g transform="translate(${x} ${y})">${shapes.map(shapeSvg).join("")}</g>`,
  );
  const words = `<desc>${escaped(inWords(memory).join(" "))}</desc>`;
  return picture(width, height, [words, ARROW_HEAD, ...groups, ...arrows.map(shapeSvg)]);
}
