import { expect, test } from "@playwright/test";
import { chartOf } from "../../web/src/flow/chart.js";

function blocksOf(targets, below = (_most) => 1) {
  return targets.map((ends) => ({
    lines: 2 + below(5),
    width: 96 + 2 * below(90),
    edges: ends.map((to, index) => ({ to, label: ends.length > 1 ? ["zero", "not zero"][index] : "" })),
  }));
}

/** Points along a path of lines and Bézier curves. */
function pointsOn(path) {
  const between = (points, share) =>
    points.length === 1
      ? points[0]
      : between(
          points.slice(1).map((next, at) => next.map((to, axis) => points[at][axis] + (to - points[at][axis]) * share)),
          share,
        );
  let pen = [];
  return [...path.matchAll(/[MLQC]([^MLQC]+)/g)].flatMap(([, numbers]) => {
    const controls = [...pen, ...numbers.match(/\S+ \S+/g).map((pair) => pair.split(" ").map(Number))];
    pen = controls.slice(-1);
    return Array.from({ length: 61 }, (_, step) => between(controls, step / 60));
  });
}

const isWithin = ([x, y], box, inset) =>
  x > box.x + inset && x < box.x + box.width - inset && y > box.y + inset && y < box.y + box.height - inset;
const isOnBorder = (point, box) => isWithin(point, box, -0.2) && !isWithin(point, box, 0.2);

function faultsOf(blocks, { width, height, boxes, arrows }) {
  const whole = { x: 0, y: 0, width, height };
  const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const faults = boxes.flatMap((box, at) => (boxes.slice(0, at).some((b) => overlap(box, b)) ? `${at} overlaps` : []));
  const edges = blocks.flatMap(({ edges }, from) => edges.map(({ to, label }) => `${from} ${to} ${label}`));
  const drawn = arrows.map(({ from, to, label }) => `${from} ${to} ${label?.text ?? ""}`);
  if (drawn.sort().join() !== edges.sort().join()) faults.push("the arrows are not the edges");
  for (const { from, to, path, head } of arrows) {
    const points = pointsOn(path);
    const [tip] = pointsOn(head.replace("z", ""));
    if (!isOnBorder(points[0], boxes[from]) || !isOnBorder(tip, boxes[to])) faults.push(`${from}→${to} is loose`);
    if (!points.every((point) => isWithin(point, whole, 0))) faults.push(`${from}→${to} is cut off`);
    if (points.some((point) => boxes.some((box) => isWithin(point, box, 0.2))))
      faults.push(`${from}→${to} hits a block`);
  }
  return faults;
}

test("in any graph, each edge joins its two blocks and goes through none", () => {
  let seed = 1;
  const below = (most) => {
    seed = (seed * 48271) % 2147483647;
    return seed % most;
  };
  for (let round = 0; round < 300; round++) {
    const size = 1 + below(14);
    const targets = Array.from({ length: size }, (_, block) => [
      ...new Set([...(block + 1 < size && below(5) > 0 ? [block + 1] : []), ...(below(3) > 0 ? [below(size)] : [])]),
    ]);
    const blocks = blocksOf(targets, below);
    expect(faultsOf(blocks, chartOf(blocks)), JSON.stringify(targets)).toEqual([]);
  }
});

test("a branch's first edge is on the left, and a loop goes round the side of its body", () => {
  for (const [targets, side] of [
    [[[1], [2, 3], [], [1]], 1],
    [[[1], [2, 3], [1], []], -1],
  ]) {
    const { boxes, arrows } = chartOf(blocksOf(targets));
    expect(boxes[2].x).toBeLessThan(boxes[3].x);
    const outermost = (xs) => Math.max(...xs.map((x) => x * side));
    const loop = pointsOn(arrows.find(({ from, to }) => from > to).path).map(([x]) => x);
    expect(outermost(loop)).toBeGreaterThan(outermost(boxes.flatMap(({ x, width }) => [x, x + width])));
  }
});

test("a long cond grows downwards alone", () => {
  const cond = (clauses) => {
    const ladder = Array.from({ length: clauses }, (_, n) => [[2 * n + 1, 2 * n + 2], [2 * clauses + 1]]);
    return blocksOf([...ladder.flat(), [2 * clauses + 1], []]);
  };
  const long = chartOf(cond(100));
  expect(long.width).toBeLessThan(1.2 * chartOf(cond(10)).width);
  expect(faultsOf(cond(100), long)).toEqual([]);
});

test("two loops that overlap go round opposite sides", () => {
  const { boxes, arrows } = chartOf(blocksOf([[1], [2, 3], [], [4], [5, 6], [1], [7, 8], [4], []]));
  const isLeft = (block) => pointsOn(arrows.find(({ from }) => from === block).path).some(([x]) => x < boxes[2].x);
  expect([isLeft(5), isLeft(7)]).toEqual([true, false]);
});
