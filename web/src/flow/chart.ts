// A function as boxes and arrows, which the page and the exported file both draw.
//
// No block stands in the gap between two rows, and an edge passes a row only in a lane or round the side. So no edge
// goes through a block.
import type { FlowBlock, FlowEdge, Listing } from "../api/generated.js";
import type { Area } from "../picture/shapes.js";
import { assignCoordinates, type PlacedCell } from "./coordinates.js";
import { type Loop, routeLoops } from "./loops.js";
import { inRows, type Link } from "./rows.js";
import { ARROWHEAD, arrowhead, CORNER, formatPoint, type Point, roundedPath } from "./svg-path.js";
import { heightOf, lineMiddle } from "./text-metrics.js";

const MARGIN = 8;
const LABEL = { character: 6.5, height: 14, aside: 6 };
/** The height in which edges bend. It grows with how far sideways they go. */
const CURVE = { plain: 14, forking: 26, most: 52, slope: 0.17 };
/** The room of a back edge that runs along a gap. */
const TRACK = 12;

/** All that the layout needs of a block. */
export interface BlockOutline {
  width: number;
  lines: number;
  edges: FlowEdge[];
}

export interface FlowArrow {
  from: number;
  to: number;
  /** For SVG. */
  path: string;
  head: string;
  label: { text: string; x: number; y: number; anchor: "start" | "end" } | undefined;
}

export interface Chart {
  width: number;
  height: number;
  boxes: Area[];
  arrows: FlowArrow[];
}

/** A function, laid out. */
export interface FunctionLayout {
  listing: Listing;
  name: string;
  blocks: FlowBlock[];
  chart: Chart;
}

/** A row, and the stretch of the gap above it in which edges bend. */
interface Band {
  bendFrom: number;
  bendTo: number;
  top: number;
  bottom: number;
}

const NO_BAND: Band = { bendFrom: 0, bendTo: 0, top: 0, bottom: 0 };
const NO_CELL: PlacedCell = { row: 0, block: 0, isLane: false, x: 0, width: 0 };

class Router {
  private readonly blocks: readonly BlockOutline[];
  private readonly cells: readonly PlacedCell[];
  private readonly links: readonly Link[];
  private readonly loops: readonly Loop[];
  private readonly bands: Band[] = [];

  constructor(
    blocks: readonly BlockOutline[],
    cells: readonly PlacedCell[],
    links: readonly Link[],
    loops: readonly Loop[],
  ) {
    this.blocks = blocks;
    this.cells = cells;
    this.links = links.filter(({ way }) => way.length > 0);
    this.loops = loops;
    const boxes = cells.slice(0, blocks.length);
    const last = Math.max(...boxes.map(({ row }) => row));
    const bends = new Map<number, number>();
    for (const { way, label } of this.links) {
      for (const [index, cell] of way.slice(1).entries()) {
        const { row, x } = this.cell(cell);
        const sloped = Math.min(CURVE.most, Math.round(CURVE.slope * Math.abs(x - this.cell(way[index]).x)));
        bends.set(row, Math.max(bends.get(row) ?? 0, sloped, label && index === 0 ? CURVE.forking : CURVE.plain));
      }
    }
    for (let row = 0; row <= last; row++) {
      const bendFrom = (this.bands.at(-1)?.bottom ?? MARGIN) + TRACK * this.below(row - 1).length;
      const bendTo = bendFrom + (bends.get(row) ?? 0);
      const tracks = this.above(row).length;
      const top = bendTo + (tracks > 0 ? TRACK * (tracks + 1) : row === 0 ? 0 : ARROWHEAD);
      const heights = boxes.filter((box) => box.row === row).map(({ block }) => this.heightOf(block));
      this.bands.push({ bendFrom, bendTo, top, bottom: top + Math.max(...heights) });
    }
  }

  get height(): number {
    return (this.bands.at(-1)?.bottom ?? 0) + TRACK * this.below(this.bands.length - 1).length + MARGIN;
  }

  box(block: number): Area {
    const { x, width } = this.cell(block);
    return { x: x - width / 2, y: this.band(block).top, width, height: this.heightOf(block) };
  }

  arrows(): FlowArrow[] {
    return [...this.links.map((link) => this.forward(link)), ...this.loops.map((loop) => this.back(loop))];
  }

