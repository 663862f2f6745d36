import { css, html, LitElement } from "lit";
import { property, query, state } from "lit/decorators.js";
import { controls } from "../../styles/controls.js";
import { define } from "./define.js";
import { type IconName, icon } from "./icons.js";

const WIDTH = 250;
const MARGIN = 8;

/** A button that opens its children in a small sheet. */
@define("anf-menu")
export class Menu extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: inline-flex; }
      #sheet {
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
      #sheet::backdrop { background: none; }
      slot { display: grid; gap: 10px; }
      ::slotted(label) { display: flex; align-items: center; justify-content: space-between; gap: 8px; min-height: 24px; white-space: nowrap; }
    `,
  ];

  @property() label = "";
  @property() sign: IconName = "options";
  @query("button") private button!: HTMLElement;
  @query("#sheet") private sheet!: HTMLElement;
  @state() private expanded = false;

  override render() {
    const { label } = this;
    // The oldest browsers have no popovers, and a dialog is their only way above the panes.
    const sheet =
      "popover" in HTMLElement.prototype
        ? html`<div id="sheet" popover role="group" aria-label=${label} @beforetoggle=${this.toggle}><slot></slot></div>`
        : html`<dialog id="sheet" aria-label=${label} @click=${closeFromBackdrop} @close=${this.toggle}><slot></slot></dialog>`;
    return html`
      <button class="quiet" popovertarget="sheet" aria-expanded=${this.expanded} aria-label=${label} title=${label} @click=${this.showDialog}>${icon(this.sign)}</button>
      ${sheet}
    `;
  }

  private showDialog(): void {
    if (!(this.sheet instanceof HTMLDialogElement)) return;
    this.expanded = true;
    this.place();
    this.sheet.showModal();
  }

  private toggle(event: Event): void {
    this.expanded = "newState" in event && event.newState === "open";
    this.place();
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

/** Closes a modal dialog at a click beside it. */
function closeFromBackdrop({ target, clientX: x, clientY: y }: MouseEvent): void {
  if (!(target instanceof HTMLDialogElement)) return;
  const { left, right, top, bottom } = target.getBoundingClientRect();
  if (x < left || x > right || y < top || y > bottom) target.close();
}
