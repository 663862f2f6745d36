import type { Trace } from "../api/engine.js";
import type { Found, Occurrences, Pace, Span, State } from "../api/generated.js";
import type { FindOptions, Goal, StateOptions } from "../api/options.js";
import { changes } from "./changes.js";
import { isRefusal, type Problem } from "./problem.js";
import { programOf } from "./programs.js";
import type { Progress, RunTicket, Snapshot, SnapshotRequest } from "./protocol.js";

const SLICE_MS = 40;
const STEPS_BETWEEN_CLOCKS = 50_000;
const RULES_NAMED = 6;
const EVENTS_RECALLED = 8;
const VALUES_SHOWN = 1000;
const RULE_ONLY: StateOptions = { frames: 0, brief: true };

/** The worker's runs, by handle. */
export const traces = new Map<number, { trace: Trace; fuel: number }>();

function traceOf({ handle, source, options, steps }: RunTicket): Trace {
  let held = traces.get(handle);
  if (!held) {
    held = { trace: programOf(source).start(options), fuel: options.fuel };
    traces.set(handle, held);
    // After a worker is replaced, catch up with what the page has seen.
    while (held.trace.summary().steps < steps && !held.trace.advance(STEPS_BETWEEN_CLOCKS));
  }
  if (options.fuel > held.fuel) {
    held.trace.refuel(options.fuel - held.fuel);
    held.fuel = options.fuel;
  }
  return held.trace;
}

/** Repeats some work until it is finished, for at most one slice of time. */
function forSlice<T extends { finished: boolean }>(work: () => T): T {
  const deadline = performance.now() + SLICE_MS;
  let result: T;
  do result = work();
  while (!result.finished && performance.now() < deadline);
  return result;
}

export function advance(ticket: RunTicket): Progress {
  const trace = traceOf(ticket);
  const { finished } = forSlice(() => ({ finished: trace.advance(STEPS_BETWEEN_CLOCKS) }));
  const summary = trace.summary();
  return { finished, summary: { ...summary, values: summary.values.slice(0, VALUES_SHOWN) }, profile: trace.profile() };
}

export function find(ticket: RunTicket, goal: Goal, options: FindOptions): Found {
  return forSlice(() => traceOf(ticket).find(goal, { ...options, effort: STEPS_BETWEEN_CLOCKS }));
}

export function occurrences(ticket: RunTicket, source: Span, pace: Pace): Occurrences {
  return forSlice(() => traceOf(ticket).occurrences(source, { pace, effort: STEPS_BETWEEN_CLOCKS }));
}

/** Reading in order spares a replay, which is slow where the state is large. */
function snapshot(ticket: RunTicket, { pace, position, open, trail, ...options }: SnapshotRequest): Snapshot {
  const trace = traceOf(ticket);
  const { steps, events } = trace.summary();
  const byEvent = pace === "event" && position > 0;
  const event = Math.min(position - 1, events + 1);
  const previous = byEvent ? (event === 0 ? -1 : trace.stepOfEvent(event - 1)) : Math.min(position - 1, steps);
  const before = open && trace.memory(Math.max(0, previous), { open });
  const from = Math.min(previous + 1, steps);
  const spentRules: string[] = [];
  for (const step of byEvent ? range(from, Math.min(steps, from + RULES_NAMED)) : []) {
    const { rule, event } = trace.state(step, RULE_ONLY);
    if (event) break;
    spentRules.push(rule);
  }
  const to = byEvent ? trace.stepOfEvent(event) : from;
  const memory = open && trace.memory(to, { open });
  const picture = before && memory && { ...memory, changed: changes(before, memory) };
  const state = trace.state(to, options);
  return { state, spent: to - from, spentRules, picture, trail: trail ? eventsBefore(trace, state) : undefined };
}

function eventsBefore(trace: Trace, { events }: State): Span[] {
  const sourceOf = (event: number) => trace.state(trace.stepOfEvent(event), RULE_ONLY).source ?? [];
  return range(Math.max(0, events - EVENTS_RECALLED), events)
    .flatMap(sourceOf)
    .reverse();
}

/** All columns in one answer, so that none waits for a frame that another has started. */
export function snapshots(wanted: [RunTicket, SnapshotRequest][]): (Snapshot | { problem: Problem })[] {
  return wanted.map(([ticket, place]) => {
    try {
      return snapshot(ticket, place);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return { problem: { ...error, message: error.message } };
    }
  });
}

/** The states from one step to another, both included. */
export function states(ticket: RunTicket, from: number, to: number, options: StateOptions): State[] {
  const trace = traceOf(ticket);
  return range(from, Math.min(to, trace.summary().steps) + 1).map((step) => trace.state(step, options));
}

function range(from: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - from) }, (_, index) => from + index);
}
