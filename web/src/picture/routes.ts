// The way of an arrow: straight to a neighbour, and otherwise along the gaps between things.
import type { GlyphWithPorts, Port } from "./glyphs.js";
import type { Area } from "./shapes.js";

type Point = readonly [x: number, y: number];

/** How far from a thing an arrow passes it: above or below, and at a side. */
const CLEAR = { y: 4, x: 9 };
/** Things further apart than this are no neighbours. */
const NEAR = 50;
const LANES_TRIED = 14;
const CORNER = 7;
const CROSSING_PRICE = 400;

function crossings([ax, ay]: Point, [bx, by]: Point, figures: readonly Area[]): number {
  const [left, right, top, bottom] = [Math.min(ax, bx), Math.max(ax, bx), Math.min(ay, by), Math.max(ay, by)];
  return figures.filter(({ x, y, width, height }) => right > x && left < x + width && bottom > y && top < y + height)
    .length;
}

/** The shortest way, with a heavy price on each thing that it crosses after it has left its own. */
function cheapest(ways: Point[][], figures: readonly Area[]): Point[] {
  let best = { way: [] as Point[], cost: Number.POSITIVE_INFINITY };
  for (const way of ways) {
    const legs = way.slice(1).map((point, index) => [way[index] ?? point, point] as const);
    let cost = legs.reduce((sum, [a, b]) => sum + Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]), 0);
    // Counting crossings is most of a large picture's time, so a way that has already lost is spared it.
    for (const [a, b] of legs.slice(1)) if (cost < best.cost) cost += CROSSING_PRICE * crossings(a, b, figures);
    if (cost < best.cost) best = { way, cost };
  }
  return best.way;
}

function rounded(way: Point[]): string {
  const points = way.filter(([x, y], index) => x !== way[index - 1]?.[0] || y !== way[index - 1]?.[1]);
  const towards = ([x, y]: Point, [toX, toY]: Point) => {
    const share = Math.min(0.5, CORNER / Math.hypot(toX - x, toY - y));
    return `${(x + (toX - x) * share).toFixed(1)} ${(y + (toY - y) * share).toFixed(1)}`;
  };
  const steps = points.map((point, index) => {
    const [before, after, here] = [points[index - 1], points[index + 1], point.join(" ")];
    if (!before) return `M${here}`;
    return after ? `L${towards(point, before)}Q${here} ${towards(point, after)}` : `L${here}`;
  });
  return steps.join("");
}

export function route(
  from: GlyphWithPorts,
  port: Port,
  to: GlyphWithPorts,
  figures: readonly GlyphWithPorts[],
): string {
  const [x, y] = [from.x + port.x, from.y + port.y];
  const [right, side] = [from.x + from.width, to.y + to.entry];
  if (port.way === "right" && to.x > right && to.x - right < NEAR) {
    const middle = (right + to.x) / 2;
    return `M${x} ${y}H${right - 4}C${middle + 4} ${y} ${middle - 8} ${side} ${to.x - 5} ${side}H${to.x}`;
  }
  // A call that stands to the left is met on its right.
  const isBack = to.top === 0 && to.x + to.width <= right + 1;
  const end = isBack ? to.x + to.width : to.x;
  // Arrows to different things keep apart.
  const apart = 3 * (figures.indexOf(to) % 3);
  const channel = end + (isBack ? 1 : -1) * (CLEAR.x + 4 + apart);
  const exits: Point[] = [];
  if (port.way === "right") exits.push([right + CLEAR.x + apart, y]);
  // From a row of a sheet, the way down would cross the rows below.
  const isSheet = from.top === 0 && from.height > 2 * from.entry && port.way === "right";
  if (!isSheet) exits.push([x, from.y + from.height + CLEAR.y]);
  const detour = (lane: number) => Math.abs(lane - y) + Math.abs(lane - side);
  const gaps = new Set(figures.flatMap((figure) => [figure.y - CLEAR.y, figure.y + figure.height + CLEAR.y]));
  const lanes = [...gaps]
    .filter((lane) => lane > 0)
    .sort((a, b) => detour(a) - detour(b))
    .slice(0, LANES_TRIED);
  const ways = exits.flatMap((exit) =>
    [side, exit[1], ...lanes].map((lane): Point[] => {
      const approach: Point[] =
        lane === side && end - exit[0] > 0 !== isBack
          ? []
          : [
              [channel, lane],
              [channel, side],
            ];
      return [[x, y], exit, [exit[0], lane], ...approach, [end, side]];
    }),
  );
  return rounded(cheapest(ways, figures));
}
