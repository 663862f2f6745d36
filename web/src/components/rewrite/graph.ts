import { css, html, LitElement, type PropertyValues, svg } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { Exploration, type ExploredTerm, MOST_TERMS } from "../../state/exploration.js";
import { type Box, drawGraph, type GraphLayout, LINE_HEIGHT, type RuleArrow } from "../../state/graph-layout.js";
import { Query } from "../../state/query.js";
import type { Session } from "../../state/session.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { panel } from "../../styles/panel.js";
import { count, shorten } from "../../text/format.js";
import type { TermTicket } from "../../worker/protocol.js";
import { define } from "../ui/define.js";
import { fillButton } from "../ui/fill.js";
import { isolated } from "../ui/isolated.js";

const TERMS_A_GROWTH = 14;
/** A large graph is drawn in batches, one at each frame, so that the page never waits long for it. */
const BATCH = 40;
/** Unless the user says otherwise, a larger graph shows numbers in place of terms. */
const MOST_SPELLED = 5;
/** The room, in pixels, that a printed graph shrinks to fit. */
const PAPER = { width: 640, height: 860 };

/** The graph of all rewriting paths. It grows along the user's path, and outwards on request. */
@define("anf-graph")
export class GraphPane extends LitElement {
  static override styles = [
    controls,
    panel,
    code,
    css`
      .body { display: flex; max-height: var(--tallest, none); overflow: auto; }
      .canvas { position: relative; flex: none; margin: auto; }
      svg { display: block; }
      g { color: var(--edge); }
      g path { fill: none; stroke: currentColor; marker-end: url(#head); }
      g.taken { color: var(--accent); stroke-width: 2.5; }
      marker path { fill: var(--muted); }
      text { fill: var(--muted); stroke: var(--panel); stroke-width: 5; paint-order: stroke; font: 600 10.5px var(--sans); text-anchor: middle; dominant-baseline: central; }
      .term { position: absolute; min-height: 0; padding: 0; border-color: var(--edge); background: var(--card); font: 11px/${LINE_HEIGHT}px var(--mono); font-variant-ligatures: none; text-align: left; white-space: pre; }
      .term.open { border-style: dashed; background: var(--panel); }
      .term.normal { border: 3px double var(--good); background: var(--good-wash); }
      .term[aria-current="true"] { box-shadow: 0 0 0 3px var(--accent); font-weight: 700; }
      header button:not(.fill) { min-height: 26px; margin-left: 3px; padding: 0 9px; }
      footer { height: 42px; padding: 4px 12px; overflow: hidden; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
      footer code { color: var(--ink); font-size: 11.5px; }
      @media print { .canvas { zoom: var(--paper-zoom); } header button, footer { display: none; } }
      @media (forced-colors: active) {
        text, marker path { fill: CanvasText; stroke: Canvas; }
        g { color: CanvasText; }
        .term[aria-current="true"] { outline: 3px solid Highlight; }
      }
    `,
  ];

  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) ticket: TermTicket | undefined;
  @property({ attribute: false }) follow: (path: number[]) => void = () => {};

  exploration = new Exploration();
  @state() private size = TERMS_A_GROWTH;
  @state() private pointed: ExploredTerm | undefined;
  @state() private spelled: boolean | undefined;
  private drawn: { exploration: Exploration; key: string; drawing: GraphLayout } | undefined;
  private centred: unknown;
  /** How many batches of the drawing have been drawn. */
  private progress: { drawing: GraphLayout | undefined; batches: number } = { drawing: undefined, batches: 0 };
  private readonly graph = new Query(
    this,
    () => this.ticket && ([this.ticket, this.size, this.exploration, this.spelled] as const),
    async (call, ticket, size, exploration, wish) => {
      const explore = (path: number[]) => call("explore", { ...ticket, path });
      const trail = await exploration.follow(ticket.path, explore);
      await exploration.grow(size, explore);
      const current = trail[ticket.path.length];
      const spelled = wish ?? exploration.terms.length <= MOST_SPELLED;
      return { trail, current, spelled, drawing: await this.draw(exploration, spelled, call.signal) };
    },
  );

  override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("ticket");
    if (!before || (before.source === this.ticket?.source && before.rules === this.ticket.rules)) return;
    this.exploration = new Exploration();
    this.size = TERMS_A_GROWTH;
    this.pointed = undefined;
    this.spelled = undefined;
  }

  override render() {
    const { problem, value } = this.graph;
    const { terms, unexplored, full } = this.exploration;
    const extent = full
      ? `the first ${MOST_TERMS} terms`
      : `${count(terms.length, "term")}${unexplored.length > 0 ? " so far" : " in all"}`;
    const legend =
      "Pick a term to go there. A dashed one is not explored yet; a double border marks the normal form. Terms that differ only in new names are one.";
    return html`
      <header>
        <h2>All paths</h2>
        <span class="spacer"></span>
        ${fillButton("the graph")}
        <span class="figure">${value && extent}</span>
        <button class="toggle" aria-pressed=${value?.spelled ?? false} @click=${this.spell}>Terms</button>
        <button aria-disabled=${full || unexplored.length === 0} @click=${this.grow}>Grow</button>
      </header>
      ${problem ? html`<div class="body problem"><p>${problem.message}</p></div>` : html`<div class="body">${value && this.canvas(value.drawing)}</div>`}
      <footer>${this.pointed ? html`<code translate="no">${isolated(shorten(this.pointed.text, 600))}</code>` : legend}</footer>
    `;
  }

  override updated(): void {
    const { drawing, current } = this.graph.value ?? {};
    const size = this.graph.problem ? 0 : Math.max(drawing?.boxes.length ?? 0, drawing?.arrows.length ?? 0);
    const { progress } = this;
    const { batches } = progress;
    this.ariaBusy = String(this.graph.pending || batches * BATCH < size);
    if (batches * BATCH < size) {
      requestAnimationFrame(() => {
        progress.batches = batches + 1;
        this.requestUpdate();
      });
    }
    if (this.graph.value === this.centred) return;
    this.centred = this.graph.value;
    const box = drawing?.boxes.find(({ term }) => term === current);
    const body = this.renderRoot.querySelector(".body");
    if (box && body)
      body.scrollTo(box.x + (box.width - body.clientWidth) / 2, box.y + (box.height - body.clientHeight) / 2);
  }

  /** Layout is the slow part, so a walk within the known graph reuses it. */
  private async draw(exploration: Exploration, spelled: boolean, signal: AbortSignal): Promise<GraphLayout> {
    const key = `${exploration.terms.length} ${exploration.unexplored.length} ${spelled}`;
    if (this.drawn?.key !== key || this.drawn.exploration !== exploration) {
      this.drawn = { exploration, key, drawing: await drawGraph(exploration.terms, spelled, signal) };
    }
    return this.drawn.drawing;
  }

  private spell(): void {
    this.spelled = !this.graph.value?.spelled;
  }

  private grow(): void {
    this.size = Math.min(MOST_TERMS, Math.ceil(this.exploration.terms.length * 1.5) + TERMS_A_GROWTH);
  }

  private canvas(drawing: GraphLayout) {
    const { width, height, boxes, arrows } = drawing;
    if (drawing !== this.progress.drawing) this.progress = { drawing, batches: 1 };
    const inBatches = <T>(all: T[], draw: (one: T) => unknown) =>
      Array.from({ length: this.progress.batches }, (_, index) =>
        guard([this.graph.value], () => all.slice(index * BATCH, (index + 1) * BATCH).map(draw)),
      );
    return html`<div class="canvas" translate="no" .style=${`--paper-zoom:${Math.min(1, PAPER.width / width, PAPER.height / height)}`}>
      <svg width=${width} height=${height} aria-hidden="true">
        <marker id="head" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z" /></marker>
        ${inBatches(arrows, (arrow) => this.arrow(arrow))}
      </svg>
      ${inBatches(boxes, (box) => this.box(box))}
    </div>`;
  }

  private arrow({ from, to, rule, path, x, y }: RuleArrow) {
    const trail = this.graph.value?.trail ?? [];
    const taken = trail.includes(from) && trail[trail.indexOf(from) + 1] === to;
    return svg`<g class=${taken ? "taken" : ""}><path d=${path} /><text x=${x} y=${y}>${rule}</text></g>`;
  }

  private box({ term, lines, x, y, width, height }: Box) {
    const point = (pointed?: ExploredTerm) => () => {
      this.pointed = pointed;
    };
    const leads = term.normal
      ? "Normal form"
      : (term.next?.map(({ rule, to }) => `${rule} leads to ${to.number}`).join(", ") ?? "Not explored");
    return html`<button
      class="term ${term.normal ? "normal" : term.next ? "" : "open"}"
      .style=${`left:${x}px;top:${y}px;width:${width}px;height:${height}px`}
      aria-current=${term === this.graph.value?.current}
      aria-label="Term ${term.number}: ${shorten(term.text, 200)}. ${leads}."
      @click=${() => this.visit(term)}
      @pointerenter=${point(term)}
      @focus=${point(term)}
      @pointerleave=${point()}
      @blur=${point()}
    ><span>${isolated(lines.join("\n"))}</span></button>`;
  }

  /** Goes on from the user's own path where that leads there. */
  private visit(term: ExploredTerm): void {
    const { trail = [], current } = this.graph.value ?? {};
    const path = this.ticket?.path ?? [];
    const onward = current?.next?.findIndex(({ to }) => to === term) ?? -1;
    if (trail.includes(term)) this.follow(path.slice(0, trail.indexOf(term)));
    else this.follow(onward < 0 ? term.path : [...path, onward]);
  }
}
