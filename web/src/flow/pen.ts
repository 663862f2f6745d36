// Paths for SVG.

export const HEAD = 7;
export const CORNER = 16;

export type Point = readonly [x: number, y: number];

export const at = ([x, y]: Point) => `${+x.toFixed(1)} ${+y.toFixed(1)}`;

export function rounded(corners: Point[]): string {
  const towards = ([x, y]: Point, [toX, toY]: Point): Point => {
    const share = Math.min(0.5, CORNER / (Math.hypot(toX - x, toY - y) || 1));
    return [x + (toX - x) * share, y + (toY - y) * share];
  };
  const parts = corners.map((corner, index) => {
    const [before, after] = [corners[index - 1], corners[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${at(corner)}`;
    return `L${at(towards(corner, before))}Q${at(corner)} ${at(towards(corner, after))}`;
  });
  return parts.join("");
}

/** An arrowhead with its tip at a point. The direction is a step along one axis. */
export function head([x, y]: Point, [across, down]: Point): string {
  const wing = (side: number): Point => [
    x - HEAD * (across + (side * down) / 2),
    y - HEAD * (down + (side * across) / 2),
  ];
  return `M${at([x, y])}L${at(wing(1))}L${at(wing(-1))}z`;
}
