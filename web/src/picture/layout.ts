// Where things stand. The stack grows downwards from the top level, and each other thing stands beside the first slot that
// refers to it. A place depends only on what is older, so little moves, and one state always has one picture.
import { count } from "../text/format.js";
import type { Picture } from "../worker/protocol.js";
import { draw, type GlyphWithPorts, gap, type Port } from "./glyphs.js";
import { route } from "./routes.js";
import type { Area, Arrow, PictureLayout } from "./shapes.js";

const MARGIN = { left: 16, top: 4, right: 22, bottom: 16 };
const GAP = { x: 26, y: 8 };
/** Between the stack and what it refers to, where arrows fan out. */
const FAN = 44;

function overlaps(a: Area, b: Area): boolean {
  const apart = a.x >= b.x + b.width + GAP.y || b.x >= a.x + a.width + GAP.y;
  return !apart && a.y < b.y + b.height + GAP.y && b.y < a.y + a.height + GAP.y;
}

export function layOut({ things, stack, hiddenFrames, changed }: Picture): PictureLayout {
  const context = { things: new Map(things.map((thing) => [thing.id, thing])), changed, stack };
  const drawn = new Map(things.map((thing) => [thing.id, draw(thing, context)]));
  const placed = new Set<GlyphWithPorts>();
  /** The figures so far, and the arrows that run down from them. */
  const taken: Area[] = [];
  /** Puts figures side by side from a point, or as little lower as it takes. */
  const put = (row: GlyphWithPorts[], x: number, y: number) => {
    const width = row.reduce((sum, figure) => sum + figure.width + GAP.x, -GAP.x);
    const area = { x, y: Math.max(MARGIN.top, y), width, height: Math.max(...row.map(({ height }) => height)) };
    for (const other of taken.sort((a, b) => a.y - b.y))
      if (overlaps(area, other)) area.y = other.y + other.height + GAP.y;
    taken.push(area);
    let left = x;
    for (const figure of row) {
      placed.add(Object.assign(figure, { x: left, y: area.y }));
      left += figure.width + GAP.x;
    }
  };
  const waiting = (port: Port | undefined) => {
    const to = port && drawn.get(port.to);
    return to && !placed.has(to) ? to : undefined;
  };
  /** A list stays in one row. */
  const rowFrom = (first: GlyphWithPorts) => {
    const row = new Set([first]);
    for (const { id, ports } of row) {
      const rest = context.things.get(id)?.kind === "pair" && waiting(ports.find(({ way }) => way === "right"));
      if (rest && context.things.get(rest.id)?.kind === "pair") row.add(rest);
    }
    return [...row];
  };
  const follow = (from: GlyphWithPorts, distance: number) => {
    for (const port of from.ports) {
      const to = waiting(port);
      if (!to) continue;
      const [row, x, bottom] = [rowFrom(to), from.x + port.x, from.y + from.height];
      if (port.way === "right") put(row, from.x + from.width + distance, from.y + port.y - to.entry);
      else {
        put(row, x + 14, bottom + GAP.y);
        taken.push({ x, y: bottom, width: 0, height: to.y + to.entry - bottom });
      }
      // From the right, so that no arrow down has to cross what hangs under an earlier pair.
      for (const figure of row.toReversed()) follow(figure, GAP.x);
    }
  };
  const calls = stack.flatMap((id) => drawn.get(id) ?? []);
  if (hiddenFrames > 0) calls.splice(1, 0, gap(count(hiddenFrames, "more frame")));
  for (const call of calls) put([call], MARGIN.left, MARGIN.top);
  for (const call of calls) follow(call, FAN);

  const figures = [...placed];
  const arrows = figures.flatMap((from) =>
    from.ports.flatMap((port): Arrow[] => {
      const to = drawn.get(port.to);
      return to
        ? [
            {
              kind: "arrow",
              look: port.scope ? "scope" : "arrow",
              path: route(from, port, to, figures),
              from: from.id,
              to: to.id,
            },
          ]
        : [];
    }),
  );
  const isChanged = ({ shapes }: GlyphWithPorts) => shapes.some(({ look }) => look === "changed" || look === "new");
  return {
    width: Math.ceil(Math.max(...figures.map(({ x, width }) => x + width))) + MARGIN.right,
    height: Math.max(...figures.map(({ y, height }) => y + height)) + MARGIN.bottom,
    figures,
    arrows,
    focus: figures.findLast(isChanged) ?? calls.at(-1),
  };
}
