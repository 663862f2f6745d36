import { html, type ReactiveControllerHost, type TemplateResult } from "lit";

/** Lets the keyboard pick one of many parts of a box that is one tab stop: ↑ and ↓ choose, and Enter picks. */
export class Cursor {
  /** -1 while the keyboard is on no part. */
  index = -1;
  private readonly host: ReactiveControllerHost;

  constructor(host: ReactiveControllerHost & HTMLElement) {
    this.host = host;
    host.addEventListener("focusout", () => this.moveTo(-1));
  }

  /** `first` is where it appears. */
  press(event: KeyboardEvent, parts: number, pick: (index: number) => void, first = 0): void {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (by && parts > 0) this.moveTo(Math.max(0, Math.min(this.index < 0 ? first : this.index + by, parts - 1)));
    else if (event.key === "Enter" && this.index >= 0 && this.index < parts) pick(this.index);
    else return;
    event.preventDefault();
  }

  /** Tells a screen reader what it is on. */
  announce(text: string | undefined): TemplateResult {
    return html`<span class="unseen" aria-live="polite">${text}</span>`;
  }

  private moveTo(index: number): void {
    if (index !== this.index) this.host.requestUpdate();
    this.index = index;
  }
}
