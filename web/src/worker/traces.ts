import type { Trace } from "../api/engine.js";
import type { State } from "../api/generated.js";
import type { StateOptions } from "../api/options.js";
import { programOf } from "./programs.js";
import type { Place, Progress, RunTicket, Snapshot } from "./protocol.js";

const SLICE_MS = 40;
const STEPS_BETWEEN_CLOCKS = 50_000;
const RULES_NAMED = 6;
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

/** Runs for one slice of time. */
export function advance(ticket: RunTicket): Progress {
  const trace = traceOf(ticket);
  const deadline = performance.now() + SLICE_MS;
  let finished = false;
  do finished = trace.advance(STEPS_BETWEEN_CLOCKS);
  while (!finished && performance.now() < deadline);
  const summary = trace.summary();
  return { finished, summary: { ...summary, values: summary.values.slice(0, VALUES_SHOWN) }, profile: trace.profile() };
}

export function snapshot(ticket: RunTicket, { pace, position, ...options }: Place): Snapshot {
  const trace = traceOf(ticket);
  const { steps, events } = trace.summary();
  if (pace === "step" || position === 0) {
    return { state: trace.state(Math.min(position, steps), options), spent: 0, spentRules: [] };
  }
  const event = Math.min(position - 1, events + 1);
  const from = event === 0 ? 0 : Math.min(trace.stepOfEvent(event - 1) + 1, steps);
  // Reading in order spares a replay, which is slow where the state is large.
  const spentRules: string[] = [];
  for (const step of range(from, Math.min(steps, from + RULES_NAMED))) {
    const { rule, event } = trace.state(step, RULE_ONLY);
    if (event) break;
    spentRules.push(rule);
  }
  const to = trace.stepOfEvent(event);
  return { state: trace.state(to, options), spent: to - from, spentRules };
}

/** The states from one step to another, both included. */
export function states(ticket: RunTicket, from: number, to: number, options: StateOptions): State[] {
  const trace = traceOf(ticket);
  return range(from, Math.min(to, trace.summary().steps) + 1).map((step) => trace.state(step, options));
}

function range(from: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - from) }, (_, index) => from + index);
}