  private forward(link: Link): FlowArrow {
    const { from, to, way, label: text } = link;
    const leaving = this.links.filter((other) => other.from === from);
    leaving.sort((a, b) => this.cell(a.way[1]).x - this.cell(b.way[1]).x);
    const arriving = [...new Set(this.links.filter((other) => other.to === to).map(({ way }) => way.at(-2)))];
    arriving.sort((a, b) => this.cell(a).x - this.cell(b).x);
    const start = this.port(from, leaving.indexOf(link), leaving.length);
    const end = this.port(to, arriving.indexOf(way.at(-2)), arriving.length);
    const xs = [start, ...way.slice(1, -1).map((lane) => this.cell(lane).x), end];
    const bends = way.slice(1).map((cell, index) => {
      const { bendFrom, bendTo } = this.band(cell);
      const [left = 0, reached = 0, middle] = [xs[index], xs[index + 1], (bendFrom + bendTo) / 2];
      return left === reached
        ? ""
        : `L${formatPoint([left, bendFrom])}C${formatPoint([left, middle])} ${formatPoint([reached, middle])} ${formatPoint([reached, bendTo])}`;
    });
    const { y, height } = this.box(from);
    const [{ top }, { bendFrom, bendTo }, next = 0] = [this.band(to), this.band(way[1]), xs[1]];
    // A label stands on the side away from the other branch: above its edge, or below if that falls the other way.
    const side = Math.sign(start - this.cell(from).x) || 1;
    const lowered = (next - start) * side < -LABEL.aside ? LABEL.height : 0;
    const place = { x: (start + next) / 2 + side * LABEL.aside, y: (bendFrom + bendTo) / 2 - 2 + lowered };
    return {
      from,
      to,
      path: `M${formatPoint([start, y + height])}${bends.join("")}L${formatPoint([end, top - ARROWHEAD])}`,
      head: arrowhead([end, top], [0, 1]),
      label: text ? { text, ...place, anchor: side < 0 ? "end" : "start" } : undefined,
    };
  }

  private back(loop: Loop): FlowArrow {
    const { link, side, x, leavesBelow, arrivesAbove } = loop;
    const { from, to, label: text } = link;
    const [source, target] = [this.box(from), this.box(to)];
    const flank = (box: Area, inset = 0) => box.x + box.width / 2 + side * (box.width / 2 - inset);
    const leaves = leavesBelow
      ? this.band(from).bottom + TRACK * (1 + this.below(this.cell(from).row).indexOf(`${to} ${side}`))
      : source.y + lineMiddle((this.blocks[from]?.lines ?? 1) - 1);
    const arrives = arrivesAbove
      ? target.y - TRACK * (1.5 + this.above(this.cell(to).row).indexOf(`${to} ${side}`))
      : target.y + lineMiddle(0);
    const start: Point = leavesBelow ? [flank(source, CORNER), source.y + source.height] : [flank(source), leaves];
    const tip: Point = arrivesAbove ? [flank(target, CORNER), target.y] : [flank(target), arrives];
    const [across, down] = arrivesAbove ? [0, 1] : [-side, 0];
    const corners: Point[] = [
      start,
      ...(leavesBelow ? [[start[0], leaves] as const] : []),
      [x, leaves],
      [x, arrives],
      ...(arrivesAbove ? [[tip[0], arrives] as const] : []),
      [tip[0] - across * ARROWHEAD, tip[1] - down * ARROWHEAD],
    ];
    const place = { x: x + side * LABEL.aside, y: leaves - 2 };
    const label: FlowArrow["label"] = text ? { text, ...place, anchor: side < 0 ? "end" : "start" } : undefined;
    return { from, to, path: roundedPath(corners), head: arrowhead(tip, [across, down]), label };
  }

  /** The tracks in the gap below a row, and in the gap above it. */
  private below(row: number): string[] {
    return this.tracks(({ link, leavesBelow }) => leavesBelow && this.cell(link.from).row === row);
  }

  private above(row: number): string[] {
    return this.tracks(({ link, arrivesAbove }) => arrivesAbove && this.cell(link.to).row === row);
  }

  private tracks(uses: (loop: Loop) => boolean): string[] {
    const innerFirst = this.loops.filter(uses).sort((a, b) => a.x * a.side - b.x * b.side);
    return [...new Set(innerFirst.map(({ link, side }) => `${link.to} ${side}`))];
  }

  /** Edges are spread evenly along a block's top or bottom. */
  private port(block: number, index: number, count: number): number {
    const { x, width } = this.cell(block);
    return x + width * ((index + 1) / (count + 1) - 0.5);
  }

  private cell(cell = 0): PlacedCell {
    return this.cells[cell] ?? NO_CELL;
  }

  private band(cell = 0): Band {
    return this.bands[this.cell(cell).row] ?? NO_BAND;
  }

  private heightOf(block: number): number {
    return heightOf(this.blocks[block]?.lines ?? 0);
  }
}

export function chartOf(blocks: readonly BlockOutline[]): Chart {
  const rows = inRows(blocks);
  const { links } = rows;
  const placed = assignCoordinates(
    rows,
    blocks.map(({ width }) => width),
  );
  const routes = routeLoops(placed, links);
  const room = (label: string) => (label ? LABEL.aside + LABEL.character * label.length : 0);
  const extremes = [
    ...placed.flatMap(({ x, width }) => [x - width / 2, x + width / 2]),
    ...routes.map(({ x, side, link }) => x + side * room(link.label)),
  ].sort((a, b) => a - b);
  const shift = MARGIN - (extremes[0] ?? 0);
  const moved = <T extends { x: number }>(one: T): T => ({ ...one, x: one.x + shift });
  const router = new Router(blocks, placed.map(moved), links, routes.map(moved));
  return {
    width: Math.ceil((extremes.at(-1) ?? 0) + shift + MARGIN),
    height: Math.ceil(router.height),
    boxes: blocks.map((_, block) => router.box(block)),
    arrows: router.arrows(),
  };
}
