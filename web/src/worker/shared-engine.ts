import address from "../../../build/wasm/anf_bg.wasm?url";
import { fromBase64 } from "../text/base64.js";
import { EngineClient } from "./client.js";
import { EngineDownload } from "./engine-download.js";
// Inline, because a worker's script must have the origin of the page, which may be a host's or none.
import EngineWorker from "./worker.ts?worker&inline";

/** The size of the engine's file, which vite.config.ts fills in. */
declare const ENGINE_BYTES: number;

let engine: EngineClient | undefined;

/** The one engine of this document: its download and its worker serve however many workbenches use it. */
export function sharedEngine(): EngineClient {
  engine ??= new EngineClient(() => new EngineWorker(), new EngineDownload(source(), ENGINE_BYTES));
  return engine;
}

function source(): URL | (() => BufferSource) {
  if (!address.startsWith("data:")) return new URL(address, document.baseURI);
  // Decoded here, as fetching it would need `connect-src data:` in the page's policy.
  return () => fromBase64(address.slice(address.indexOf(",") + 1));
}
