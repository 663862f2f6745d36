import { compileResponse } from "../api/compile-module.js";
import { JobError } from "./problem.js";

/** `received` and `size` count the engine's own bytes, however the host compresses them. */
export type DownloadState =
  | { phase: "idle" | "done" }
  | { phase: "loading"; received: number; size: number }
  | { phase: "failed"; message: string };

/** Fetches and compiles the engine, once. It sends `phase` when its phase changes, and `progress` as bytes arrive. */
export class EngineDownload extends EventTarget {
  state: DownloadState = { phase: "idle" };
  private readonly source: URL | (() => BufferSource);
  private readonly size: number;
  private module: Promise<WebAssembly.Module> | undefined;

  /**
   * `source` is the engine's address, or gives its bytes if they are in the script.
   * `size` must come from the build, since a host's Content-Length is the compressed size, or is absent.
   */
  constructor(source: URL | (() => BufferSource), size: number) {
    super();
    this.source = source;
    this.size = size;
  }

  /** Whether the page has something to say in place of results: how far the download has come, or that it failed. */
  get isPending(): boolean {
    return this.state.phase === "loading" || this.state.phase === "failed";
  }

  /** Rejects with a `JobError`. A call after a failure tries again. */
  load(): Promise<WebAssembly.Module> {
    this.module ??= this.compile().then(
      (module) => {
        this.enter({ phase: "done" });
        return module;
      },
      (error: unknown) => {
        const message = explain(error);
        this.module = undefined;
        this.enter({ phase: "failed", message });
        throw new JobError({ code: "download", message });
      },
    );
    return this.module;
  }

  private async compile(): Promise<WebAssembly.Module> {
    const { source, size } = this;
    if (!(source instanceof URL)) return WebAssembly.compile(source());
    // What failed may be in the cache, such as the login page of a wireless network.
    const cache = this.state.phase === "failed" ? "reload" : "default";
    const loading = { phase: "loading" as const, received: 0, size };
    this.enter(loading);
    const response = await fetch(source, { cache });
    if (!response.ok) throw new HttpError(response.status);
    const count = new WritableStream<Uint8Array>({
      write: (chunk) => {
        loading.received = Math.min(loading.received + chunk.length, size);
        this.dispatchEvent(new Event("progress"));
      },
    });
    // A copy is counted, since browsers keep the compiled code only of a response that they fetched themselves.
    const [, compiled] = await Promise.allSettled([response.clone().body?.pipeTo(count), compileResponse(response)]);
    if (compiled.status === "fulfilled") return compiled.value;
    throw loading.received < size ? new Error("The download was cut short.") : compiled.reason;
  }

  private enter(state: DownloadState): void {
    this.state = state;
    this.dispatchEvent(new Event("phase"));
  }
}

class HttpError extends Error {
  constructor(status: number) {
    super(`the server answered ${status}`);
  }
}

function explain(error: unknown): string {
  // The bytes came but were refused, as when the page's security policy forbids WebAssembly.
  if (error instanceof WebAssembly.CompileError) return `The engine could not start. ${error.message}`;
  // Once a site is updated, only a reload learns the new engine's address.
  if (error instanceof HttpError)
    return `The engine could not be downloaded: ${error.message}. Try again, or reload the page.`;
  return "The engine could not be downloaded. Check the connection.";
}
