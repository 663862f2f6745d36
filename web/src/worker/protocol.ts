import type { Diagnostic, Line, Parsed, Profile, RuleSet, State, Summary } from "../api/generated.js";
import type { RunOptions, StateOptions } from "../api/options.js";
import type { Service } from "./service.js";

export interface Analysis {
  source: string;
  parsed: Parsed;
  outline: Uint32Array;
}

/** Names a run, and says enough for a new worker to make it again. */
export interface RunTicket {
  handle: number;
  source: string;
  options: RunOptions & { fuel: number };
  /** How far the run is known to have come. */
  steps: number;
}

export interface Progress {
  finished: boolean;
  summary: Summary;
  profile: Profile;
}

export interface Place extends StateOptions {
  pace: "event" | "step";
  position: number;
}

export interface Snapshot {
  state: State;
  /** The administrative steps since the event before: their count, and the rules of the first few. */
  spent: number;
  spentRules: string[];
}

/** Names a term being rewritten, and says enough for a new worker to make it again. */
export interface TermTicket {
  handle: number;
  source: string;
  rules: RuleSet;
  path: readonly number[];
}

export interface Derivation {
  from: number;
  lines: Line[];
}

export type Method = keyof Service;
export type Arguments<M extends Method> = Parameters<Service[M]>;
export type Result<M extends Method> = ReturnType<Service[M]>;

export type Request = { kind: "start"; module: WebAssembly.Module } | { kind: "call"; method: Method; args: unknown[] };

export type Reply =
  | { kind: "ready" }
  | { kind: "begun" }
  | { kind: "value"; value: unknown }
  | { kind: "refused"; diagnostic: Diagnostic }
  | { kind: "crashed"; message: string };
