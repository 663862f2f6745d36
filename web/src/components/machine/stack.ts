import { css, html, LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { Frame, State } from "../../api/generated.js";
import { highlighted, type Linking } from "../../state/linking.js";
import { FRAMES_FETCHED } from "../../state/runs.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { isolatedText } from "../../text/direction.js";
import { formatNumber, shorten } from "../../text/format.js";
import { isTap, paint, sourceUnder } from "../code/paint.js";
import { define } from "../ui/define.js";
import { isolated } from "../ui/isolated.js";
import { Printing } from "../ui/printing.js";
import { VirtualRows } from "../ui/virtual-rows.js";
import { isNear } from "./motion.js";
import { savedIn } from "./values.js";

const ROW = 29;
const MOST_LEAVING = 4;

/** A frame that is popped and replaced by another at the same depth is a new card. */
const identity = ({ depth, source }: Frame) => `${depth} ${source.start} ${source.end}`;

/** A machine's stack as cards, innermost on top. Only the cards in sight are fetched and drawn. */
@define("anf-stack")
export class Stack extends LitElement {
  static override styles = [
    controls,
    code,
    css`
      :host { display: flex; min-height: 0; }
      .scroller { flex: 1; min-width: 0; overflow: hidden auto; outline-offset: -2px; }
      .cards { position: relative; overflow: hidden; }
      .card, .floor { position: absolute; inset: 0 0 auto; height: ${ROW - 3}px; transition: transform 0.18s; }
      .deep > * { transition: none; }
      .card { display: flex; align-items: center; gap: 8px; padding: 0 7px; font-size: 12px; border: 1px solid var(--card-line); border-radius: 6px; background: var(--card); }
      .card.top { border-color: var(--accent); }
      .card .clip { white-space: pre; }
      .saved { flex: none; max-width: 42%; margin-left: auto; color: var(--muted); font-size: 11.5px; }
      .depth { flex: none; color: var(--muted); font: 10.5px var(--sans); }
      .floor { border-top: 2px solid var(--line); color: var(--muted); font-size: 11px; text-align: center; }
      .paper { flex: 1; min-width: 0; }
      .paper > * { position: static; margin-bottom: 3px; break-inside: avoid; }
      .entering { animation: enter 0.22s ease-out; }
      .leaving { opacity: 0; pointer-events: none; animation: leave 0.22s ease-in; }
      @keyframes enter { from { opacity: 0; translate: -28px 0; } }
      @keyframes leave { from { opacity: 1; } to { translate: 48px 0; } }
    `,
  ];

  @property() label = "";
  /** Whether the cards are continuations, each of which holds the next. */
  @property({ attribute: false }) chain = false;
  /** Nothing is animated from one run to the next. */
  @property({ attribute: false }) run: number | undefined;
  @property({ attribute: false }) state!: State;
  @property({ attribute: false }) linking!: Linking;
  /** Asks for the frames after that many of the innermost. */
  @property({ attribute: false }) skip: (frames: number) => void = () => {};

  private readonly rows = new VirtualRows(this);
  private readonly printing = new Printing(this, () => this.performUpdate());
  private previous: State | undefined;
  private jumped = false;
  private asked = -1;

  override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("state");
    if (!before || (before.step === this.state.step && !changed.has("run"))) return;
    this.jumped = changed.has("run") || !isNear(before, this.state);
    this.previous = this.jumped ? undefined : before;
  }

  override render() {
    if (this.printing.now) return this.onPaper();
    const { stackDepth, frames } = this.state;
    const { first, end, height, top } = this.rows.window(stackDepth + 1, ROW);
    const place = (row: number) => `transform:translateY(${top + (row - first) * ROW}px)`;
    const shown = frames.filter(({ depth }) => stackDepth - depth >= first && stackDepth - depth < end);
    const old = new Set(this.previous?.frames.map(identity));
    const present = new Set(frames.map(identity));
    const gone =
      first > 0
        ? []
        : (this.previous?.frames ?? []).slice(0, MOST_LEAVING).filter((frame) => !present.has(identity(frame)));
    const cards = [
      ...gone.map((frame, row) => ({ frame, row, look: "leaving" })),
      ...shown.map((frame) => {
        const entering = this.previous && first === 0 && !old.has(identity(frame));
        return { frame, row: stackDepth - frame.depth, look: entering ? "frame entering" : "frame" };
      }),
    ];
    return html`<div class="scroller" role="group" tabindex="0" aria-label="${this.label}, innermost frame first" @pointerleave=${() => this.linking.point(undefined)}>
      <div class="cards ${first > 0 ? "deep" : ""}" .style=${`height:${height}px`}>
        ${repeat(
          cards,
          ({ frame, row }) => (this.jumped ? row : identity(frame)),
          ({ frame, row, look }) => this.card(frame, `${look} ${row === 0 ? "top" : ""}`, place(row)),
        )}
        <div class="floor" .style=${place(stackDepth)} ?hidden=${end <= stackDepth}>${this.floor}</div>
      </div>
    </div>`;
  }

  override updated(): void {
    const { first, end } = this.rows.window(this.state.stackDepth + 1, ROW);
    const skip = first === 0 ? 0 : Math.max(0, Math.floor((first + end - FRAMES_FETCHED) / 20) * 10);
    if (skip === this.asked) return;
    this.asked = skip;
    this.skip(skip);
  }

  private get floor(): string {
    return this.chain ? "halt" : this.state.stackDepth === 0 ? "empty" : "";
  }

  /** Every frame that was fetched, and the number of the others. */
  private onPaper() {
    const { stackDepth, frames } = this.state;
    const others = stackDepth - frames.length;
    return html`<div class="paper">
      ${frames.map((frame) => this.card(frame, "frame", ""))}
      <div class="floor">${others > 0 ? `${formatNumber(others)} more` : this.floor}</div>
    </div>`;
  }

  private card(frame: Frame, look: string, style: string) {
    const saved = savedIn(frame, this.chain);
    const layers = [{ look: "linked", spans: highlighted(frame, this.linking.pointed) }] as const;
    return html`<div
      class="card code ${look}"
      translate="no"
      .style=${style}
      aria-hidden=${look.includes("leaving")}
      title=${isolatedText(shorten(saved ? `${frame.text}\n${saved}` : frame.text, 600))}
      @pointerover=${(event: Event) => this.linking.point(sourceUnder(event, frame) ?? frame.source)}
      @click=${(event: Event) => this.linking.mark(sourceUnder(event, frame) ?? frame.source, isTap(event))}
    >
      ${this.state.stackDepth > 9 ? html`<span class="depth">${formatNumber(frame.depth)}</span>` : ""}
      <span class="clip text">${paint(frame, { start: 0, end: frame.text.length }, layers)}</span>
      ${saved && html`<span class="clip saved">${isolated(saved)}</span>`}
    </div>`;
  }
}
