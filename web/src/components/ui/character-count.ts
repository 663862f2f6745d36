import { html, type ReactiveController, type ReactiveElement, type TemplateResult } from "lit";

const SAMPLE = "0000000000";
const FEWEST = 20;
const MOST = 200;

/** How many characters of code fit across the host, or across the part of it that `part` selects. The host renders `ruler`. */
export class CharacterCount implements ReactiveController {
  /** Undefined until the host is laid out. */
  count: number | undefined;
  readonly ruler: TemplateResult =
    html`<span class="code" aria-hidden="true" translate="no" data-ruler .style=${"position:absolute;visibility:hidden"}>${SAMPLE}</span>`;
  private readonly host: ReactiveElement;
  private readonly padding: number;
  private readonly part: string | undefined;
  private readonly observer = new ResizeObserver(() => this.measure());

  constructor(host: ReactiveElement, padding: number, part?: string) {
    this.host = host;
    this.padding = padding;
    this.part = part;
    host.addController(this);
  }

  hostConnected(): void {
    this.observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
  }

  private measure(): void {
    const sample = this.host.renderRoot.querySelector<HTMLElement>("[data-ruler]")?.offsetWidth;
    if (!sample) return;
    const { clientWidth } = (this.part && this.host.renderRoot.querySelector(this.part)) || this.host;
    const fitting = Math.floor(((clientWidth - this.padding) * SAMPLE.length) / sample);
    const count = Math.max(FEWEST, Math.min(fitting, MOST));
    if (count === this.count) return;
    this.count = count;
    this.host.requestUpdate();
  }
}
