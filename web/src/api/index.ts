import { compileModule } from "./compile-module.js";
import { instantiate } from "./engine.js";

export type { AnfError, Program, Rewriting, Trace } from "./engine.js";
export {
  check,
  checkPrediction,
  checkSpot,
  compile,
  contrast,
  graph,
  hints,
  live,
  memorySize,
  normalize,
  outline,
  parse,
  practice,
  predict,
  read,
  rewrite,
  run,
  show,
  solution,
  spot,
  start,
} from "./engine.js";
export * from "./generated.js";
export type * from "./options.js";

let started: Promise<void> | undefined;

/**
 * Loads the engine, once; every other function is synchronous afterwards.
 * `wasm` is for a bundler that cannot find the file: give the address or the content of `anf-playground/engine.wasm`.
 */
export function init(wasm?: string | URL | BufferSource | WebAssembly.Module): Promise<void> {
  started ??= load(wasm ?? new URL("../../../build/wasm/anf_bg.wasm", import.meta.url)).catch((error: unknown) => {
    started = undefined;
    throw error;
  });
  return started;
}

async function load(wasm: string | URL | BufferSource | WebAssembly.Module): Promise<void> {
  const isAddress = typeof wasm === "string" || wasm instanceof URL;
  await instantiate(isAddress ? await compileModule(new URL(wasm, globalThis.location?.href)) : wasm);
}
