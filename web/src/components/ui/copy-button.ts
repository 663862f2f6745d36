import { css, html, LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import { controls } from "../../styles/controls.js";
import { define } from "./define.js";
import { iconButton } from "./widgets.js";

const SHOWN_MS = 2000;

@define("anf-copy-button")
export class CopyButton extends LitElement {
  static override styles = [
    controls,
    css`
      :host { position: relative; display: inline-flex; }
      [role="status"]:not(:empty) { position: absolute; top: 50%; right: 100%; translate: -4px -50%; z-index: 3; padding: 3px 8px; border-radius: 5px; background: var(--ink); color: var(--panel); white-space: nowrap; }
    `,
  ];

  @property() label = "Copy";
  /** Shows the label in place of the icon. */
  @property({ type: Boolean }) spelled = false;
  @property({ attribute: false }) text = "";
  @state() private result = "";

  override render() {
    const button = this.spelled
      ? html`<button @click=${this.copy}>${this.label}</button>`
      : iconButton("copy", this.label, () => this.copy());
    return html`${button}<span role="status">${this.result}</span>`;
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.text);
      this.result = "Copied";
    } catch {
      this.result = this.copyBySelection() ? "Copied" : "The browser does not allow copying here";
    }
    setTimeout(() => {
      this.result = "";
    }, SHOWN_MS);
  }

  /** The old way, which also works over plain http and in a frame without "clipboard-write". */
  private copyBySelection(): boolean {
    const field = Object.assign(document.createElement("textarea"), { className: "unseen", readOnly: true });
    field.value = this.text;
    this.renderRoot.append(field);
    field.focus({ preventScroll: true });
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    this.renderRoot.querySelector("button")?.focus({ preventScroll: true });
    return copied;
  }
}
