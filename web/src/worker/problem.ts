import type { AnfError } from "../api/engine.js";
import type { Diagnostic, Span } from "../api/generated.js";

/** Why a job gave no result: the engine refused it, the user stopped it, or the engine could not come or run. */
export type Problem = Diagnostic | { code: "stopped" | "download" | "engine"; message: string };

export const STOPPED: Problem = { code: "stopped", message: "Stopped before it was finished." };

export class JobError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export function problemOf(error: unknown): Problem {
  return error instanceof JobError ? error.problem : { code: "engine", message: String(error) };
}

export function isRefusal(error: unknown): error is AnfError {
  return error instanceof Error && "code" in error && typeof error.code === "string";
}

export function spanOf(problem: Problem | undefined): Span | undefined {
  if (!problem || !("start" in problem) || problem.start === undefined) return undefined;
  return { start: problem.start, end: problem.end ?? problem.start };
}
