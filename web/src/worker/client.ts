import type { EngineDownload } from "./engine-download.js";
import type { Arguments, Method, Reply, Request, Result } from "./messages.js";
import { JobError, STOPPED } from "./problem.js";

/** How long a cancelled job may go on before its worker is replaced. */
const GRACE_MS = 1000;
/** An idle worker that does not take up a job within this time has died without a word. */
const SILENCE_MS = 4000;
const IDLE_WAIT_MS = 50;

interface Job {
  method: Method;
  args: unknown[];
  signal: AbortSignal | undefined;
  retried: boolean;
  resolve(value: unknown): void;
  reject(error: JobError): void;
}

/** Talks to the engine's worker, one job at a time, and replaces the worker when it dies or will not stop. */
export class EngineClient {
  readonly download: EngineDownload;
  private readonly spawn: () => Worker;
  private worker: Worker | undefined;
  private ready = false;
  private queue: Job[] = [];
  private current: Job | undefined;
  private silence: ReturnType<typeof setTimeout> | undefined;
  private handles = 0;
  private readonly idleWaiters: (() => void)[] = [];

  constructor(spawn: () => Worker, download: EngineDownload) {
    this.spawn = spawn;
    this.download = download;
  }

  /** A name for a run or a term in the worker. Give it to `release` afterwards. */
  newHandle(): number {
    return ++this.handles;
  }

  release(handle: number): void {
    // A worker that fails has let go of everything.
    const waiting = this.queue.find(({ method }) => method === "release");
    if (waiting) waiting.args.push(handle);
    else if (this.worker) this.call("release", [handle]).catch(() => {});
  }

  /** Rejects with a `JobError`. */
  call<M extends Method>(method: M, args: Arguments<M>, signal?: AbortSignal): Promise<Result<M>> {
    const settled = new AbortController();
    const result = new Promise((resolve, reject) => {
      if (signal?.aborted) throw new JobError(STOPPED);
      const job: Job = { method, args, signal, retried: false, resolve, reject };
      signal?.addEventListener("abort", () => this.cancel(job), { signal: settled.signal });
      // Forms are quick and are what a typist is watching, so they go before the slices of a run.
      const before = method === "show" ? this.queue.findIndex((other) => other.method !== "show") : -1;
      this.queue.splice(before < 0 ? this.queue.length : before, 0, job);
      // Whatever else one change asks for is queued first.
      queueMicrotask(() => this.dispatch());
    });
    return result.finally(() => settled.abort()) as Promise<Result<M>>;
  }

  /** Waits, but not long, until the jobs that are under way are done. Their results can then be drawn in one frame. */
  whenIdle(): Promise<void> {
    if (!this.current) return Promise.resolve();
    return new Promise((resolve) => {
      this.idleWaiters.push(resolve);
      setTimeout(resolve, IDLE_WAIT_MS);
    });
  }

  private cancel(job: Job): void {
    job.reject(new JobError(STOPPED));
    this.queue = this.queue.filter((other) => other !== job);
    if (this.current !== job) return;
    setTimeout(() => {
      if (this.current === job) this.fail(STOPPED.message);
    }, GRACE_MS);
  }

  /** A worker that has just answered need not show that it is alive. */
  private dispatch(hasAnswered = false): void {
    if (this.current) return;
    if (!this.worker && this.queue.length > 0) this.start();
    const job = this.ready ? this.queue.shift() : undefined;
    if (!job) return;
    this.current = job;
    if (!hasAnswered) this.silence = setTimeout(() => this.fail("It does not answer."), SILENCE_MS);
    this.send({ kind: "call", method: job.method, args: job.args, acknowledge: !hasAnswered });
  }

  private async start(): Promise<void> {
    let worker: Worker | undefined;
    const ifCurrent = (action: () => void) => this.worker === worker && action();
    try {
      worker = this.spawn();
      this.worker = worker;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => ifCurrent(() => this.receive(data));
      worker.onmessageerror = () => ifCurrent(() => this.fail("A message was lost."));
      worker.onerror = (event) => {
        event.preventDefault();
        ifCurrent(() => this.fail(event.message ?? "Its worker did not load."));
      };
      const module = await this.download.load();
      ifCurrent(() => this.send({ kind: "start", module }));
    } catch (error) {
      ifCurrent(() => this.fail(error));
    }
  }

  private send(request: Request): void {
    this.worker?.postMessage(request);
  }

  private receive(reply: Reply): void {
    clearTimeout(this.silence);
    if (reply.kind === "begun") return;
    if (reply.kind === "crashed") {
      this.fail(reply.message);
      return;
    }
    if (reply.kind === "ready") this.ready = true;
    else if (reply.kind === "value") this.current?.resolve(reply.value);
    else this.current?.reject(new JobError(reply.diagnostic));
    // A slice of a run is followed by a request for its state.
    const isIdle = this.queue.length === 0 && this.current?.method !== "advance";
    for (const resolve of isIdle ? this.idleWaiters.splice(0) : []) resolve();
    this.current = undefined;
    this.dispatch(true);
  }

  /** Drops the worker. Its job gets one more try; if it never started, no job does. */
  private fail(reason: unknown): void {
    const { current, ready } = this;
    clearTimeout(this.silence);
    this.worker?.terminate();
    this.worker = undefined;
    this.current = undefined;
    this.ready = false;
    if (!ready) {
      const message = `The engine could not start. ${reason}`;
      const error = reason instanceof JobError ? reason : new JobError({ code: "engine", message });
      for (const job of this.queue.splice(0)) job.reject(error);
    } else if (current && !current.retried && !current.signal?.aborted) {
      current.retried = true;
      this.queue.unshift(current);
    } else current?.reject(new JobError({ code: "engine", message: `The engine failed on this program. ${reason}` }));
    this.dispatch();
  }
}
