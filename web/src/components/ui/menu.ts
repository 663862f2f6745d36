import { css, html, LitElement } from "lit";
import { property, query } from "lit/decorators.js";
import { controls } from "../../styles/controls.js";
import { define } from "./define.js";
import { icon } from "./icons.js";

const WIDTH = 250;
const MARGIN = 8;

/** A button that opens its children in a small sheet. */
@define("anf-menu")
export class Menu extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: inline-flex; }
      [popover] {
        inset: auto;
        width: ${WIDTH}px;
        margin: 0;
        padding: 12px;
        border: 1px solid var(--line);
        border-radius: 9px;
        background: var(--panel);
        color: var(--ink);
        box-shadow: 0 8px 28px #0003;
      }
      slot { display: grid; gap: 10px; }
      ::slotted(label) { display: flex; align-items: center; justify-content: space-between; gap: 8px; min-height: 24px; white-space: nowrap; }
    `,
  ];

  @property() label = "";
  @query("button") private button!: HTMLElement;
  @query("[popover]") private sheet!: HTMLElement;

  override render() {
    return html`
      <button class="quiet" popovertarget="sheet" aria-label=${this.label} title=${this.label}>${icon("options")}</button>
      <div id="sheet" popover role="group" aria-label=${this.label} @beforetoggle=${this.place}><slot></slot></div>
    `;
  }

  private place(): void {
    const { right, top, bottom } = this.button.getBoundingClientRect();
    const above = bottom > innerHeight * 0.7;
    const { style } = this.sheet;
    style.left = `${Math.max(MARGIN, Math.min(right, innerWidth - MARGIN) - WIDTH)}px`;
    style.top = above ? "" : `${bottom + 4}px`;
    style.bottom = above ? `${innerHeight - top + 4}px` : "";
  }
}
