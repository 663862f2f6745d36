import type { ReactiveController, ReactiveControllerHost } from "lit";

export const SPEEDS = [0.5, 1, 2, 4, 16, 64];
const STEP_MS = 800;
const SHORTEST_TICK_MS = 40;

/** The positions of a run. */
export interface Timeline {
  position(): number;
  end(): number;
  seek(position: number): void;
}

/** Moves along a timeline, by the clock and by the keys. */
export class Player implements ReactiveController {
  speed = 1;
  readonly timeline: Timeline;
  private readonly host: ReactiveControllerHost;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: ReactiveControllerHost, timeline: Timeline) {
    this.host = host;
    this.timeline = timeline;
    host.addController(this);
  }

  get playing(): boolean {
    return this.timer !== undefined;
  }

  toggle(): void {
    if (this.playing) this.pause();
    else if (this.timeline.position() < this.timeline.end()) this.tick();
    else {
      this.timeline.seek(0);
      this.schedule();
    }
  }

  pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.host.requestUpdate();
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.host.requestUpdate();
  }

  goTo(position: number): void {
    this.pause();
    this.timeline.seek(Math.max(0, Math.min(position, this.timeline.end())));
  }

  move(by: number): void {
    this.goTo(this.timeline.position() + by);
  }

  /** Acts on a transport key, and says whether it was one. */
  press(key: string): boolean {
    if (key === " ") this.toggle();
    else if (key === "ArrowLeft") this.move(-1);
    else if (key === "ArrowRight") this.move(1);
    else if (key === "Home") this.goTo(0);
    else if (key === "End") this.goTo(Infinity);
    else return false;
    return true;
  }

  hostDisconnected(): void {
    this.pause();
  }

  private get stride(): number {
    return Math.ceil((SHORTEST_TICK_MS * this.speed) / STEP_MS);
  }

  private schedule(): void {
    this.timer = setTimeout(() => this.tick(), (STEP_MS * this.stride) / this.speed);
    this.host.requestUpdate();
  }

  private tick(): void {
    const end = this.timeline.end();
    const next = Math.min(this.timeline.position() + this.stride, end);
    this.timeline.seek(next);
    if (next < end) this.schedule();
    else this.pause();
  }
}
