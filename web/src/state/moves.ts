import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Occurrences, Span } from "../api/generated.js";
import type { Goal } from "../api/options.js";
import { problemOf } from "../worker/problem.js";
import type { Player } from "./player.js";
import { Query } from "./query.js";
import type { Run } from "./run.js";
import type { Runs } from "./runs.js";
import type { Session } from "./session.js";
import type { View } from "./view.js";

type Host = ReactiveControllerHost & { session: Session; view: View; runs: Runs; isConnected: boolean };

/** The worker searches for one slice at a time, and goes on when it is asked the same again. */
async function untilFinished<T extends { finished: boolean }>(ask: () => Promise<T>): Promise<T> {
  for (;;) {
    const found = await ask();
    if (found.finished) return found;
  }
}

/** The moves that need a search. One column is searched, and the others keep to its position. */
export class Moves implements ReactiveController {
  /** Why the last move went nowhere. */
  notice = "";
  private asked = false;
  private readonly host: Host;
  private readonly player: Player;
  private readonly census: Query<[Run, Span, View["pace"], number], Occurrences>;
  /** Covers the moves that have been asked for and not made, which wait for each other. */
  private job: AbortController | undefined;
  private last = Promise.resolve();
  /** The view as the last move found it or left it. Any other change takes the place of those that are under way. */
  private expected: View | undefined;

  constructor(host: Host, player: Player) {
    this.host = host;
    this.player = player;
    host.addController(this);
    this.census = new Query(
      host,
      () => {
        const [run, { mark, pace }] = [host.runs.runs[host.runs.leader(0)], host.view];
        return mark && run?.progress && !run.running ? [run, mark, pace, run.ticket.steps] : undefined;
      },
      (call, { ticket }, mark, pace, _steps) => untilFinished(() => call("occurrences", ticket, mark, pace)),
    );
  }

  /** Whether their bar is on show. */
  get shown(): boolean {
    return this.asked || this.host.view.mark !== undefined;
  }

  get pending(): boolean {
    return this.job !== undefined || this.census.pending;
  }

  /** When the marked subterm is the redex, once that is known. */
  get occurrences(): Occurrences | undefined {
    return this.census.pending || this.census.problem ? undefined : this.census.value;
  }

  show(asked: boolean): void {
    this.asked = asked;
    this.host.requestUpdate();
  }

  go(goal: Goal, backward = false, column?: number): void {
    this.player.pause();
    this.notice = "";
    this.expected = this.host.view;
    const job = this.job ?? new AbortController();
    this.job = job;
    const move = this.last.then(async () => {
      if (!job.signal.aborted) await this.search(job, goal, backward, column);
      if (this.last === move) this.job = undefined;
      this.host.requestUpdate();
    });
    this.last = move;
  }

  hostUpdate(): void {
    const stays = (["position", "pace", "source", "input", "columns", "mark"] as const).every(
      (key) => this.host.view[key] === this.expected?.[key],
    );
    if (stays) return;
    this.job?.abort();
    this.job = undefined;
    this.notice = "";
  }

  private async search(job: AbortController, goal: Goal, backward: boolean, column: number | undefined): Promise<void> {
    const { host, player } = this;
    const from = player.timeline.position();
    const ticket = host.runs.runs[column ?? host.runs.leader(backward ? from : from + 1)]?.ticket;
    if (!ticket) return;
    try {
      const { position } = await host.session.perform(
        (call) => untilFinished(() => call("find", ticket, goal, { pace: host.view.pace, from, backward })),
        job,
      );
      if (position === undefined) this.notice = `Not ${backward ? "before" : "after"} this point.`;
      else player.goTo(position);
      this.expected = host.view;
    } catch (error) {
      if (!job.signal.aborted) this.notice = problemOf(error).message;
    }
  }
}
