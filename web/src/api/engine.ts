import * as wasm from "../../../build/wasm/anf.js";
import type {
  Diagnostic,
  Line,
  Neighbourhood,
  Output,
  Parsed,
  Profile,
  Redex,
  Shown,
  State,
  Summary,
  TermView,
} from "./generated.js";
import type {
  CompileOptions,
  NormalizeOptions,
  RewriteOptions,
  RunOptions,
  ShowOptions,
  StateOptions,
} from "./options.js";

/** What every function throws. */
export type AnfError = Error & Diagnostic;

/** One run of one machine. It holds memory until `free` is called. */
export interface Trace {
  summary(): Summary;
  /** Any state from 0 to `summary().steps`, in any order. */
  state(step: number, options?: StateOptions): State;
  /** The state whose next step is that event, counted from 0; the last state for any later number. */
  stepOfEvent(event: number): number;
  profile(): Profile;
  /** Does about as much work as `steps` plain steps. True once the run has ended or its fuel is spent. */
  advance(steps: number): boolean;
  /** Allows `steps` more steps, which `advance` then takes. */
  refuel(steps: number): void;
  free(): void;
}

/** A term being rewritten. It holds memory until `free` is called. */
export interface Rewriting {
  readonly text: string;
  /** The index of each redex picked so far. */
  readonly path: number[];
  /** One for each different next term, outermost and leftmost first. */
  redexes(): Redex[];
  step(index: number): void;
  /** Undoes one step, if there is one. */
  back(): void;
  /** Steps to the normal form. */
  finish(): void;
  /** Replaces the history with the steps of `path`. */
  follow(path: readonly number[]): void;
  view(width?: number): TermView;
  /** At most `count` lines of the derivation; there are `path.length + 1` in all. */
  derivation(from: number, count: number, width?: number): Line[];
  /** The term at the end of `path` and the terms one step on. The current term stays. */
  explore(path: readonly number[]): Neighbourhood;
  free(): void;
}

/** Starts the engine from its compiled module. Everything below is synchronous afterwards. */
export async function instantiate(module: WebAssembly.Module | BufferSource | Response): Promise<void> {
  memory = (await wasm.default({ module_or_path: module })).memory;
}

let memory: WebAssembly.Memory | undefined;

function ready(): WebAssembly.Memory {
  if (!memory) throw new Error("Call `await init()` before any other function of anf-playground.");
  return memory;
}

/** The size of the engine's memory, in bytes. It never shrinks. */
export function memorySize(): number {
  return ready().buffer.byteLength;
}

/** Reads a program, and says which grammars it fits. */
export function parse(source: string): Parsed {
  ready();
  return wasm.parse(source);
}

/** The start and end of each subterm of the source, as pairs of UTF-16 offsets: ascending, outer before inner. */
export function outline(source: string): Uint32Array {
  ready();
  return wasm.outline(source);
}

/** Gives a functional form of a program. */
export function normalize(source: string, options?: NormalizeOptions): Output {
  ready();
  return wasm.normalize(source, options);
}

/** Gives an imperative form of a program. */
export function compile(source: string, options?: CompileOptions): Output {
  ready();
  return wasm.compile(source, options);
}

/** Gives any form of a program, with its highlighting and source map. */
export function show(source: string, options?: ShowOptions): Shown {
  ready();
  return wasm.show(source, options);
}

/** Runs a machine until it ends or its fuel is spent. */
export function run(source: string, options?: RunOptions): Trace {
  ready();
  return wasm.run(source, options);
}

/** Loads a machine without running it, so that `advance` can run it in slices. */
export function start(source: string, options?: RunOptions): Trace {
  ready();
  return wasm.start(source, options);
}

/** Starts rewriting a program by hand. */
export function rewrite(source: string, options?: RewriteOptions): Rewriting {
  ready();
  return wasm.rewrite(source, options);
}
