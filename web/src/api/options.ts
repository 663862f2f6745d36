import type { Dialect, Form, Grammar, Machine, Names, RuleSet } from "./generated.js";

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
  /** `"imperative"`, `"abnf"` (the default) or `"asm"`. */
  form?: Form | undefined;
  /** The form that code is generated from: `"monadic"` (the default) or an ANF. */
  via?: Form | undefined;
  /** Splice each `begin` that stands in a `begin`. Default true. */
  flatten?: boolean | undefined;
}

export interface ShowOptions extends CompileOptions {
  /** Any form. Default `"anf"`. */
  form?: Form | undefined;
}

export interface RunOptions {
  /** Default `"ck"`. */
  machine?: Machine | undefined;
  /** Default `"core"`; `"anf"` on the ANF machines, `"abnf"` on the imperative ones. */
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

export interface RewriteOptions {
  /** Default `"A"`. */
  rules?: RuleSet | undefined;
  /** The column at which lines break. Default 80. */
  width?: number | undefined;
}
