import type { Dialect, ExerciseKind, Form, Grammar, Machine, Names, Pace, RuleSet, Span, Task } from "./generated.js";

export interface ReadOptions {
  /** Default: the one that the `#lang` line or DrRacket's header names, else that of the file, else `"none"`. */
  dialect?: Dialect | undefined;
  /** Only its extension matters. */
  fileName?: string | undefined;
}

export interface ParseOptions {
  /** The grammars to try. Default `["monadic", "anf", "strict-anf", "abnf"]`. */
  grammars?: readonly Grammar[] | undefined;
}

export interface NormalizeOptions {
  /** A functional form. Default `"anf"`. */
  form?: Form | undefined;
  /** Default `"needed"`. */
  names?: Names | undefined;
  /** The column at which lines break. Default 80. */
  width?: number | undefined;
}

export interface CompileOptions extends NormalizeOptions {
  /** `"imperative"`, `"abnf"` (the default), `"asm"` or `"ssa"`. */
  form?: Form | undefined;
  /** The form that code is generated from: `"monadic"` (the default) or an ANF. */
  via?: Form | undefined;
  /** Splice each `begin` that stands in a `begin`. Default true. */
  flatten?: boolean | undefined;
  /** Write `"ssa"` with φs, and not with the parameters of blocks. Default false. */
  phi?: boolean | undefined;
}

export interface GraphOptions extends CompileOptions {
  /** `"ssa"` (the default) or `"asm"`. */
  form?: Form | undefined;
}

export interface ShowOptions extends CompileOptions {
  /** Any form. Default `"anf"`. */
  form?: Form | undefined;
}

export interface RunOptions {
  /** Default `"ck"`. */
  machine?: Machine | undefined;
  /** Default `"core"`; `"anf"` on the ANF machines, `"abnf"` on the imperative ones, `"cps"` on `cps-ce`, `"ssa"` on `vm`. */
  form?: Form | undefined;
  via?: Form | undefined;
  names?: Names | undefined;
  /** The most steps to take. Default 10,000,000. */
  fuel?: number | undefined;
  /** What `read` and its kin read. Default `""`. */
  input?: string | undefined;
}

export interface StateOptions {
  /** How many of the innermost frames to leave out. Default 0. */
  skipFrames?: number | undefined;
  /** The most frames to give. Default 50, at most 1,000. */
  frames?: number | undefined;
  /** The column at which the control's lines break. Default 80. */
  width?: number | undefined;
  /** Show only the code next to the redex, and `…` for the rest. Default false. */
  brief?: boolean | undefined;
}

export interface MemoryOptions {
  /** The `id` of each thing that is to show more, as often as it has been opened. `"stack"` shows more calls. */
  open?: readonly string[] | undefined;
}

/** What `find` looks for. */
export type Goal =
  /** The next or previous time that this piece of the source is the redex. */
  | { to: "redex"; source: Span }
  /** The next or previous position, with a whole call counting as one. */
  | { to: "over" }
  /** The return from the present call, or that call itself. */
  | { to: "out" }
  /** The step that prints the output at this offset, in UTF-16 units. */
  | { to: "output"; offset: number }
  /** The step that gave its present value to the binding with this `id`. By event, the last position before it. */
  | { to: "binding"; id: string };

export interface FindOptions {
  /** What positions count. Default `"step"`. */
  pace?: Pace | undefined;
  /** The position to start from. Default 0. */
  from?: number | undefined;
  /** Default false. */
  backward?: boolean | undefined;
  /** Do about as much work as so many steps, and leave the rest for the next call. Default `Infinity`. */
  effort?: number | undefined;
}

export interface RewriteOptions {
  /** Default `"A"`. */
  rules?: RuleSet | undefined;
  /** The column at which lines break. Default 80. */
  width?: number | undefined;
}

export interface TaskOptions {
  /** Default `"anf"`. */
  task?: Task | undefined;
  /** The column at which the lines of a listing break. Default 80. */
  width?: number | undefined;
}

export interface PredictOptions {
  /** Which reduction to ask about, counted from 0. Default 0. */
  round?: number | undefined;
  /** Default 80. */
  width?: number | undefined;
}

export interface Guess {
  /** One of the prediction's `candidates`. */
  redex: Span;
  /** What that subterm becomes. */
  result: string;
}

export interface PracticeOptions {
  /** Default `"convert"`. */
  kind?: ExerciseKind | undefined;
  /** Default `"anf"`. */
  task?: Task | undefined;
  /** Default 1. */
  level?: 1 | 2 | 3 | undefined;
  /** A whole number from 0 up. Default 0. */
  seed?: number | undefined;
}
