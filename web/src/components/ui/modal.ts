import { html, LitElement, type TemplateResult } from "lit";
import { iconButton } from "./widgets.js";

/** An element that is one modal dialog. */
export class Modal extends LitElement {
  protected async showModal(): Promise<void> {
    await this.updateComplete;
    this.renderRoot.querySelector("dialog")?.showModal();
  }

  protected close(): void {
    this.renderRoot.querySelector("dialog")?.close();
  }

  protected frame(title: string, content: TemplateResult): TemplateResult {
    return html`<dialog aria-labelledby="title" closedby="any">
      <header><h2 id="title">${title}</h2>${iconButton("close", "Close", () => this.close())}</header>
      ${content}
    </dialog>`;
  }
}
