import engineAddress from "../../../build/wasm/anf_bg.wasm?url";
import { compileModule } from "../api/compile-module.js";
import { fromBase64 } from "../link/base64.js";
import { EngineClient, type Loader } from "../worker/client.js";
// Inline, because a worker's script must have the origin of the page, which may be a host's or none.
import EngineWorker from "../worker/worker.ts?worker&inline";

let engine: EngineClient | undefined;

/** The one engine of this document: its downloads and its worker serve however many workbenches use it. */
export function sharedEngine(): EngineClient {
  engine ??= new EngineClient(() => new EngineWorker(), loaderOf(engineAddress));
  return engine;
}

function loaderOf(address: string): Loader {
  let module: Promise<WebAssembly.Module> | undefined;
  return () => {
    module ??= load(address).catch((error: unknown) => {
      // The next attempt may find the network back.
      module = undefined;
      throw error;
    });
    return module;
  };
}

async function load(address: string): Promise<WebAssembly.Module> {
  if (!address.startsWith("data:")) return compileModule(new URL(address, document.baseURI));
  // Decoded here, as fetching it would need `connect-src data:` in the page's policy.
  return WebAssembly.compile(fromBase64(address.slice(address.indexOf(",") + 1)));
}
