import wasmAddress from "../../../build/wasm/anf_bg.wasm?url";
import { compileModule } from "../api/compile-module.js";
import { fromBase64 } from "../link/base64.js";
import { EngineClient } from "../worker/client.js";
// Inline, because a worker's script must have the origin of the page, which may be a host's or none.
import EngineWorker from "../worker/worker.ts?worker&inline";

let engine: EngineClient | undefined;
let module: Promise<WebAssembly.Module> | undefined;

/** The one engine of this document: one download and one worker, however many workbenches use it. */
export function sharedEngine(): EngineClient {
  engine ??= new EngineClient(() => new EngineWorker(), engineModule);
  return engine;
}

function engineModule(): Promise<WebAssembly.Module> {
  module ??= load().catch((error: unknown) => {
    // The next attempt may find the network back.
    module = undefined;
    throw error;
  });
  return module;
}

async function load(): Promise<WebAssembly.Module> {
  if (!wasmAddress.startsWith("data:")) return compileModule(new URL(wasmAddress, document.baseURI));
  // Decoded here, as fetching it would need `connect-src data:` in the page's policy.
  return WebAssembly.compile(fromBase64(wasmAddress.slice(wasmAddress.indexOf(",") + 1)));
}
