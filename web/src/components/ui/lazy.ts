import { html, type ReactiveControllerHost, type TemplateResult } from "lit";

/** A part of the page whose code is fetched when it is first wanted. */
export class Lazy {
  private readonly fetch: () => Promise<unknown>;
  private state: "wanted" | "here" | "failed" | undefined;
  private readonly waiting = new Set<ReactiveControllerHost>();

  constructor(fetch: () => Promise<unknown>) {
    this.fetch = fetch;
  }

  /** Draws the part once its code has come. */
  render(host: ReactiveControllerHost, draw: () => unknown): unknown {
    if (this.state === "here") return draw();
    if (this.state === "failed") return failure;
    this.waiting.add(host);
    if (!this.state) this.start();
    return html`<div aria-busy="true"></div>`;
  }

  private async start(): Promise<void> {
    this.state = "wanted";
    this.state = await this.fetch().then(
      () => "here" as const,
      () => "failed" as const,
    );
    for (const host of this.waiting) host.requestUpdate();
    this.waiting.clear();
  }
}

const failure: TemplateResult = html`<p role="alert">This part could not be fetched. Check the connection, and reload the page.</p>`;
