/** Runs an action at once, and then at most once an interval. The last request is never lost. */
export class Throttle {
  private readonly action: () => void;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private owed = false;

  constructor(action: () => void) {
    this.action = action;
  }

  request(interval: number): void {
    this.owed = true;
    if (this.timer !== undefined) return;
    this.flush();
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.owed) this.request(interval);
    }, interval);
  }

  /** Runs the action now if it is owed. */
  flush(): void {
    if (!this.owed) return;
    this.owed = false;
    this.action();
  }
}
