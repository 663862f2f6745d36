// Where things stand. The stack grows downwards from the top level, and each other thing stands beside the first slot that
// refers to it. A place depends only on what is older, so little moves, and one state always has one picture.
import { count } from "../state/words.js";
import type { Picture } from "../worker/protocol.js";
import { type Drawn, draw, gap, type Port } from "./figures.js";
import type { Area, Shape, Sketch } from "./shapes.js";

const MARGIN = { left: 16, top: 4, right: 22, bottom: 16 };
const GAP = { x: 26, y: 8 };
/** Between the stack and what it refers to, where arrows fan out. */
const FAN = 44;

type Point = [x: number, y: number];

function overlaps(a: Area, b: Area): boolean {
  const apart = a.x >= b.x + b.width + GAP.y || b.x >= a.x + a.width + GAP.y;
  return !apart && a.y < b.y + b.height + GAP.y && b.y < a.y + a.height + GAP.y;
}

/** The nearest height at which an arrow can run from one x to another, if something stands in its direct way. */
function lane([x, y]: Point, [endX, endY]: Point, others: Area[]): number | undefined {
  const between = others.filter((other) => other.x < endX - GAP.x / 2 && other.x + other.width > x + GAP.x / 2);
  const isFree = (top: number, bottom: number) =>
    between.every((other) => other.y > bottom + 1 || other.y + other.height < top - 1);
  if (isFree(Math.min(y, endY), Math.max(y, endY))) return undefined;
  const edges = between.flatMap((other) => [other.y - GAP.y / 2, other.y + other.height + GAP.y / 2]);
  const detour = (at: number) => Math.abs(at - y) + Math.abs(at - endY);
  return [y, endY, ...edges].filter((at) => isFree(at, at)).sort((a, b) => detour(a) - detour(b))[0];
}

function route(from: Drawn, port: Port, to: Drawn, figures: Drawn[]): string {
  const [x, y] = [from.x + port.x, from.y + port.y];
  const [side, top, bottom] = [to.y + to.entry, to.y + to.top, to.y + to.height];
  const [right, middle] = [to.x + to.width, to.x + 13];
  if (port.way === "down" && to.y > y && to.x > x + 8)
    return `M${x} ${y}V${side - 8}Q${x} ${side} ${x + 6} ${side}H${to.x}`;
  const others = figures.filter((other) => other !== from && other !== to);
  const clear = to.x > x + 70 ? lane([x, y], [to.x, side], others) : undefined;
  if (clear !== undefined) {
    const turn = to.x - GAP.x + 2;
    return `M${x} ${y}C${x + 24} ${y} ${x + 16} ${clear} ${x + 40} ${clear}H${turn}C${turn + 14} ${clear} ${turn - 2} ${side} ${to.x} ${side}`;
  }
  if (to.x > x + 8) {
    const bend = Math.min(60, (to.x - x) / 2);
    const out = port.way === "down" ? `${x} ${y + 40}` : `${x + bend} ${y}`;
    return `M${x} ${y}C${out} ${to.x - bend} ${side} ${to.x} ${side}`;
  }
  if (port.scope && to.x === from.x) return `M${from.x} ${y}C${from.x - 18} ${y} ${to.x - 18} ${side} ${to.x} ${side}`;
  if (to.top > 0 && top < y && y < bottom)
    return `M${x} ${y}C${x} ${y + 38} ${middle} ${bottom + 24} ${middle} ${bottom}`;
  if (to.top > 0 && y > bottom) return `M${x} ${y}C${x + 24} ${y - 24} ${middle} ${bottom + 30} ${middle} ${bottom}`;
  if (to.top > 0) return `M${x} ${y}C${x} ${y + 30} ${to.x - 36} ${side - 24} ${to.x} ${side}`;
  const out = right < from.x ? `${x} ${y + (side > y ? 36 : -36)}` : `${Math.max(x, right) + 30} ${y}`;
  return `M${x} ${y}C${out} ${right + 36} ${side} ${right} ${side}`;
}

export function layOut({ things, stack, hiddenFrames, changed }: Picture): Sketch {
  const context = { things: new Map(things.map((thing) => [thing.id, thing])), changed, stack };
  const drawn = new Map(things.map((thing) => [thing.id, draw(thing, context)]));
  const placed = new Set<Drawn>();
  /** Puts a figure at a point, or as little lower as it takes. */
  const put = (figure: Drawn, x: number, y: number) => {
    Object.assign(figure, { x, y: Math.max(MARGIN.top, y) });
    for (const other of [...placed].sort((a, b) => a.y - b.y))
      if (overlaps(figure, other)) figure.y = other.y + other.height + GAP.y;
    placed.add(figure);
  };
  const follow = (from: Drawn, distance: number) => {
    for (const port of from.ports) {
      const to = drawn.get(port.to);
      if (!to || placed.has(to)) continue;
      if (port.way === "right") put(to, from.x + from.width + distance, from.y + port.y - to.entry);
      else put(to, from.x + port.x + 14, from.y + from.height + GAP.y);
      follow(to, GAP.x);
    }
  };
  const calls = stack.flatMap((id) => drawn.get(id) ?? []);
  if (hiddenFrames > 0) calls.splice(1, 0, gap(count(hiddenFrames, "more frame")));
  for (const call of calls) put(call, MARGIN.left, MARGIN.top);
  for (const call of calls) follow(call, FAN);

  const figures = [...placed];
  const arrows = figures.flatMap((from) =>
    from.ports.flatMap((port): Shape[] => {
      const to = drawn.get(port.to);
      return to ? [{ kind: "arrow", look: port.scope ? "scope" : "arrow", path: route(from, port, to, figures) }] : [];
    }),
  );
  const isChanged = ({ shapes }: Drawn) => shapes.some(({ look }) => look === "changed" || look === "new");
  return {
    width: Math.ceil(Math.max(...figures.map(({ x, width }) => x + width))) + MARGIN.right,
    height: Math.max(...figures.map(({ y, height }) => y + height)) + MARGIN.bottom,
    figures,
    arrows,
    focus: figures.findLast(isChanged) ?? calls.at(-1),
  };
}
