import { html, LitElement, type PropertyValues, svg } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { FlowLine, Span } from "../../api/generated.js";
import type { FlowArrow, FunctionLayout } from "../../flow/chart.js";
import { blockName, waysOut } from "../../flow/descriptions.js";
import type { Here } from "../../flow/follow.js";
import { fitted, isLabel, LINE, lineMiddle } from "../../flow/text-metrics.js";
import { highlighted, images, innermost, type Linking, markAt, sameSpan } from "../../state/linking.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { isolatedText } from "../../text/direction.js";
import { shorten } from "../../text/format.js";
import { isTap, type Layer, paint, sourceUnder, touches } from "../code/paint.js";
import { Cursor } from "../ui/cursor.js";
import { callback, define } from "../ui/define.js";
import { Printing } from "../ui/printing.js";
import { canvasStyles } from "./styles.js";
import { Viewport } from "./viewport.js";

/** A large graph is drawn so many lines at each frame, so that the page never waits long for it. */
const BATCH = 90;

interface Row {
  line: FlowLine;
  block: number;
  /** Its place in its block. */
  index: number;
}

/** One function's blocks and edges. It lights and points as a listing does. */
@define("anf-flow-canvas")
export class FlowCanvas extends LitElement {
  static override styles = [controls, code, canvasStyles];

  @property({ attribute: false }) drawn!: FunctionLayout;
  @property({ attribute: false }) here: Here | undefined;
  @property({ attribute: false }) linking!: Linking;
  /** The line whose live variables are on show, and what they are. */
  @property({ attribute: false }) probed: FlowLine | undefined;
  @property({ attribute: false }) whole = false;
  /** Told of the line that the pointer or the keyboard is on, and whether the graph is too large to read whole. */
  @property(callback) probe: (line: FlowLine | undefined) => void = () => {};
  @property(callback) overflows: (does: boolean) => void = () => {};

  @query(".scroller") private scroller!: HTMLElement;
  @state() private shown = BATCH;
  private readonly viewport = new Viewport(this);
  private readonly cursor = new Cursor(this);
  private readonly printing = new Printing(this, () => this.performUpdate());
  private rows: Row[] = [];
  private layers: readonly Layer[] = [];
  private hovered = false;
  private wanted: Row | undefined;

  override willUpdate(changed: PropertyValues<this>): void {
    const { drawn, here, linking } = this;
    const before = changed.has("linking") ? changed.get("linking") : linking;
    const fresh = changed.has("drawn");
    if (fresh) {
      this.rows = drawn.blocks.flatMap(({ lines }, block) => lines.map((line, index) => ({ line, block, index })));
      this.shown = BATCH;
      this.cursor.index = -1;
    }
    if (!fresh && !changed.has("here") && !changed.has("linking") && !changed.has("whole")) return;
    const linked = highlighted(drawn.listing, linking.pointed);
    this.layers = [
      { look: "marked", spans: images(drawn.listing, linking.marked).terms },
      { look: "redex", spans: here?.lines ?? [] },
      { look: "linked", spans: linked },
    ];
    const rowOf = (spans: readonly Span[]) => this.rows.find(({ line }) => touches(spans, line));
    if (fresh || changed.has("here") || changed.has("whole"))
      this.wanted = rowOf(here?.lines ?? []) ?? (fresh ? this.rows[0] : undefined);
    else if (!this.hovered && this.cursor.index < 0 && !sameSpan(before?.pointed, linking.pointed))
      this.wanted = rowOf(linked);
  }

  override render() {
    const { drawn, here } = this;
    const { width, height, arrows } = drawn.chart;
    const taken = arrows.find(({ from, to }) => from === here?.from && to === here.block);
    const blocks = drawn.blocks.slice(0, (this.rows[this.limit - 1]?.block ?? Infinity) + 1);
    const chosen = this.rows[this.cursor.index];
    let first = 0;
    const boxes = blocks.map((block, index) => {
      first += block.lines.length;
      return this.block(index, block.lines.slice(0, this.limit - first + block.lines.length), chosen?.line);
    });
    return html`<div
        class="scroller"
        role="group"
        tabindex="0"
        aria-label="Graph of ${drawn.name}"
        .style=${this.viewport.styleFor(drawn.chart, this.whole)}
        @pointerover=${this.hover}
        @pointerleave=${this.leave}
        @blur=${this.leave}
        @click=${this.pick}
        @keydown=${this.press}
      >
        <div class="frame"><div class="canvas">
          <svg width=${width} height=${height} aria-hidden="true">
            ${guard([drawn], () => arrows.map((one) => arrow(one, "edge")))}${taken && arrow(taken, "taken")}
          </svg>
          <ol>${boxes}</ol>
        </div></div>
      </div>
      ${this.cursor.announce(chosen && this.inWords(chosen))}`;
  }

