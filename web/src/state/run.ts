import { type Problem, problemOf } from "../worker/problem.js";
import type { Progress, RunTicket, Snapshot, SnapshotRequest, Source } from "../worker/protocol.js";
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
  private seen: { key: string; answer: Snapshot | { problem: Problem }; settled: boolean } | undefined;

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

  /** What each of some runs draws at its place. Those that have moved are asked for together. */
  static async resultsAt(wanted: (readonly [Run, SnapshotRequest])[]): Promise<RunResult[]> {
    const moved = wanted.filter(([run, place]) => run.progress && !run.problem && !run.has(place));
    const [first] = moved[0] ?? [];
    const progresses = wanted.map(([run]) => run.progress);
    const requests = moved.map(([run, place]): [RunTicket, SnapshotRequest] => [run.ticket, place]);
    const reached = moved.map(([run]) => run.ticket.steps);
    // Asking about a run that has been freed would make it again.
    const job = new AbortController();
    for (const [{ life }] of moved) life.signal.addEventListener("abort", () => job.abort(), { signal: job.signal });
    const answers = await first?.session.engine
      .call("snapshots", [requests], job.signal)
      .catch((error) => moved.map(() => ({ problem: problemOf(error) })));
    job.abort();
    for (const [index, [run, place]] of moved.entries()) {
      const answer = answers?.[index];
      // The last state so far is not the same once the run goes on.
      const settled = answer !== undefined && "state" in answer && answer.state.step < (reached[index] ?? 0);
      run.seen = answer && { key: JSON.stringify(place), answer, settled };
    }
    return wanted.map(([{ ticket, problem, seen }], index) => {
      const progress = progresses[index];
      if (!progress || problem || !seen) return { problem };
      return "state" in seen.answer ? { handle: ticket.handle, progress, snapshot: seen.answer } : seen.answer;
    });
  }

  private has(place: SnapshotRequest): boolean {
    return this.seen?.settled === true && this.seen.key === JSON.stringify(place);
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
