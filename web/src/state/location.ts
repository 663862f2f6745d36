import type { Span, State } from "../api/generated.js";
import { formInfo } from "./catalog.js";
import type { RunResult } from "./run.js";
import type { Column, Pipeline } from "./view.js";

/** Where a run stands: at an instruction of the very code on show, or else at a redex after a `trail` of events. */
export type RunLocation = NonNullable<State["at"]> | { redex: Span; trail: readonly Span[] };

function isSameCode(a: Pipeline, b: Pipeline): boolean {
  const { generated, names } = formInfo(a.form);
  return a.form === b.form && (!generated || a.via === b.via) && (!names || a.names === b.names);
}

/** For a form with a graph. A column that runs that code knows best; otherwise the `followed` one decides. */
export function locationOfRun(
  code: Pipeline,
  columns: readonly Column[],
  results: readonly RunResult[],
  followed: number,
): RunLocation | undefined {
  const own = results[columns.findIndex((column) => isSameCode(code, column))]?.snapshot;
  if (own) return own.state.at;
  const { state, trail = [] } = (results[followed] ?? results[0])?.snapshot ?? {};
  return state?.source && { redex: state.source, trail };
}

export function instructionOf(location: RunLocation | undefined): number | undefined {
  return location && "instruction" in location ? location.instruction : undefined;
}
