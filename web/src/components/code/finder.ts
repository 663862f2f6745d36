import { css, html, type ReactiveElement, type TemplateResult } from "lit";
import type { Span } from "../../api/generated.js";
import { isShortcut } from "../ui/keys.js";
import { iconButton } from "../ui/widgets.js";

export const finderStyles = css`
  button.quiet.find { position: absolute; top: 4px; right: 12px; z-index: 1; background: var(--panel); }
`;

/** Searching, for a text too long to be drawn whole. The browser's own search sees only what is drawn. */
export class Finder {
  match: Span | undefined;
  private readonly host: ReactiveElement;
  private readonly reveal: (match: Span) => void;
  private offered = false;
  private open = false;

  constructor(host: ReactiveElement, reveal: (match: Span) => void) {
    this.host = host;
    this.reveal = reveal;
    host.addEventListener("keydown", (event) => {
      if (!(this.offered || this.open) || !isShortcut(event, "f")) return;
      event.preventDefault();
      this.start();
    });
  }

  /** The search bar if it is open, or else a button for it if the text is `long`. */
  render(label: string, text: string, long: boolean): TemplateResult | undefined {
    const name = `Find in ${label}`;
    this.offered = long;
    if (!this.open) return long ? iconButton("search", name, () => this.start(), "quiet find") : undefined;
    return html`<anf-find-bar .label=${name} .text=${text} .show=${this.show} .close=${this.close}></anf-find-bar>`;
  }

  private async start(): Promise<void> {
    await import("./find-bar.js");
    this.open = true;
    this.host.requestUpdate();
    await this.host.updateComplete;
    this.host.renderRoot.querySelector("anf-find-bar")?.takeFocus();
  }

  private readonly show = (match: Span | undefined, wanted: boolean): void => {
    this.match = match;
    if (match && wanted) this.reveal(match);
    this.host.requestUpdate();
  };

  private readonly close = (): void => {
    this.host.renderRoot.querySelector<HTMLElement>("[tabindex='0']")?.focus({ preventScroll: true });
    this.open = false;
    this.show(undefined, false);
  };
}
