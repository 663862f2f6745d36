// A back edge goes round the side of all the rows that it passes.

import type { PlacedCell } from "./coordinates.js";
import type { Link } from "./rows.js";

const FROM_BLOCKS = 22;
const BETWEEN_LOOPS = 12;
/** Going round a neighbour is much less ugly than crossing an edge. */
const COST = { crossing: 4, detour: 1 };

export type Side = -1 | 1;

export interface Loop {
  link: Link;
  side: Side;
  /** Where it runs upwards. */
  x: number;
  /** With a block in its way, it leaves by the gap below its row, or arrives by the gap above. */
  leavesBelow: boolean;
  arrivesAbove: boolean;
}

export function routeLoops(cells: readonly PlacedCell[], links: readonly Link[]): Loop[] {
  const rowOf = (block: number) => cells[block]?.row ?? 0;
  const goOn = new Set(links.flatMap(({ way }) => way.slice(0, -1)).map((cell) => cells[cell]));
  const beyond = (block: number, side: Side) =>
    cells.filter(({ row, x }) => row === rowOf(block) && (x - (cells[block]?.x ?? 0)) * side > 0);

  const loops: Loop[] = [];
  /** Whether one loop begins within another and ends below it. */
  const straddles = (a: Link, b: Link) =>
    rowOf(b.to) < rowOf(a.to) && rowOf(a.to) <= rowOf(b.from) && rowOf(b.from) < rowOf(a.from);

  function onSide(link: Link, side: Side): Loop & { cost: number } {
    const [below, above] = [beyond(link.from, side), beyond(link.to, side)];
    const [leavesBelow = false, arrivesAbove = false] = [below, above].map((row) => row.some(({ isLane }) => !isLane));
    const met = loops.filter(
      (loop) => loop.side === side && (straddles(link, loop.link) || straddles(loop.link, link)),
    );
    const crossings = below.filter((cell) => goOn.has(cell)).length + above.length + met.length;
    const cost = COST.crossing * crossings + COST.detour * (Number(leavesBelow) + Number(arrivesAbove));
    return { link, side, x: 0, leavesBelow, arrivesAbove, cost };
  }

  for (const link of links.filter(({ way }) => way.length === 0)) {
    const [left, right] = [onSide(link, -1), onSide(link, 1)];
    loops.push(left.cost < right.cost ? left : right);
  }

  // Those that lead to one block on one side run together, and a shorter loop runs inside a longer one.
  const bundles = new Map<string, { side: Side; top: number; bottom: number; reach: number; loops: Loop[] }>();
  for (const loop of loops) {
    const { link, side } = loop;
    const bundle = bundles.get(`${link.to} ${side}`) ?? { side, top: rowOf(link.to), bottom: 0, reach: 0, loops: [] };
    bundles.set(`${link.to} ${side}`, bundle);
    bundle.bottom = Math.max(bundle.bottom, rowOf(link.from));
    bundle.loops.push(loop);
  }
  const outwards = [...bundles.values()].sort((a, b) => a.bottom - a.top - (b.bottom - b.top));
  for (const [index, bundle] of outwards.entries()) {
    const { side, top, bottom } = bundle;
    const passed = cells.filter(({ row }) => row >= top && row <= bottom);
    const inner = outwards.slice(0, index).filter((one) => one.side === side && one.top <= bottom && one.bottom >= top);
    bundle.reach = [
      ...passed.map(({ x, width }) => x * side + width / 2 + FROM_BLOCKS),
      ...inner.map(({ reach }) => reach + BETWEEN_LOOPS),
    ].reduce((most, reach) => Math.max(most, reach));
    for (const loop of bundle.loops) loop.x = bundle.reach * side;
  }
  return loops;
}
