// Paths for SVG.

export const ARROWHEAD = 7;
export const CORNER = 16;

export type Point = readonly [x: number, y: number];

export const formatPoint = ([x, y]: Point) => `${+x.toFixed(1)} ${+y.toFixed(1)}`;

export function roundedPath(corners: Point[]): string {
  const towards = ([x, y]: Point, [toX, toY]: Point): Point => {
    const share = Math.min(0.5, CORNER / (Math.hypot(toX - x, toY - y) || 1));
    return [x + (toX - x) * share, y + (toY - y) * share];
  };
  const parts = corners.map((corner, index) => {
    const [before, after] = [corners[index - 1], corners[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${formatPoint(corner)}`;
    return `L${formatPoint(towards(corner, before))}Q${formatPoint(corner)} ${formatPoint(towards(corner, after))}`;
  });
  return parts.join("");
}

/** An arrowhead with its tip at a point. The direction is a step along one axis. */
export function arrowhead([x, y]: Point, [across, down]: Point): string {
  const wing = (side: number): Point => [
    x - ARROWHEAD * (across + (side * down) / 2),
    y - ARROWHEAD * (down + (side * across) / 2),
  ];
  return `M${formatPoint([x, y])}L${formatPoint(wing(1))}L${formatPoint(wing(-1))}z`;
}
