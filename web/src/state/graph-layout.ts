import { shorten } from "../text/format.js";
import { layOutIn } from "../worker/layout-client.js";
import type { Placed, Plan, Point } from "../worker/layout-worker.js";
import LayoutWorker from "../worker/layout-worker.ts?worker&inline";
import type { ExploredTerm } from "./exploration.js";

const COLUMNS = 48;
const LINES = 4;
export const CHARACTER_WIDTH = 6.7;
export const LINE_HEIGHT = 15;

/** A term's box, by its top left corner. */
export interface Box extends Point {
  term: ExploredTerm;
  lines: string[];
  width: number;
  height: number;
}

/** `path` is for SVG, and the point is the label's. */
export interface RuleArrow extends Point {
  from: ExploredTerm;
  to: ExploredTerm;
  rule: string;
  path: string;
}

export interface GraphLayout {
  width: number;
  height: number;
  boxes: Box[];
  arrows: RuleArrow[];
}

function wrapped(text: string): string[] {
  const words = shorten(text, 2 * COLUMNS * LINES).replace(/\s+/g, " ");
  const lines = words.match(new RegExp(`\\S.{0,${COLUMNS - 1}}(?= |$)|\\S{1,${COLUMNS}}`, "gu")) ?? [];
  return lines.length > LINES ? [...lines.slice(0, LINES - 1), "…"] : lines;
}

/** Two redexes can give terms that differ only in new names. They share one arrow. */
function arrowsFrom(from: ExploredTerm): Pick<RuleArrow, "from" | "to" | "rule">[] {
  const rules = new Map<ExploredTerm, Set<string>>();
  for (const { rule, to } of from.next ?? []) rules.set(to, (rules.get(to) ?? new Set<string>()).add(rule));
  return [...rules].map(([to, names]) => ({ from, to, rule: [...names].join(", ") }));
}

function curve([first, ...rest]: Point[]): string {
  const at = ({ x, y }: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const bends = rest.map((point, index) => {
    const next = rest[index + 1];
    return next ? `Q${at(point)} ${at({ x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}` : `L${at(point)}`;
  });
  return first ? `M${at(first)}${bends.join("")}` : "";
}

/** Lays out a graph: downwards with its terms spelled out, or from left to right with only their numbers. */
export async function drawGraph(
  terms: readonly ExploredTerm[],
  spelled: boolean,
  signal: AbortSignal,
): Promise<GraphLayout> {
  const boxes = terms.map((term) => {
    const lines = spelled ? wrapped(term.text) : [String(term.number)];
    const width = Math.max(30, CHARACTER_WIDTH * Math.max(...lines.map((line) => line.length)) + 16);
    return { term, lines, width, height: LINE_HEIGHT * lines.length + 11 };
  });
  const arrows = terms.flatMap(arrowsFrom);
  const plan: Plan = {
    downwards: spelled,
    nodes: boxes.map(({ width, height }) => ({ width, height })),
    edges: arrows.map(({ from, to, rule }) => ({ from: from.number - 1, to: to.number - 1, width: 7 * rule.length })),
  };
  const { width, height, corners, routes } = await layOutIn<Placed>(LayoutWorker, plan, signal);
  return {
    width,
    height,
    boxes: boxes.map((box, index) => ({ ...box, x: 0, y: 0, ...corners[index] })),
    arrows: arrows.map((arrow, index) => {
      const { x = 0, y = 0, points = [] } = routes[index] ?? {};
      return { ...arrow, x, y, path: curve(points) };
    }),
  };
}