  override updated(): void {
    const { wanted, viewport, drawn } = this;
    this.ariaBusy = String(this.shown < this.rows.length);
    if (this.shown < this.rows.length) {
      const more = this.shown + BATCH;
      requestAnimationFrame(() => {
        if (this.drawn === drawn) this.shown = Math.max(this.shown, more);
      });
    }
    if (!viewport.measured) return;
    this.overflows(viewport.overflows(drawn.chart));
    const box = wanted && drawn.chart.boxes[wanted.block];
    this.wanted = undefined;
    if (box) viewport.reveal(this.scroller, box, box.y + lineMiddle(wanted.index), LINE);
  }

  private get limit(): number {
    return this.printing.now ? this.rows.length : this.shown;
  }

  private block(index: number, lines: FlowLine[], chosen: FlowLine | undefined) {
    const { drawn, layers, probed } = this;
    const isCurrent = index === this.here?.block;
    const extent = { start: lines[0]?.start ?? 0, end: lines.at(-1)?.end ?? 0 };
    const own = (line: FlowLine | undefined) => line && touches([line], extent) && line;
    // A block that no highlight touches, now or before, is left as it is.
    const highlights = layers.some(({ spans }) => touches(spans, extent)) && layers;
    return guard([drawn, lines.length, isCurrent, highlights, own(chosen), own(probed)], () => {
      const { x = 0, y = 0, width = 0, height = 0 } = drawn.chart.boxes[index] ?? {};
      return html`<li class="block" aria-current=${isCurrent} .style=${`left:${x}px;top:${y}px;width:${width}px;height:${height}px`}>
        ${lines.map((line) => this.line(line, `${line === chosen ? "cursor" : ""} ${line === probed ? "probed" : ""}`))}
        <span class="unseen">${waysOut(drawn.listing, drawn.blocks, index)}</span>
      </li>`;
    });
  }

  private line(line: FlowLine, look: string) {
    const { listing } = this.drawn;
    const { start } = line;
    const { end } = fitted(listing, line);
    const highlights = this.layers.some(({ spans }) => touches(spans, line)) && this.layers;
    const text = guard([listing, start, highlights], () => paint(listing, { start, end }, this.layers));
    const rest =
      end < line.end ? html`<span class="elision" title=${isolatedText(this.textOf(line, 600))}>…</span>` : "";
    return html`<div class="line code ${isLabel(line) ? "" : "indented"} ${look}" translate="no" data-start=${start}>${text}${rest}</div>`;
  }

  private textOf({ start, end }: Span, most: number): string {
    return shorten(this.drawn.listing.text.slice(start, end), most);
  }

  private inWords({ line, block, index }: Row): string {
    const { listing, blocks } = this.drawn;
    const opening = index === 0 && !isLabel(line) ? `${blockName(listing, blocks, block)}: ` : "";
    const closing = line === blocks[block]?.lines.at(-1) ? `. ${waysOut(listing, blocks, block)}` : "";
    return `${opening}${this.textOf(line, 120)}${closing}`;
  }

  private hover(event: PointerEvent): void {
    this.hovered = true;
    this.linking.point(sourceUnder(event, this.drawn.listing));
    const start = event.target instanceof Element && event.target.closest(".line")?.getAttribute("data-start");
    if (start) this.probe(this.rows.find(({ line }) => line.start === Number(start))?.line);
  }

  private pick(event: MouseEvent): void {
    const source = sourceUnder(event, this.drawn.listing);
    if (source) this.linking.mark(source, isTap(event));
  }

  private leave(event: Event): void {
    // A finger leaves as soon as it is lifted; what it touched stays lit.
    if (isTap(event)) return;
    this.hovered = false;
    this.linking.point(undefined);
  }

  /** Up and down walk through the lines, and Enter marks one. */
  private press(event: KeyboardEvent): void {
    const { rows, cursor, drawn, linking } = this;
    const sourceAt = (index: number) => {
      const mark = innermost(drawn.listing.marks, 4, rows[index]?.line.start ?? 0);
      return mark < 0 ? undefined : markAt(drawn.listing, mark).source;
    };
    const mark = (index: number) => {
      const source = sourceAt(index);
      if (source) linking.mark(source, false);
    };
    const current = rows.findIndex(({ line }) => line === this.here?.lines[0]);
    const before = cursor.index;
    cursor.press(event, rows.length, mark, Math.max(0, current));
    if (cursor.index === before) return;
    this.wanted = rows[cursor.index];
    linking.point(sourceAt(cursor.index));
    this.probe(this.wanted?.line);
  }
}

function arrow({ from, to, path, head, label }: FlowArrow, look: string) {
  return svg`<g class=${look} data-from=${from} data-to=${to}><path d=${path} /><path class="head" d=${head} />${
    label && svg`<text x=${label.x} y=${label.y} text-anchor=${label.anchor}>${label.text}</text>`
  }</g>`;
}
