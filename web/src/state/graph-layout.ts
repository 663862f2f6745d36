import { graphlib, layout } from "@dagrejs/dagre";
import type { Term } from "./exploration.js";
import { shorten } from "./words.js";

const COLUMNS = 48;
const LINES = 4;
export const CHARACTER_WIDTH = 6.7;
export const LINE_HEIGHT = 15;

interface Point {
  x: number;
  y: number;
}

/** A term's box, by its top left corner. */
export interface Box extends Point {
  term: Term;
  lines: string[];
  width: number;
  height: number;
}

/** `path` is for SVG, and the point is the label's. */
export interface Arrow extends Point {
  from: Term;
  to: Term;
  rule: string;
  path: string;
}

export interface Drawing {
  width: number;
  height: number;
  boxes: Box[];
  arrows: Arrow[];
}

function wrapped(text: string): string[] {
  const words = shorten(text, 2 * COLUMNS * LINES).replace(/\s+/g, " ");
  const lines = words.match(new RegExp(`\\S.{0,${COLUMNS - 1}}(?= |$)|\\S{1,${COLUMNS}}`, "gu")) ?? [];
  return lines.length > LINES ? [...lines.slice(0, LINES - 1), "…"] : lines;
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
export function drawGraph(terms: readonly Term[], spelled: boolean): Drawing {
  const graph = new graphlib.Graph();
  graph.setGraph({
    rankdir: spelled ? "TB" : "LR",
    nodesep: 14,
    edgesep: 12,
    ranksep: spelled ? 22 : 30,
    marginx: 14,
    marginy: 14,
  });
  const boxes = terms.map((term) => {
    const lines = spelled ? wrapped(term.text) : [String(term.number)];
    const width = Math.max(30, CHARACTER_WIDTH * Math.max(...lines.map((line) => line.length)) + 16);
    const box = { term, lines, width, height: LINE_HEIGHT * lines.length + 11, x: 0, y: 0 };
    graph.setNode(String(term.number), box);
    return box;
  });
  const edges = terms.flatMap((from) =>
    (from.next ?? []).map(({ rule, to }) => {
      const edge = { width: 7 * rule.length, height: 12, labelpos: "c", x: 0, y: 0, points: [] as Point[] };
      graph.setEdge(String(from.number), String(to.number), edge);
      return { from, to, rule, edge };
    }),
  );
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: boxes.map((box) => ({ ...box, x: box.x - box.width / 2, y: box.y - box.height / 2 })),
    arrows: edges.map(({ edge, ...ends }) => ({ ...ends, x: edge.x, y: edge.y, path: curve(edge.points) })),
  };
}
