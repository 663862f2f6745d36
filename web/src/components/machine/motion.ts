import type { State } from "../../api/generated.js";

/** Whether a move is short enough to animate. Over a jump, motion would show nothing and slow the slider down. */
export function isNear(before: State, after: State): boolean {
  return Math.abs(after.events - before.events) <= 1;
}
