import type { ReactiveController, ReactiveElement } from "lit";
import type { Area } from "../../picture/shapes.js";

/** Type is drawn no smaller than this on the screen, unless the whole is asked for. */
const SMALLEST = 0.74;
/** A graph that must be scrolled sideways anyway is drawn this large. */
const SCROLLED = 0.88;
const LARGEST = 1.3;
/** Any smaller, and even the blocks could not be made out. */
const TINIEST = 0.2;
/** The room, in pixels, that a printed graph shrinks to fit. */
const PAPER = { width: 300, height: 860 };
const SCROLL_BAR = 12;
/** What is kept in sight around a block, so that the edge into it shows. */
const AROUND = { across: 26, up: 30, down: 6 };

type Size = Pick<Area, "width" | "height">;

/** Scales a picture to its host, and scrolls it. */
export class Viewport implements ReactiveController {
  private readonly host: ReactiveElement;
  private readonly observer = new ResizeObserver(() => this.measure());
  /** `zoom` is that of a pane which fills the window. */
  private room: (Size & { zoom: number }) | undefined;
  private scale = 1;

  constructor(host: ReactiveElement) {
    this.host = host;
    host.addController(this);
  }

  get measured(): boolean {
    return this.room !== undefined;
  }

  hostConnected(): void {
    this.observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
  }

  overflows(picture: Size): boolean {
    return this.fitting(picture) < SMALLEST / (this.room?.zoom ?? 1);
  }

  styleFor(picture: Size, whole: boolean): string {
    const { width, height } = picture;
    const { width: across = width, zoom = 1 } = this.room ?? {};
    const toWidth = (across - SCROLL_BAR) / width;
    const scrolled = toWidth * zoom >= SMALLEST ? Math.min(1, toWidth) : SCROLLED / zoom;
    const fitted = Math.max(TINIEST / zoom, Math.min(LARGEST, this.fitting(picture)));
    this.scale = !whole && this.overflows(picture) ? scrolled : fitted;
    const scrolls = this.scale > this.fitting(picture);
    const paper = Math.min(1, PAPER.width / width, PAPER.height / height);
    return `--width:${width}px;--height:${height}px;--screen:${this.scale};--paper:${paper};overflow:${scrolls ? "auto" : "hidden"}`;
  }

  /** Brings a box to the middle unless it is in sight; or, if it is too high, its line whose middle is at `y`. */
  reveal(scroller: HTMLElement, box: Area, y: number, lineHeight: number): void {
    const { scale } = this;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = scroller;
    const within = (at: number, from: number, to: number, room: number) =>
      from * scale >= at && to * scale <= at + room ? at : ((from + to) * scale - room) / 2;
    const [top, bottom] = [box.y - AROUND.up, box.y + box.height + AROUND.down];
    const fits = (bottom - top) * scale <= clientHeight;
    scroller.scrollTo(
      within(
        scrollLeft,
        box.x - AROUND.across,
        box.x + Math.min(box.width + AROUND.across, clientWidth / scale - AROUND.across),
        clientWidth,
      ),
      within(scrollTop, fits ? top : y - lineHeight, fits ? bottom : y + lineHeight, clientHeight),
    );
  }

  private fitting({ width, height }: Size): number {
    return this.room ? Math.min(this.room.width / width, this.room.height / height) : 1;
  }

  private measure(): void {
    const { clientWidth: width, clientHeight: height } = this.host;
    if (width === 0 || height === 0) return;
    this.room = { width, height, zoom: Math.max(1, this.host.getBoundingClientRect().width / width) };
    this.host.requestUpdate();
  }
}
