// The checks of the limits, in groups that each get a fresh engine. A check is a function of the package, and throws if it fails.
import { CONTROL_CHECKS } from "./control.mjs";
import { COPYING_CHECKS } from "./copying.mjs";
import { CPS_CHECKS } from "./cps.mjs";
import { EXERCISE_CHECKS } from "./exercises.mjs";
import { INPUT_CHECKS } from "./input.mjs";
import { LOWERING_CHECKS } from "./lowering.mjs";
import { DEPTH_CHECKS, LENGTH_CHECKS } from "./nesting.mjs";
import { SIZE_CHECKS } from "./sizes.mjs";
import { SUGAR_CHECKS } from "./sugar.mjs";

/** The slowest come first, so that the groups that run side by side end at about the same time. */
export const GROUPS = {
  "long programs": LENGTH_CHECKS,
  "deep programs": DEPTH_CHECKS,
  "arguments and continuations": CONTROL_CHECKS,
  sugar: SUGAR_CHECKS,
  sizes: SIZE_CHECKS,
  exercises: EXERCISE_CHECKS,
  lowering: LOWERING_CHECKS,
  input: INPUT_CHECKS,
  CPS: CPS_CHECKS,
  copying: COPYING_CHECKS,
};
