import { JobError, STOPPED } from "./problem.js";

/** A large graph takes seconds, so a worker lays it out. One that is no longer wanted is ended. */
export function layOutIn<Placed>(LayoutWorker: new () => Worker, plan: unknown, signal: AbortSignal): Promise<Placed> {
  if (signal.aborted) return Promise.reject(new JobError(STOPPED));
  const worker = new LayoutWorker();
  return new Promise<Placed>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Placed>) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new JobError({ code: "engine", message: "The graph could not be laid out." }));
    };
    signal.addEventListener("abort", () => reject(new JobError(STOPPED)));
    worker.postMessage(plan);
  }).finally(() => worker.terminate());
}
