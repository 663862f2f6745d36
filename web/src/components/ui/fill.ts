import { html, type ReactiveController, type ReactiveElement, type TemplateResult } from "lit";
import { icon } from "./icons.js";
import { elementsUnder } from "./keys.js";

/** Asks for its pane to fill the window, or to go back to its place. */
export function fillButton(name: string): TemplateResult {
  const ask = ({ currentTarget }: Event) =>
    currentTarget?.dispatchEvent(new Event("pane-fill", { bubbles: true, composed: true }));
  return html`<button class="quiet fill" aria-pressed="false" aria-label="Fill the window with ${name}" title="Fill the window" @click=${ask}>${icon("fill")}<span>Back</span></button>`;
}

/** Lets one pane of a workbench, with the transport, fill the window. The styles do the rest. */
export class Filling implements ReactiveController {
  private readonly host: ReactiveElement;
  private filled: { pane: Element; row: Element | null; button: Element } | undefined;

  constructor(host: ReactiveElement) {
    this.host = host;
    host.addController(this);
    // What has the focus must not be hidden.
    host.addEventListener(
      "focusout",
      ({ relatedTarget: next }) => next instanceof Node && !host.contains(next) && this.leave(),
    );
  }

  readonly toggle = (event: Event): void => {
    const [button, pane] = [event.composedPath()[0], event.target];
    event.stopPropagation();
    if (this.filled || !(button instanceof HTMLElement && pane instanceof Element)) {
      this.leave();
      return;
    }
    // A host page keeps its length, and so its place.
    this.host.style.minHeight = `${this.host.offsetHeight}px`;
    this.filled = { pane, row: pane.parentElement, button };
    this.show(true);
    button.focus();
  };

  /** Acts on Escape, unless that is closing a menu. */
  press(event: KeyboardEvent): void {
    const inMenu = elementsUnder(event).some((node) =>
      node.matches("dialog, [popover=''], [aria-expanded=true][popovertarget]"),
    );
    if (!this.filled || event.key !== "Escape" || event.defaultPrevented || inMenu) return;
    event.preventDefault();
    this.leave();
  }

  hostUpdated(): void {
    if (this.filled?.pane.isConnected === false) this.leave();
  }

  hostDisconnected(): void {
    this.leave();
  }

  private leave(): void {
    this.show(false);
    this.filled = undefined;
    this.host.style.minHeight = "";
  }

  private show(on: boolean): void {
    const root = this.host.renderRoot.querySelector<HTMLElement>(".root");
    if (!this.filled || !root) return;
    const { pane, row, button } = this.filled;
    for (const element of [root, row, pane]) element?.toggleAttribute("data-filled", on);
    button.setAttribute("aria-pressed", String(on));
    // The top layer escapes a host that is scaled or clipped, as a slide is.
    if (!("showPopover" in root)) return;
    root.popover = on ? "manual" : null;
    if (on) root.showPopover();
  }
}
