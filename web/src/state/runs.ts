import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Span, Summary } from "../api/generated.js";
import type { Source } from "../worker/protocol.js";
import { formInfo, openedIn, showsGraph } from "./catalog.js";
import { locationOfRun, type RunLocation } from "./location.js";
import { Run, type RunResult } from "./run.js";
import type { Session } from "./session.js";
import type { Column, Pipeline, View } from "./view.js";

/** How much of a state a column has room for. */
export interface StateWindow {
  width: number;
  skipFrames: number;
}

export const FRAMES_FETCHED = 60;
const FIRST_WINDOW: StateWindow = { width: 50, skipFrames: 0 };

type Host = ReactiveControllerHost & {
  session: Session;
  view: View;
  program: Source | undefined;
  isConnected: boolean;
};

function lastPosition(summaries: Summary[], pace: View["pace"]): number {
  return Math.max(0, ...summaries.map(({ events, steps }) => (pace === "event" ? events + 1 : steps)));
}

const handles = (runs: Run[]): string => runs.map((run) => run.ticket.handle).join();

/** What is opened in a column's picture, if it shows one. */
function opened(column: Column | undefined): string[] | undefined {
  return column?.show === "memory" ? openedIn(column) : undefined;
}

/** The runs of a view's columns, and their states at the view's position. All columns change together. */
export class Runs implements ReactiveController {
  results: RunResult[] = [];
  runs: Run[] = [];
  private readonly host: Host;
  private readonly windows: StateWindow[] = [];
  private followed = 0;
  private place = "";
  /** The handles of the runs that `results` are of. */
  private answered = "";
  private stale = false;
  private fetching = false;

  constructor(host: Host) {
    this.host = host;
    host.addController(this);
    host.session.resumed.addEventListener("resume", () => {
      for (const run of this.runs) run.resume();
    });
  }

  get summaries(): Summary[] {
    return this.results.flatMap(({ progress }) => (progress ? [progress.summary] : []));
  }

  get running(): boolean {
    return this.runs.some((run) => run.running);
  }

  /** Whether a run goes on after its first slice. */
  get long(): boolean {
    return this.runs.some((run) => run.progress?.finished === false);
  }

  /** Whether the results are still those of earlier runs. */
  get starting(): boolean {
    return this.answered !== handles(this.runs);
  }

  /** Whether `results` are of runs that go on. Finished ones stay on show until the next have something to show. */
  get unfinished(): boolean {
    const isComplete = this.results.length > 0 && this.results.every(({ progress }) => progress?.finished !== false);
    return this.running && !(this.starting && isComplete);
  }

  get pending(): boolean {
    return this.fetching || this.running;
  }

  /** The redex to light in the source and the forms: that of the column last pointed at. */
  get redex(): Span | undefined {
    return (this.results[this.followed] ?? this.results[0])?.snapshot?.state.source;
  }

  /** Where the run stands in a form that has a graph. */
  locationIn(code: Pipeline): RunLocation | undefined {
    if (this.starting || !formInfo(code.form).graph) return undefined;
    return locationOfRun(code, this.host.view.columns, this.results, this.followed);
  }

  /** Of the present program's runs, the one that has come furthest. */
  get furthest(): Summary | undefined {
    return this.runs.flatMap(({ progress }) => progress?.summary ?? []).sort((a, b) => b.events - a.events)[0];
  }

  /** The column that a move is measured on: the one last pointed at, unless its run ends before this position. */
  leader(position: number): number {
    const ends = this.runs.map(({ progress }) =>
      progress ? lastPosition([progress.summary], this.host.view.pace) : -1,
    );
    return (ends[this.followed] ?? -1) >= position ? this.followed : ends.indexOf(Math.max(...ends));
  }

  follow(index: number): void {
    if (index === this.followed) return;
    this.followed = index;
    this.host.requestUpdate();
  }

  /** The last position. */
  get end(): number {
    return this.endBy(this.host.view.pace);
  }

  endBy(pace: View["pace"]): number {
    return lastPosition(this.summaries, pace);
  }

  /** The position at which a column is at that step, or else at the event after it or `before` it. */
  async positionOf(index: number, step: number, pace: View["pace"], before = false): Promise<number> {
    if (pace === "step" || (step === 0 && !before)) return step;
    const ticket = this.runs[index]?.ticket;
    const asked = ticket && this.host.session.engine.call("states", [ticket, step, step, { frames: 0, brief: true }]);
    const [state] = (await asked?.catch(() => [])) ?? [];
    return (state?.events ?? 0) + (before && !state?.event ? 0 : 1);
  }

  look(index: number, wanted: Partial<StateWindow>): void {
    const before = this.windows[index] ?? FIRST_WINDOW;
    const after = { ...before, ...wanted };
    this.windows[index] = after;
    if (after.width !== before.width || after.skipFrames !== before.skipFrames) this.refresh();
  }

  hostUpdate(): void {
    const { view, program, session, isConnected } = this.host;
    const spare = new Set(this.runs);
    const columns = isConnected && view.mode === "run" ? view.columns : [];
    const runs =
      program === undefined
        ? []
        : columns.map((column) => {
            const run = [...spare].find((other) => other.serves(program, column, view));
            if (!run) return new Run(session, program, column, view, () => this.refresh());
            spare.delete(run);
            run.refuel(view.fuel);
            return run;
          });
    for (const run of spare) run.free();
    const place = `${view.pace} ${view.position} ${handles(runs)} ${JSON.stringify([columns.map(opened), view.panes.some(showsGraph)])}`;
    if (place === this.place) return;
    this.place = place;
    this.runs = runs;
    this.refresh();
  }

  hostDisconnected(): void {
    for (const run of this.runs.splice(0)) run.free();
  }

  private get begun(): boolean {
    return this.runs.every((run) => run.progress || run.problem);
  }

  /** Requests made while one is under way become one, so scrubbing never builds a queue. */
  private async refresh(): Promise<void> {
    this.stale = true;
    if (this.fetching || !this.begun) return;
    this.fetching = true;
    while (this.stale && this.begun) {
      this.stale = false;
      const { runs } = this;
      const { pace, columns, panes } = this.host.view;
      const summaries = runs.flatMap(({ progress }) => progress?.summary ?? []);
      const position = Math.min(this.host.view.position, lastPosition(summaries, pace));
      const place = { pace, position, brief: true, frames: FRAMES_FETCHED, trail: panes.some(showsGraph) };
      const results = await Run.resultsAt(
        runs.map((run, index) => [
          run,
          { ...place, ...(this.windows[index] ?? FIRST_WINDOW), open: opened(columns[index]) },
        ]),
      );
      if (handles(runs) === handles(this.runs)) {
        this.results = results;
        this.answered = handles(runs);
        this.host.requestUpdate();
      }
    }
    this.fetching = false;
    this.host.requestUpdate();
  }
}
