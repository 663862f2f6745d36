import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { areaPath, type Measure, measureName, measuresOf, type Scale } from "../../state/cost-chart.js";
import { controls } from "../../styles/controls.js";
import { formatNumber } from "../../text/format.js";
import type { Progress } from "../../worker/protocol.js";
import { define } from "../ui/define.js";

const WIDTH = 1000;
const HEIGHT = 100;

/** A run's charts and totals. */
@define("anf-costs")
export class Costs extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; color: var(--muted); font-size: 12px; }
      b { color: var(--ink); }
      .charts { display: flex; gap: 14px; overflow-x: clip; }
      figure { flex: 1; min-width: 0; margin: 0; --tint: var(--accent); }
      figure.memory { --tint: var(--introduced); }
      figure.regions { --tint: var(--region); }
      .plot { position: relative; height: var(--plot, 38px); border-bottom: 1px solid var(--line); cursor: pointer; touch-action: pan-y; }
      svg { display: block; width: 100%; height: 100%; overflow: visible; }
      path { fill: var(--tint); fill-opacity: 0.18; stroke: var(--tint); vector-effect: non-scaling-stroke; }
      .axis { font-size: 10.5px; line-height: 11px; }
      .now { position: absolute; inset: -2px 0 0; border-left: 2px solid var(--redex-line); pointer-events: none; will-change: transform; }
      .totals { display: grid; grid-template-columns: 1fr auto 1fr; gap: 8px; padding-top: 4px; white-space: nowrap; }
      .totals > :last-child { text-align: right; }
      figcaption { padding-bottom: 3px; white-space: nowrap; }
      figcaption b { font-size: 15px; }
      @media (forced-colors: active) { path { fill: CanvasText; stroke: CanvasText; } }
    `,
  ];

  @property({ attribute: false }) progress!: Progress;
  @property({ attribute: false }) scale!: Scale;
  @property({ attribute: false }) chain = false;
  @property({ attribute: false }) step = 0;
  @property({ attribute: false }) seek: (step: number) => void = () => {};

  override render() {
    const { steps, events, maxStack } = this.progress.summary;
    const measures = measuresOf(this.progress);
    const several = measures.length > 1;
    return html`
      <div class="charts">${measures.map((measure) => this.chart(measure, several))}</div>
      <div class="totals">
        <span><b>${formatNumber(steps)}</b> ${steps === 1 ? "step" : "steps"}</span>
        <span><b>${formatNumber(steps - events)}</b> administrative</span>
        ${several ? html`<span><b>${formatNumber(events)}</b> ${events === 1 ? "event" : "events"}</span>` : html`<span>peak ${this.chain ? "chain" : "stack"} <b>${formatNumber(maxStack)}</b></span>`}
      </div>
    `;
  }

  private chart(measure: Measure, captioned: boolean) {
    const { progress, scale } = this;
    const peak = formatNumber(progress.summary[measure.peak]);
    const name = measureName(measure, this.chain);
    const path = guard([progress, measure, scale.steps, scale[measure.peak]], () =>
      areaPath(progress, measure, scale, WIDTH, HEIGHT),
    );
    return html`<figure class=${measure.name}>
      ${captioned ? html`<figcaption>peak ${name} <b>${peak}</b></figcaption>` : html`<figcaption class="axis">${this.chain ? "chain length" : "stack depth"}</figcaption>`}
      <div class="plot" title="Chart of ${name} at each step. Click to go there." @click=${this.pick}>
        <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" role="img" aria-label="Chart of ${name}, with a peak of ${peak}">
          <path d=${path} />
        </svg>
        <div class="now" .style=${`transform:translateX(${(100 * (this.step + 0.5)) / (scale.steps + 1)}%)`}></div>
      </div>
    </figure>`;
  }

  private pick({ currentTarget, clientX }: MouseEvent): void {
    if (!(currentTarget instanceof Element)) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    const step = Math.floor(((clientX - left) / width) * (this.scale.steps + 1));
    this.seek(Math.max(0, Math.min(step, this.progress.summary.steps)));
  }
}
