import { type Program, practice } from "../api/engine.js";
import { programOf } from "./programs.js";
import type { Source } from "./protocol.js";

type Asked =
  "check" | "hints" | "solution" | "contrast" | "spot" | "checkSpot" | "predict" | "checkPrediction" | "level";

/** A method of the question's program, as a function of its source. */
function ofQuestion<Name extends Asked>(name: Name) {
  return (source: Source, ...args: Parameters<Program[Name]>): ReturnType<Program[Name]> => {
    const program = programOf(source);
    return Reflect.apply(program[name], program, args);
  };
}

export const exercises = {
  check: ofQuestion("check"),
  hints: ofQuestion("hints"),
  solution: ofQuestion("solution"),
  contrast: ofQuestion("contrast"),
  spot: ofQuestion("spot"),
  checkSpot: ofQuestion("checkSpot"),
  predict: ofQuestion("predict"),
  checkPrediction: ofQuestion("checkPrediction"),
  level: ofQuestion("level"),
  practice,
};
