// Each cell's place across the picture. The edges are springs, and the cells of a row push each other aside.
//
// Dagre, which lays out the graph of all paths, makes a staircase of a long `cond`, which no pane can show.
import type { Cell, Rows } from "./rows.js";

const GAP = { blocks: 26, lanes: 14 };
const SWEEPS = 60;
/** An edge that neither forks nor joins should be straight, and so should a lane. */
const STIFF = 8;
/** A graph of more rows than this is also drawn towards its middle, so that it grows downwards alone. */
const FEW_ROWS = 6;
const PULL = 0.3;

/** A cell with its place; `x` is its middle. */
export interface PlacedCell extends Cell {
  x: number;
  width: number;
}

interface Node extends PlacedCell {
  above: Node[];
  below: Node[];
}

type Target = { x: number; weight: number };

const isStiff = (upper: Node, lower: Node) =>
  upper.below.length === 1 && (lower.above.length === 1 || (upper.isLane && lower.isLane));

function mean(targets: Target[]): Target {
  const weight = targets.reduce((sum, target) => sum + target.weight, 0);
  return { x: targets.reduce((sum, target) => sum + target.x * target.weight, 0) / weight, weight };
}

/** Puts a row as near to its targets as its order allows: neighbours that would overlap move as one. */
function settle(row: readonly Node[], targetOf: (node: Node) => Target): void {
  const groups: (Target & { members: [Node, number][] })[] = [];
  let offset = 0;
  for (const [index, node] of row.entries()) {
    const left = row[index - 1];
    if (left) offset += (left.width + node.width) / 2 + (left.isLane && node.isLane ? GAP.lanes : GAP.blocks);
    const { x, weight } = targetOf(node);
    let group = { x: x - offset, weight, members: [[node, offset]] as [Node, number][] };
    for (let last = groups.at(-1); last && last.x > group.x; last = groups.at(-1)) {
      groups.pop();
      last.members.push(...group.members);
      group = { ...mean([last, group]), members: last.members };
    }
    groups.push(group);
  }
  for (const { x, members } of groups) for (const [node, offset] of members) node.x = x + offset;
}

/** Depth first, so that the first edge of a branch is on the left. */
function inOrder(nodes: readonly Node[]): Node[][] {
  const rows: Node[][] = [];
  const seen = new Set<Node>();
  const visit = (node: Node) => {
    if (seen.has(node)) return;
    seen.add(node);
    rows[node.row] ??= [];
    rows[node.row]?.push(node);
    node.below.forEach(visit);
  };
  nodes.filter(({ row }) => row === 0).forEach(visit);
  return rows;
}

/** `widths` are those of the blocks. */
export function assignCoordinates({ cells, links }: Rows, widths: readonly number[]): PlacedCell[] {
  const nodes = cells.map((cell, index): Node => ({ ...cell, x: 0, width: widths[index] ?? 0, above: [], below: [] }));
  for (const { way } of links) {
    for (const [index, cell] of way.entries()) {
      const [upper, lower] = [nodes[way[index - 1] ?? -1], nodes[cell]];
      if (!upper || !lower || upper.below.includes(lower)) continue;
      upper.below.push(lower);
      lower.above.push(upper);
    }
  }
  const rows = inOrder(nodes);
  const spring = (upper: Node, lower: Node, x: number) => ({ x, weight: isStiff(upper, lower) ? STIFF : 1 });
  const pull = { x: 0, weight: rows.length > FEW_ROWS ? PULL : 1e-6 };
  const rest = (node: Node) =>
    mean([
      pull,
      ...node.above.map((upper) => spring(upper, node, upper.x)),
      ...node.below.map((lower) => spring(node, lower, lower.x)),
    ]);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const row of sweep % 2 ? rows.toReversed() : rows) settle(row, rest);
  }
  // What is nearly straight becomes straight.
  for (const row of rows) {
    settle(row, (node) => {
      const upper = node.above.find((one) => isStiff(one, node));
      return upper ? { x: upper.x, weight: 1e6 } : { x: node.x, weight: 1 };
    });
  }
  return nodes.map(({ row, block, isLane, x, width }) => ({ row, block, isLane, width, x: Math.round(x) }));
}
