import { css, html, LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { Region, State } from "../../api/generated.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { isolatedText } from "../../text/direction.js";
import { formatNumber, shorten } from "../../text/format.js";
import { define } from "../ui/define.js";
import { isolated } from "../ui/isolated.js";
import { isNear } from "./motion.js";

/** The live regions as boxes of cells. One that the last move freed fades, and is gone at the next. */
@define("anf-regions")
export class Regions extends LitElement {
  static override styles = [
    controls,
    code,
    css`
      .scroller { display: flex; align-items: flex-start; gap: 6px; height: var(--regions, 58px); overflow: auto hidden; outline-offset: -2px; }
      .box { flex: none; min-width: 52px; height: min(49px, 100%); padding: 0 5px; border: 1.5px solid var(--region); border-radius: 7px; white-space: nowrap; }
      .name { color: var(--region); font-size: 11.5px; font-weight: 700; line-height: 16px; }
      .cells { display: flex; gap: 3px; }
      .cell { min-width: 24px; padding: 0 4px; border: 1px solid var(--card-line); border-radius: 4px; background: var(--card); text-align: center; position: relative; isolation: isolate; }
      .live .cell::before { content: ""; position: absolute; inset: 0; z-index: -1; background: var(--redex); opacity: 0; animation: fill 0.9s ease-out; }
      .freed { border-color: var(--edge); border-style: dashed; color: var(--muted); animation: fade 0.7s; }
      .freed .name { color: inherit; font-weight: 400; }
      .freed .cell { border-color: transparent; background: none; text-decoration: line-through; }
      .muted { font-size: 11px; }
      @media print { .scroller, .cells { flex-wrap: wrap; } .scroller, .box { height: auto; max-width: 100%; } }
      @keyframes fill { from { opacity: 1; } }
      @keyframes fade { from { border-color: var(--region); background: var(--bad-wash); color: var(--ink); } }
    `,
  ];

  /** Nothing is animated from one run to the next. */
  @property({ attribute: false }) run: number | undefined;
  @property({ attribute: false }) state!: State;
  private freed: Region[] = [];

  override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("state");
    const { step, regions, hiddenRegions } = this.state;
    if (changed.has("run")) this.freed = [];
    if (!before || before.step === step || changed.has("run")) return;
    // A region that went out of the engine's window may still be live.
    const oldestShown = hiddenRegions > 0 ? (regions[1]?.id ?? 0) : 0;
    const gone = before.regions.filter(({ id }) => id > oldestShown && regions.every((region) => region.id !== id));
    this.freed = before.step < step && isNear(before, this.state) ? gone : [];
  }

  override render() {
    const { regions, hiddenRegions } = this.state;
    const all = [...regions, ...this.freed].sort((a, b) => a.id - b.id);
    return html`<div class="scroller" role="group" tabindex="0" aria-label="Regions">
      ${hiddenRegions > 0 ? html`<span class="muted">${formatNumber(hiddenRegions)} not shown</span>` : ""}
      ${repeat(
        all,
        ({ id }) => id,
        (region) => box(region, this.freed.includes(region)),
      )}
    </div>`;
  }
}

function box({ name, cells, hiddenCells }: Region, freed: boolean) {
  return html`<div class="box code ${freed ? "freed" : "live"}" translate="no">
    <div class="name">${name}${freed ? " freed" : ""}</div>
    <div class="cells">
      ${hiddenCells > 0 ? html`<span class="muted">${formatNumber(hiddenCells)} more</span>` : ""}
      ${cells.map((cell) => html`<span class="cell" title=${isolatedText(shorten(cell, 600))}>${isolated(shorten(cell, 12))}</span> `)}
    </div>
  </div>`;
}
