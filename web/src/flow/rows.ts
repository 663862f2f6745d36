// A function's blocks in rows, so that every edge but a loop's leads downwards.
import type { FlowBlock } from "../api/generated.js";

type Blocks = readonly Pick<FlowBlock, "edges">[];

/** A place in a row: a block, or a lane that the edges to a block further down share. */
export interface Cell {
  row: number;
  /** The block that it is, or that it leads to. */
  block: number;
  isLane: boolean;
}

export interface Link {
  from: number;
  to: number;
  label: string;
  /** The cells from the one block to the other, both included. A back edge has none. */
  way: number[];
}

export interface Rows {
  /** The blocks by their indices, and then the lanes. */
  cells: Cell[];
  links: Link[];
}

/** In reverse postorder, an edge leads to an earlier block only if it closes a loop. */
function reversePostorder(blocks: Blocks): number[] {
  const seen = new Set<number>();
  const finished: number[] = [];
  const visit = (block: number) => {
    if (seen.has(block)) return;
    seen.add(block);
    for (const { to } of blocks[block]?.edges ?? []) visit(to);
    finished.push(block);
  };
  for (const block of blocks.keys()) visit(block);
  return finished.reverse();
}

export function inRows(blocks: Blocks): Rows {
  const order = reversePostorder(blocks);
  const rank = new Map(order.map((block, index) => [block, index]));
  const isForward = (from: number, to: number) => (rank.get(from) ?? 0) < (rank.get(to) ?? 0);
  const cells = blocks.map((_, block): Cell => ({ row: 0, block, isLane: false }));
  const rowOf = (block: number) => cells[block]?.row ?? 0;
  for (const from of order) {
    for (const { to } of blocks[from]?.edges ?? []) {
      const cell = cells[to];
      if (cell && isForward(from, to)) cell.row = Math.max(cell.row, rowOf(from) + 1);
    }
  }

  const lanes = new Map<string, number>();
  const lane = (row: number, block: number) => {
    const cell = lanes.get(`${row} ${block}`) ?? cells.push({ row, block, isLane: true }) - 1;
    lanes.set(`${row} ${block}`, cell);
    return cell;
  };
  const way = (from: number, to: number) => {
    const between = Array.from({ length: rowOf(to) - rowOf(from) - 1 }, (_, index) => rowOf(from) + 1 + index);
    return [from, ...between.map((row) => lane(row, to)), to];
  };
  const links = blocks.flatMap(({ edges }, from) =>
    edges.map(({ to, label }) => ({ from, to, label, way: isForward(from, to) ? way(from, to) : [] })),
  );
  return { cells, links };
}

export const hasLoop = (blocks: Blocks): boolean =>
  blocks.length > 0 && inRows(blocks).links.some(({ way }) => way.length === 0);
