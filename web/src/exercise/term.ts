import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { Listing, Span } from "../api/generated.js";
import { isTap, type Layer, lineSpan, lineStarts, paint, sourceUnder } from "../components/code/paint.js";
import { callback, define } from "../components/ui/define.js";
import { code, remarks } from "../styles/code.js";
import { count } from "../text/format.js";

const MOST_LINES = 200;

/** Highlights for spans that may lie within each other: a layer for each depth. */
export function layersOf(look: Layer["look"], spans: readonly (Span | undefined)[]): Layer[] {
  const sorted = spans.flatMap((span) => span ?? []).sort((a, b) => a.start - b.start || b.end - a.end);
  const depths: Span[][] = [];
  for (const span of sorted) {
    const free = depths.find((others) => (others.at(-1)?.end ?? 0) <= span.start);
    if (free) free.push(span);
    else depths.push([span]);
  }
  return depths.map((within) => ({ look, spans: within }));
}

/** A short piece of code, which wraps where a listing would scroll. Its candidates can be pointed at and picked. */
@define("anf-term")
export class TermView extends LitElement {
  static override styles = [
    code,
    remarks,
    css`
      :host { display: block; }
      .code { line-height: 1.6; white-space: pre-wrap; overflow-wrap: anywhere; }
      .code > div { min-height: 1.6em; }
      .picking { line-height: 2; cursor: pointer; }
      .marked, .marked.continued { padding: 2px 0; outline: 1.5px solid var(--accent); background: var(--accent-wash); }
      .marked .marked { padding: 0; outline-offset: -1px; background: var(--linked); }
      @media (forced-colors: active) { .marked { outline: 2px solid Highlight; } }
    `,
  ];

  @property({ attribute: false }) listing!: Listing;
  @property({ attribute: false }) layers: readonly Layer[] = [];
  @property({ attribute: false }) candidates: readonly Span[] = [];
  @property(callback) point: (span: Span | undefined) => void = () => {};
  @property(callback) pick: (span: Span) => void = () => {};

  override render() {
    const { listing, layers } = this;
    const starts = lineStarts(listing.text.trimEnd());
    const total = starts.length - 1;
    const line = (_: unknown, number: number) => html`<div>${paint(listing, lineSpan(starts, number), layers)}</div>`;
    const lines = Array.from({ length: Math.min(total, MOST_LINES) }, line);
    const rest = total > MOST_LINES ? html`<div class="elision">… ${count(total - MOST_LINES, "more line")}</div>` : "";
    const look = this.candidates.length > 0 ? "code picking" : "code";
    return html`<div class=${look} translate="no" @pointerover=${this.hover} @pointerleave=${() => this.point(undefined)} @click=${this.choose}>${lines}${rest}</div>`;
  }

  private under(event: Event): Span | undefined {
    const marks = Uint32Array.from(this.candidates.flatMap(({ start, end }) => [start, end, start, end]));
    return sourceUnder(event, { ...this.listing, marks });
  }

  private hover(event: PointerEvent): void {
    if (!isTap(event)) this.point(this.under(event));
  }

  private choose(event: MouseEvent): void {
    const span = this.under(event);
    if (span) this.pick(span);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-term": TermView;
  }
}
