import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { controls } from "../../styles/controls.js";
import { define } from "./define.js";

const KEY_STEP = 0.05;

/** The handle between two panes. `share` is the left one's part of their joint width. */
@define("anf-splitter")
export class Splitter extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: flex; flex: none; width: 10px; }
      div { flex: 1; border-radius: 5px; cursor: col-resize; touch-action: none; }
      div:hover, div:active, div:focus-visible { background: linear-gradient(var(--accent) 0 0) center / 2px 40px no-repeat; }
    `,
  ];

  @property() label = "";
  @property({ attribute: false }) share = 0.5;
  @property({ attribute: false }) resize: (share: number) => void = () => {};

  override render() {
    return html`<div
      role="separator"
      tabindex="0"
      aria-orientation="vertical"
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

  private drag({ target, pointerId, clientX }: PointerEvent): void {
    if (!(target instanceof Element && target.hasPointerCapture(pointerId))) return;
    const left = this.previousElementSibling?.getBoundingClientRect().left ?? 0;
    const right = this.nextElementSibling?.getBoundingClientRect().right ?? 0;
    this.moveTo((clientX - left) / (right - left));
  }

  private press(event: KeyboardEvent): void {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    this.moveTo(this.share + (event.key === "ArrowLeft" ? -KEY_STEP : KEY_STEP));
  }

  private moveTo(share: number): void {
    this.resize(Math.max(0.15, Math.min(share, 0.85)));
  }
}
