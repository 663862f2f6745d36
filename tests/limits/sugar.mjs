// Sugar multiplies what was written. Whatever it becomes either works or is refused.
import { eachIn, everything, outcome, reading, same, traced } from "./probes.mjs";
import { BOUNDED, WIDE } from "./sugar-shapes.mjs";

const REFUSALS = ["too-deep", "too-large"];

/** These forms are at most a few times as large or deep as the core. */
function worksEverywhere(anf, source) {
  const must = ["parse", "outline", "core", "cek", "anf", "anf-cek"];
  eachIn(everything(anf, source), (name) => (must.includes(name) ? ["ok"] : ["ok", ...REFUSALS]));
}

function worksOrIsRefused(anf, source) {
  const works = (program) => {
    for (const machine of ["ck", "imp-cek"]) same(traced(program, { machine }).answer, "1", machine);
  };
  eachIn({ running: outcome(() => reading(anf, source, works)) }, () => ["ok", ...REFUSALS]);
}

export const SUGAR_CHECKS = {};

for (const [shape, [size, make]] of Object.entries(BOUNDED)) {
  SUGAR_CHECKS[`${size} ${shape} work, and more work or are refused`] = (anf) => {
    worksEverywhere(anf, make(size));
    // Just within the limit on a pattern, and that on nesting if each takes three levels, two or one.
    for (const more of [195, 330, 495, 990]) worksOrIsRefused(anf, make(more));
    eachIn({ parse: outcome(() => anf.parse(make(5000))) }, () => REFUSALS);
  };
}

for (const [shape, [size, make]] of Object.entries(WIDE)) {
  SUGAR_CHECKS[`${size} ${shape} work, and thirty times as many work or are refused`] = (anf) => {
    worksEverywhere(anf, make(size));
    worksOrIsRefused(anf, make(30 * size));
  };
}
