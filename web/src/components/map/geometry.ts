import { type SVGTemplateResult, svg } from "lit";
import type { MapNode } from "./layout.js";

export const BOX = { width: 132, height: 30 };
const GAP = { across: 42, down: 14 };
/** The first arrows fan out over all of the rows, so they get more room; so does the sign between the equal forms. */
const FAN = 26;
const SIGN = 16;
const HEAD = 7;

/** The map in pixels. */
export class MapGeometry {
  readonly width: number;
  readonly height: number;
  readonly corners: readonly [MapNode, MapNode] | undefined;

  constructor(nodes: readonly MapNode[]) {
    const upper = nodes.find(({ form }) => form.equals);
    const lower = nodes.find(({ form }) => form.name === upper?.form.equals);
    this.corners = upper && lower && [upper, lower];
    this.width = Math.max(...nodes.map((node) => this.left(node))) + BOX.width;
    this.height = Math.max(...nodes.map((node) => this.top(node))) + BOX.height;
  }

  left({ column }: MapNode): number {
    return column * (BOX.width + GAP.across) + (column > 0 ? FAN : 0);
  }

  top({ row }: MapNode): number {
    return row * (BOX.height + GAP.down) + (this.corners && row > this.corners[0].row ? SIGN : 0);
  }

  /** It bends in the first gap, and then runs along its own row. */
  arrow(from: MapNode, to: MapNode): SVGTemplateResult {
    const [start, end] = [this.left(from) + BOX.width, this.left(to) - HEAD];
    const bent = this.left({ ...to, column: from.column + 1 }) - HEAD - (from.from ? 0 : FAN / 2);
    const middle = (start + bent) / 2;
    const [level, y] = [this.top(from) + BOX.height / 2, this.top(to) + BOX.height / 2];
    const line = `M${start} ${level}C${middle} ${level} ${middle} ${y} ${bent} ${y}H${end}`;
    return svg`<path class="reach" d=${line} /><path d=${line} /><path class="head" d="M${end} ${y - 3.5}l${HEAD} 3.5l${-HEAD} 3.5z" />
      <text x=${end - 9} y=${y - 7} translate="no">${to.form.rules}</text>`;
  }

  sign(upper: MapNode, lower: MapNode): SVGTemplateResult {
    const [x, top, bottom] = [this.left(upper) + BOX.width / 2, this.top(upper) + BOX.height + 4, this.top(lower) - 4];
    return svg`<path class="reach" d="M${x - 10} ${(top + bottom) / 2}h60" /><path d="M${x - 3} ${top}V${bottom}M${x + 3} ${top}V${bottom}" />
      <text x=${x + 11} y=${(top + bottom) / 2 + 4}>equal</text>`;
  }
}
