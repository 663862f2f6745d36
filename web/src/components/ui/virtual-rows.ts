import type { ReactiveController, ReactiveElement } from "lit";

/** Browsers cap an element's height, so longer lists scroll faster than one pixel a pixel. */
const TALLEST = 8_000_000;
const MARGIN_ROWS = 6;

export interface RowWindow {
  first: number;
  end: number;
  /** The height of all rows, and the place of the first one drawn, in pixels. */
  height: number;
  top: number;
}

/** Says which rows of equal height are in sight in the host's `.scroller`. */
export class VirtualRows implements ReactiveController {
  private readonly host: ReactiveElement;
  private readonly observer = new ResizeObserver(() => this.measure());
  private scroller: HTMLElement | null = null;
  private top = 0;
  private viewport = 0;

  constructor(host: ReactiveElement) {
    this.host = host;
    host.addController(this);
  }

  get measured(): boolean {
    return this.viewport > 0;
  }

  /** How many whole rows there is room for. */
  room(rowHeight: number): number {
    return Math.floor(this.viewport / rowHeight);
  }

  window(rows: number, rowHeight: number): RowWindow {
    const height = Math.min(rows * rowHeight, TALLEST);
    const scrolled = Math.min(this.top, Math.max(0, height - this.viewport));
    const offset = scrolled * this.pace(rows, rowHeight);
    const first = Math.max(0, Math.floor(offset / rowHeight) - MARGIN_ROWS);
    const end = Math.min(rows, Math.ceil((offset + this.viewport) / rowHeight) + MARGIN_ROWS);
    return { first, end, height, top: first * rowHeight - offset + scrolled };
  }

  /** Scrolls a row into sight, if it is not. */
  reveal(row: number, rows: number, rowHeight: number): void {
    if (!this.scroller) return;
    const pace = this.pace(rows, rowHeight);
    const y = row * rowHeight - this.top * pace;
    if (y >= 0 && y + rowHeight <= this.viewport) return;
    const rowsAbove = Math.floor(this.viewport / rowHeight / 3);
    this.scroller.scrollTop = ((row - rowsAbove) * rowHeight) / pace;
    this.measure();
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostUpdated(): void {
    const scroller = this.host.renderRoot.querySelector<HTMLElement>(".scroller");
    if (!scroller || scroller === this.scroller || !this.host.isConnected) return;
    this.observer.disconnect();
    this.scroller = scroller;
    scroller.onscroll = () => this.measure();
    this.observer.observe(scroller);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
    this.scroller = null;
  }

  private pace(rows: number, rowHeight: number): number {
    const full = rows * rowHeight;
    return full <= TALLEST ? 1 : (full - this.viewport) / (TALLEST - this.viewport);
  }

  private measure(): void {
    this.top = this.scroller?.scrollTop ?? 0;
    this.viewport = this.scroller?.clientHeight ?? 0;
    this.host.requestUpdate();
  }
}
