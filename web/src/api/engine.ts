import * as wasm from "../../../build/wasm/anf.js";
import type {
  Checked,
  Contrast,
  Diagnostic,
  FlowGraph,
  Found,
  Hint,
  Line,
  Listing,
  Marked,
  Memory,
  Neighbourhood,
  Occurrences,
  Output,
  Parsed,
  Prediction,
  Profile,
  Redex,
  Shown,
  Span,
  Spot,
  State,
  Summary,
  TermView,
} from "./generated.js";
import type {
  CompileOptions,
  FindOptions,
  Goal,
  GraphOptions,
  Guess,
  MemoryOptions,
  NormalizeOptions,
  ParseOptions,
  PracticeOptions,
  PredictOptions,
  ReadOptions,
  RewriteOptions,
  RunOptions,
  ShowOptions,
  StateOptions,
  TaskOptions,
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
  /** The calls of a state, and what can be reached from them. */
  memory(step: number, options?: MemoryOptions): Memory;
  /** Looks for a position in the run so far. If `effort` was too little, asking the same again goes on. */
  find(goal: Goal, options?: FindOptions): Found;
  /** Where in the run so far a piece of the source is the redex. It goes on as `find` does. */
  occurrences(source: Span, options?: Pick<FindOptions, "pace" | "effort">): Occurrences;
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

/** A program that has been read. Each method is the function of that name. It holds memory until `free` is called. */
export interface Program {
  parse(options?: ParseOptions): Parsed;
  outline(): Uint32Array;
  normalize(options?: NormalizeOptions): Output;
  compile(options?: CompileOptions): Output;
  show(options?: ShowOptions): Shown;
  graph(options?: GraphOptions): FlowGraph;
  live(instruction: number, options?: GraphOptions): string[];
  run(options?: RunOptions): Trace;
  start(options?: RunOptions): Trace;
  rewrite(options?: RewriteOptions): Rewriting;
  check(answer: string, options?: TaskOptions): Checked;
  hints(options?: TaskOptions): Hint[];
  solution(options?: TaskOptions): Listing;
  contrast(answer: string, options?: TaskOptions): Contrast | undefined;
  spot(options?: TaskOptions): Spot;
  checkSpot(picks: readonly Span[], options?: TaskOptions): Marked;
  predict(options?: PredictOptions): Prediction;
  checkPrediction(guess: Guess, options?: PredictOptions): Marked;
  /** The level of `practice` that it is most like: 1, 2 or 3. */
  level(): number;
  /** Its traces and rewritings live on. */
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

/** Reads a program once, for any number of forms and runs. */
export function read(source: string, options?: ReadOptions): Program {
  ready();
  return wasm.read(source, options);
}

function withProgram<T>(source: string, options: ReadOptions | undefined, use: (program: Program) => T): T {
  const program = read(source, options);
  try {
    return use(program);
  } finally {
    program.free();
  }
}

/** So that `sources.map(parse)` works, which passes an index. */
function unlessIndex<T>(options: T | number): T | undefined {
  return typeof options === "number" ? undefined : options;
}

/** Reads a program, and says which grammars it fits. */
export function parse(source: string, options?: (ReadOptions & ParseOptions) | number): Parsed {
  return withProgram(source, unlessIndex(options), (program) => program.parse(unlessIndex(options)));
}

/** The start and end of each subterm of the source, as pairs of UTF-16 offsets: ascending, outer before inner. */
export function outline(source: string, options?: ReadOptions | number): Uint32Array {
  return withProgram(source, unlessIndex(options), (program) => program.outline());
}

/** Gives a functional form of a program. */
export function normalize(source: string, options?: ReadOptions & NormalizeOptions): Output {
  return withProgram(source, options, (program) => program.normalize(options));
}

/** Gives an imperative form of a program. */
export function compile(source: string, options?: ReadOptions & CompileOptions): Output {
  return withProgram(source, options, (program) => program.compile(options));
}

/** Gives any form of a program, with its highlighting and source map. */
export function show(source: string, options?: ReadOptions & ShowOptions): Shown {
  return withProgram(source, options, (program) => program.show(options));
}

/** Gives `ssa` or `asm` as a control-flow graph for each function. */
export function graph(source: string, options?: ReadOptions & GraphOptions): FlowGraph {
  return withProgram(source, options, (program) => program.graph(options));
}

/** The registers that are live just before the instruction with this number in the graph. */
export function live(source: string, instruction: number, options?: ReadOptions & GraphOptions): string[] {
  return withProgram(source, options, (program) => program.live(instruction, options));
}

/** Runs a machine until it ends or its fuel is spent. */
export function run(source: string, options?: ReadOptions & RunOptions): Trace {
  return withProgram(source, options, (program) => program.run(options));
}

/** Loads a machine without running it, so that `advance` can run it in slices. */
export function start(source: string, options?: ReadOptions & RunOptions): Trace {
  return withProgram(source, options, (program) => program.start(options));
}

/** Starts rewriting a program by hand. */
export function rewrite(source: string, options?: ReadOptions & RewriteOptions): Rewriting {
  return withProgram(source, options, (program) => program.rewrite(options));
}

/** Marks a conversion of `source`. A bad answer gets a verdict; only a bad question throws. */
export function check(source: string, answer: string, options?: ReadOptions & TaskOptions): Checked {
  return withProgram(source, options, (program) => program.check(answer, options));
}

/** The subterm to work on, the rule, and that step done; or one hint, if there is no step to take. */
export function hints(source: string, options?: ReadOptions & TaskOptions): Hint[] {
  return withProgram(source, options, (program) => program.hints(options));
}

/** One correct answer. */
export function solution(source: string, options?: ReadOptions & TaskOptions): Listing {
  return withProgram(source, options, (program) => program.solution(options));
}

/** The question and an answer as closed programs, with values that show a difference, unless the answer is no program. */
export function contrast(source: string, answer: string, options?: ReadOptions & TaskOptions): Contrast | undefined {
  return withProgram(source, options, (program) => program.contrast(answer, options));
}

/** Asks for the subterms that break the task's grammar. */
export function spot(source: string, options?: ReadOptions & TaskOptions): Spot {
  return withProgram(source, options, (program) => program.spot(options));
}

/** Marks a choice among the `candidates` of `spot`. An empty one says that nothing is out of place. */
export function checkSpot(source: string, picks: readonly Span[], options?: ReadOptions & TaskOptions): Marked {
  return withProgram(source, options, (program) => program.checkSpot(picks, options));
}

/** Asks which subterm the machine `ck` reduces next, and to what. */
export function predict(source: string, options?: ReadOptions & PredictOptions): Prediction {
  return withProgram(source, options, (program) => program.predict(options));
}

/** Marks a guess at what `predict` asks with the same options. */
export function checkPrediction(source: string, guess: Guess, options?: ReadOptions & PredictOptions): Marked {
  return withProgram(source, options, (program) => program.checkPrediction(guess, options));
}

/** The source of a question, which is the same for the same options. */
export function practice(options?: PracticeOptions): string {
  ready();
  return wasm.practice(options);
}
