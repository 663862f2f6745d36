import { css, html, LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { repeat } from "lit/directives/repeat.js";
import type { Listing, Span } from "../../api/generated.js";
import { firstIndex, highlighted, images, type Linking, markAt, sameSpan } from "../../state/linking.js";
import { code, remarks } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { shorten } from "../../text/format.js";
import { define } from "../ui/define.js";
import { isolated } from "../ui/isolated.js";
import { Printing } from "../ui/printing.js";
import { type RowWindow, VirtualRows } from "../ui/virtual-rows.js";
import { Finder, finderStyles } from "./finder.js";
import { type Inserts, isTap, type Layer, lineSpan, lineStarts, paint, sourceUnder, touches } from "./paint.js";
import { ListingSelection } from "./selection.js";

/** A searchable listing of up to this many lines is drawn whole, and so needs no search of its own. */
const SHORT = 40;
/** On paper, later lines are plain text. */
const MOST_LINES_COLOURED = 2000;

/** Printed code of any length, of which only the lines in sight are drawn. It lights what is pointed at, and points. */
@define("anf-listing")
export class ListingView extends LitElement {
  static override styles = [
    controls,
    code,
    remarks,
    finderStyles,
    css`
      :host { position: relative; display: flex; flex-direction: column; min-height: 0; }
      .scroller { flex: var(--body, 1 1 auto); min-height: 0; max-height: var(--tallest, none); padding: var(--inset, var(--inset-y, 8px) 12px); overflow: auto; overflow-anchor: none; outline-offset: -2px; }
      .rows.code { line-height: var(--line-height); }
      .rows { width: max-content; min-width: 100%; white-space: pre; }
      .rows > div { height: var(--line-height); }
      .joined { width: auto; white-space: nowrap; }
      .joined > div { overflow-x: clip; text-overflow: ellipsis; }
      .badge {
        min-height: 24px;
        margin: 0 3px 0 1px;
        padding: 0 5px;
        border-color: var(--redex-line);
        border-radius: 6px;
        background: var(--redex);
        color: var(--warn);
        font: 650 11.5px var(--sans);
        min-width: 24px;
        -webkit-user-select: none;
        user-select: none;
      }
      .badge:hover, .badge:focus-visible { background: var(--redex-line); color: var(--panel); }
      @media print {
        :host { display: block; }
        .scroller { overflow: visible; }
        .rows { width: auto; overflow-wrap: anywhere; white-space: pre-wrap; }
        .rows > div { height: auto; }
      }
    `,
  ];

  @property() label = "";
  @property({ attribute: false }) listing!: Listing;
  /** What selecting all copies, where some of the code is folded away. */
  @property({ attribute: false }) whole: string | undefined;
  @property({ attribute: false }) linking!: Linking;
  /** The redex, where it is known within this listing. Otherwise what `linking.redex` became is lit. */
  @property({ attribute: false }) redex: readonly Span[] | undefined;
  /** Lit in place of what is pointed at. */
  @property({ attribute: false }) context: Span | undefined;
  @property({ attribute: false }) inserts: Inserts | undefined;
  /** Further highlights, and what to draw after a line. */
  @property({ attribute: false }) layers: readonly Layer[] = [];
  @property({ attribute: false }) trailer: ((line: Span) => unknown) | undefined;
  @property({ attribute: false }) lineHeight = 19;
  @property({ type: Boolean }) searchable = false;
  /** Whether its lines run together in a box that has room for only one. */
  @property({ type: Boolean }) joinable = false;

  private readonly rows = new VirtualRows(this);
  private readonly printing = new Printing(this, () => this.performUpdate());
  private readonly selection = new ListingSelection(this, () => this.whole ?? this.listing.text);
  private readonly finder = new Finder(this, (match) => {
    this.wanted = match;
  });
  private starts: number[] = [];
  private joined = false;
  private redexes: readonly Span[] = [];
  private linked: readonly Span[] = [];
  private marked: readonly Span[] = [];
  /** The subterm that the keyboard is on. */
  private cursor = -1;
  private hovered = false;
  private wanted: Span | undefined;

  override willUpdate(changed: PropertyValues<this>): void {
    const fresh = changed.has("listing");
    const before = changed.has("linking") ? changed.get("linking") : this.linking;
    const { listing, linking } = this;
    const joined = this.joinable && !this.printing.now && this.rows.room(this.lineHeight) === 1;
    if (fresh || joined !== this.joined) this.starts = joined ? [0, listing.text.length + 1] : lineStarts(listing.text);
    this.joined = joined;
    if (fresh) {
      this.cursor = -1;
      this.selection.drop();
    }
    if (fresh || changed.has("redex") || !sameSpan(before?.redex, linking.redex)) {
      this.redexes = this.redex ?? images(listing, linking.redex).terms;
      if (!this.inserts) this.wanted = this.redexes[0];
    }
    if (fresh || !sameSpan(before?.marked, linking.marked)) this.marked = images(listing, linking.marked).terms;
    if (fresh || !(sameSpan(before?.pointed, linking.pointed) || this.selection.active)) {
      this.linked = highlighted(listing, linking.pointed);
      if (!this.hovered && this.cursor < 0 && (!this.redex || this.searchable))
        this.wanted = this.linked[0] ?? this.wanted;
    }
  }

  override render() {
    const { listing, starts, lineHeight } = this;
    const total = starts.length - 1;
    const onPaper = this.printing.now;
    const { first, end, height, top } = this.linesToDraw(total);
    const layers = [
      { look: "linked", spans: this.context ? [this.context] : [] },
      { look: "marked", spans: this.marked },
      { look: "redex", spans: this.redexes },
      { look: "linked", spans: this.context ? [] : this.linked },
      { look: "found", spans: this.finder.match ? [this.finder.match] : [] },
      ...this.layers,
    ] as const;
    const numbers = Array.from({ length: end - first }, (_, index) => first + index);
    const lines = repeat(
      numbers,
      (number) => number,
      (number) => {
        const line = lineSpan(starts, number);
        // A line that no highlight touches, now or before, is left as it is.
        const highlights = layers.some(({ spans }) => touches(spans, line)) && layers;
        const drawn = guard([listing, line.start, highlights, this.inserts], () =>
          paint(listing, line, layers, this.inserts),
        );
        return html`<div>${drawn}${this.trailer?.(line)}</div>`;
      },
    );
    const spoken = this.cursor < 0 ? undefined : markAt(listing, this.cursor);
    const rest = onPaper && end < total ? html`<div>${isolated(listing.text.slice(starts[end]))}</div>` : "";
    return html`
      ${this.searchable ? this.finder.render(this.label, listing.text, total > SHORT) : ""}
      <div
        class="scroller"
        role="group"
        tabindex="0"
        aria-label=${this.label}
        @pointerover=${this.hover}
        @pointerleave=${this.leave}
        @blur=${this.leave}
        @click=${this.pick}
        @keydown=${this.press}
      >
        <div .style=${onPaper ? "" : `height:${height}px`}>
          <div class="rows code ${this.joined ? "joined" : ""}" translate="no" .style=${`--line-height:${lineHeight}px;transform:translateY(${top}px)`}>${lines}${rest}</div>
        </div>
      </div>
      <span class="unseen" aria-live="polite">${spoken && shorten(listing.text.slice(spoken.start, spoken.end), 120)}</span>
    `;
  }

  override updated(): void {
    const { wanted, starts } = this;
    if (!wanted || !this.rows.measured) return;
    this.wanted = undefined;
    const line = firstIndex(starts.length, (index) => (starts[index] ?? 0) > wanted.start) - 1;
    this.rows.reveal(line, starts.length - 1, this.lineHeight);
  }

  private linesToDraw(total: number): RowWindow {
    const { lineHeight } = this;
    const upTo = (end: number) => ({ first: 0, end, height: end * lineHeight, top: 0 });
    if (this.printing.now) return upTo(Math.min(total, MOST_LINES_COLOURED));
    const whole = this.searchable && total <= SHORT;
    return this.selection.widen(whole ? upTo(total) : this.rows.window(total, lineHeight), lineHeight);
  }

  private hover(event: PointerEvent): void {
    this.hovered = true;
    // A drag is selecting.
    if (event.pointerType === "mouse" && event.buttons) return;
    this.linking.point(sourceUnder(event, this.listing));
  }

  private pick(event: MouseEvent): void {
    const source = sourceUnder(event, this.listing);
    if (source && !this.selection.active) this.linking.mark(source, isTap(event));
  }

  private leave(event: Event): void {
    // A finger leaves as soon as it is lifted; what it touched stays lit.
    if (isTap(event)) return;
    this.hovered = false;
    this.cursor = -1;
    this.linking.point(undefined);
  }

  /** Left and right walk through the subterms, and Enter marks one. */
  private press(event: KeyboardEvent): void {
    if (event.key === "Enter" && this.cursor >= 0) this.linking.mark(markAt(this.listing, this.cursor).source, false);
    const last = this.listing.marks.length / 4 - 1;
    if ((event.key !== "ArrowLeft" && event.key !== "ArrowRight") || event.altKey || last < 0) return;
    event.preventDefault();
    this.cursor = Math.max(0, Math.min(this.cursor + (event.key === "ArrowLeft" ? -1 : 1), last));
    const mark = markAt(this.listing, this.cursor);
    this.wanted = mark;
    this.linking.point(mark.source);
    this.requestUpdate();
  }
}
