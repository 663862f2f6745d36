import type { ReactiveController, ReactiveElement } from "lit";
import { isShortcut } from "../ui/keys.js";
import type { RowWindow } from "../ui/virtual-rows.js";

/** The most lines that are kept drawn for a selection. */
const MOST_HELD = 2000;

/** Makes selecting and copying right in a listing of which only some lines are drawn. */
export class ListingSelection implements ReactiveController {
  private readonly host: ReactiveElement;
  private readonly text: () => string;
  private all = false;
  /** The lines that have been drawn since the selection began. */
  private held: { first: number; end: number } | undefined;
  private last = { first: 0, end: 0 };

  constructor(host: ReactiveElement, text: () => string) {
    this.host = host;
    this.text = text;
    host.addController(this);
    host.addEventListener("keydown", (event) => this.press(event));
    host.addEventListener("copy", (event) => this.copy(event));
    host.addEventListener("pointerdown", ({ button }) => button === 0 && this.begin());
    host.addEventListener("focusout", () => this.forget());
  }

  /** Whether something is selected here. Drawing a selected line again would move the selection's ends. */
  get active(): boolean {
    return (this.all || this.held !== undefined) && getSelection()?.type === "Range";
  }

  /** Widens the lines in sight by those that are selected. */
  widen(window: RowWindow, lineHeight: number): RowWindow {
    const held = this.active && !this.all ? (this.held ?? window) : window;
    const [first, end] = [Math.min(held.first, window.first), Math.max(held.end, window.end)];
    if (end - first > MOST_HELD) {
      this.drop();
      return window;
    }
    this.last = { first, end };
    this.held &&= this.last;
    return { ...window, first, end, top: window.top - (window.first - first) * lineHeight };
  }

  /** Takes the selection away, as it would no longer be what it seems. */
  drop(): void {
    if (this.active) getSelection()?.removeAllRanges();
    this.forget();
  }

  hostUpdated(): void {
    const rows = this.all && this.host.renderRoot.querySelector(".rows");
    if (rows) getSelection()?.selectAllChildren(rows);
  }

  private begin(): void {
    this.all = false;
    this.held = this.last;
  }

  private forget(): void {
    this.all = false;
    if (!this.active) this.held = undefined;
  }

  private press(event: KeyboardEvent): void {
    if (!isShortcut(event, "a") || event.composedPath()[0] instanceof HTMLInputElement) return;
    event.preventDefault();
    this.all = true;
    this.hostUpdated();
  }

  private copy(event: ClipboardEvent): void {
    if (!this.all) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", this.text());
  }
}
