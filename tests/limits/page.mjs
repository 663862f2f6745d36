// The workers share one compiled engine, so that the browser optimizes it only once.
const engine = await WebAssembly.compileStreaming(fetch("../../build/wasm/anf_bg.wasm"));

/** Gives the outcome of each check of a group. */
export function runInWorker(group) {
  const worker = new Worker("worker.mjs", { type: "module" });
  worker.postMessage({ engine, group });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  }).finally(() => worker.terminate());
}
