import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { controls } from "../../styles/controls.js";
import { callback, define } from "./define.js";

const KEY_STEP = 0.05;

/** The handle between two panes or two rows. `share` is the first one's part of their joint size. */
@define("anf-splitter")
export class Splitter extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: flex; flex: none; width: 10px; }
      div { flex: 1; border-radius: 5px; cursor: col-resize; touch-action: none; }
      div:hover, div:active, div:focus-visible { background: linear-gradient(var(--accent) 0 0) center / 2px 40px no-repeat; }
      :host([rows]) { z-index: 3; width: auto; height: 8px; margin: -1px 0 -7px; }
      :host([rows]) div { cursor: row-resize; background-size: 60px 2px; }
    `,
  ];

  @property() label = "";
  /** Whether it stands under a row, and resizes that and the last one. */
  @property({ type: Boolean }) rows = false;
  @property({ attribute: false }) share = 0.5;
  @property(callback) resize: (share: number) => void = () => {};

  override render() {
    return html`<div
      role="separator"
      tabindex="0"
      aria-orientation=${this.rows ? "horizontal" : "vertical"}
      aria-label=${this.label}
      aria-valuenow=${Math.round(this.share * 100)}
      @pointerdown=${this.grab}
      @pointermove=${this.drag}
      @dblclick=${() => this.resize(0.5)}
      @keydown=${this.press}
    ></div>`;
  }

  private grab(event: PointerEvent): void {
    if (event.target instanceof Element) event.target.setPointerCapture(event.pointerId);
    event.preventDefault();
  }

  private drag({ target, pointerId, clientX, clientY }: PointerEvent): void {
    if (!(target instanceof Element && target.hasPointerCapture(pointerId))) return;
    const first = this.previousElementSibling?.getBoundingClientRect();
    const second = (
      this.rows ? this.parentElement?.lastElementChild : this.nextElementSibling
    )?.getBoundingClientRect();
    if (!first || !second) return;
    if (this.rows) this.moveTo((clientY - first.top) / (first.height + second.height));
    else this.moveTo((clientX - first.left) / (second.right - first.left));
  }

  private press(event: KeyboardEvent): void {
    const way = (this.rows ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"]).indexOf(event.key);
    if (way < 0) return;
    event.preventDefault();
    this.moveTo(this.share + (way === 0 ? -KEY_STEP : KEY_STEP));
  }

  private moveTo(share: number): void {
    this.resize(Math.max(0.15, Math.min(share, 0.85)));
  }
}
