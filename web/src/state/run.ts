import { type Problem, problemOf } from "../worker/problem.js";
import type { Place, Progress, RunTicket, Snapshot, Source } from "../worker/protocol.js";
import type { Session } from "./session.js";
import type { Column, View } from "./view.js";

/** What a column draws. */
export interface RunResult {
  /** Differs from run to run, so that a column does not animate from one to the next. */
  handle?: number;
  progress?: Progress | undefined;
  snapshot?: Snapshot | undefined;
  problem?: Problem | undefined;
}

/** One machine's run in the worker, driven slice by slice. */
export class Run {
  readonly ticket: RunTicket;
  progress: Progress | undefined;
  problem: Problem | undefined;
  private readonly session: Session;
  private readonly changed: () => void;
  private readonly life = new AbortController();
  private job: AbortController | undefined;
  private seen: { key: string; snapshot: Snapshot; settled: boolean } | undefined;

  constructor(session: Session, source: Source, column: Column, { fuel, input }: View, changed: () => void) {
    this.session = session;
    this.changed = changed;
    this.ticket = { handle: session.engine.newHandle(), source, options: { ...column, fuel, input }, steps: 0 };
    this.drive();
  }

  /** Whether this is the run of that column, or can become it with more fuel. */
  serves(source: Source, { machine, form, via, names }: Column, { fuel, input }: View): boolean {
    const own = this.ticket.options;
    const same = own.machine === machine && own.form === form && own.via === via && own.names === names;
    return same && own.fuel <= fuel && own.input === input && this.ticket.source === source;
  }

  get running(): boolean {
    return this.job !== undefined;
  }

  refuel(fuel: number): void {
    if (fuel === this.ticket.options.fuel) return;
    this.ticket.options.fuel = fuel;
    this.drive();
  }

  resume(): void {
    if (!this.progress?.finished) this.drive();
  }

  async resultAt(place: Place): Promise<RunResult> {
    const { progress, problem } = this;
    if (!progress || problem) return { problem };
    const key = JSON.stringify(place);
    try {
      if (this.seen?.key !== key || !this.seen.settled) {
        const snapshot = await this.session.engine.call("snapshot", [this.ticket, place], this.life.signal);
        // The last state so far is not the same once the run goes on.
        this.seen = { key, snapshot, settled: snapshot.state.step < progress.summary.steps };
      }
      return { handle: this.ticket.handle, progress, snapshot: this.seen.snapshot };
    } catch (error) {
      return { problem: problemOf(error) };
    }
  }

  free(): void {
    this.job?.abort();
    this.life.abort();
    this.session.engine.release(this.ticket.handle);
  }

  private async drive(): Promise<void> {
    if (this.job) return;
    this.job = new AbortController();
    this.problem = undefined;
    try {
      await this.session.perform(async (call) => {
        let fuel: number;
        do {
          fuel = this.ticket.options.fuel;
          this.progress = await call("advance", this.ticket);
          this.ticket.steps = this.progress.summary.steps;
          this.changed();
        } while (!this.progress.finished || fuel < this.ticket.options.fuel);
      }, this.job);
    } catch (error) {
      const problem = problemOf(error);
      // What was run before a stop can still be read.
      if (problem.code !== "stopped" || !this.progress) this.problem = problem;
    }
    this.job = undefined;
    if (!this.life.signal.aborted) this.changed();
  }
}
