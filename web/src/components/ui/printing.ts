import type { ReactiveController, ReactiveControllerHost } from "lit";

/** Knows when the page is being printed. `redraw` must update the host at once, since the browser does not wait. */
export class Printing implements ReactiveController {
  now = false;
  private readonly host: ReactiveControllerHost;
  private readonly redraw: () => void;

  constructor(host: ReactiveControllerHost, redraw: () => void) {
    this.host = host;
    this.redraw = redraw;
    host.addController(this);
  }

  hostConnected(): void {
    addEventListener("beforeprint", this);
    addEventListener("afterprint", this);
  }

  hostDisconnected(): void {
    removeEventListener("beforeprint", this);
    removeEventListener("afterprint", this);
  }

  handleEvent({ type }: Event): void {
    this.now = type === "beforeprint";
    this.host.requestUpdate();
    this.redraw();
  }
}
