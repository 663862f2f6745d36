import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { EngineClient } from "../worker/client.js";
import type { Arguments, Method, Result } from "../worker/messages.js";

/** Work that ends sooner than this is not worth a progress bar. */
const SLOW_MS = 500;

/** One workbench's use of the shared engine: its jobs can be stopped and resumed together. */
export class Session implements ReactiveController {
  /** Whether some job has been under way for a while. */
  slow = false;
  /** Whether the user stopped the work, and has asked for none since. */
  stopped = false;
  readonly resumed = new EventTarget();
  private readonly host: ReactiveControllerHost & { engine: EngineClient };
  /** Each job under way, with the timer that will count it as slow. */
  private readonly jobs = new Map<AbortController, ReturnType<typeof setTimeout> | undefined>();
  private readonly slowJobs = new Set<AbortController>();

  constructor(host: ReactiveControllerHost & { engine: EngineClient }) {
    this.host = host;
    host.addController(this);
  }

  get engine(): EngineClient {
    return this.host.engine;
  }

  /** Does work that `job.abort()` and `stop()` can both cancel. */
  async perform<T>(work: (call: Call) => Promise<T>, job = new AbortController()): Promise<T> {
    this.jobs.set(job, undefined);
    this.time(job);
    try {
      const { signal } = job;
      const call: Ask = (method, ...args) => this.engine.call(method, args, signal);
      return await work(Object.assign(call, { signal }));
    } finally {
      clearTimeout(this.jobs.get(job));
      this.jobs.delete(job);
      if (this.slowJobs.delete(job)) this.report();
    }
  }

  stop(): void {
    this.stopped = true;
    for (const job of this.jobs.keys()) job.abort();
    this.host.requestUpdate();
  }

  resume(): void {
    if (!this.stopped) return;
    this.stopped = false;
    this.resumed.dispatchEvent(new Event("resume"));
    this.host.requestUpdate();
  }

  hostConnected(): void {
    this.engine.download.addEventListener("phase", this.followDownload);
  }

  hostDisconnected(): void {
    this.engine.download.removeEventListener("phase", this.followDownload);
    for (const job of this.jobs.keys()) job.abort();
  }

  /** Whichever figure starts the download again, the jobs that failed with it are resumed in all of them. */
  private readonly followDownload = (): void => {
    for (const job of this.jobs.keys()) this.time(job);
    if (this.engine.download.state.phase !== "failed") this.resumed.dispatchEvent(new Event("resume"));
    this.host.requestUpdate();
  };

  /** The wait for the engine's download does not count, since that has a progress bar of its own. */
  private time(job: AbortController): void {
    if (this.engine.download.state.phase !== "done") return;
    const countAsSlow = () => {
      this.slowJobs.add(job);
      this.report();
    };
    this.jobs.set(job, setTimeout(countAsSlow, SLOW_MS));
  }

  private report(): void {
    this.slow = this.slowJobs.size > 0;
    this.host.requestUpdate();
  }
}

type Ask = <M extends Method>(method: M, ...args: Arguments<M>) => Promise<Result<M>>;

/** Asks the engine, as part of a job that `signal` cancels. */
export type Call = Ask & { signal: AbortSignal };
