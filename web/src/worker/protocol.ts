import type { Dialect, Line, Memory, Pace, Parsed, Profile, RuleSet, Span, State, Summary } from "../api/generated.js";
import type { RunOptions, StateOptions } from "../api/options.js";

/** A program, and the dialect that it is to be read in if one was chosen. */
export interface Source {
  text: string;
  dialect: Dialect | undefined;
}

export interface Analysis {
  source: Source;
  parsed: Parsed;
  outline: Uint32Array;
}

/** Names a run, and says enough for a new worker to make it again. */
export interface RunTicket {
  handle: number;
  source: Source;
  options: RunOptions & { fuel: number };
  /** How far the run is known to have come. */
  steps: number;
}

export interface Progress {
  finished: boolean;
  summary: Summary;
  profile: Profile;
}

export interface SnapshotRequest extends StateOptions {
  pace: Pace;
  position: number;
  /** Asks for a picture of the memory too, with these things opened. */
  open?: readonly string[] | undefined;
  /** Asks for the last few events too. */
  trail?: boolean | undefined;
}

export interface Picture extends Memory {
  /** The things that are new since the position before, by `id`, and the slots that differ, by `slotKey`. */
  changed: Set<string>;
}

export interface Snapshot {
  state: State;
  /** The administrative steps since the event before: their count, and the rules of the first few. */
  spent: number;
  spentRules: string[];
  picture?: Picture | undefined;
  /** The sources of the last few events, the latest first. */
  trail?: Span[] | undefined;
}

/** Names a term being rewritten, and says enough for a new worker to make it again. */
export interface TermTicket {
  handle: number;
  source: Source;
  rules: RuleSet;
  path: readonly number[];
}

export interface Derivation {
  from: number;
  lines: Line[];
}
