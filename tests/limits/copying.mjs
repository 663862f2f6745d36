// Forms that copy code are refused early. The engine's memory never shrinks, so only a fresh engine can show that it stays flat.
import { MiB, outcome, same } from "./probes.mjs";

function tree(depth) {
  return depth === 0 ? "1" : `(if c ${tree(depth - 1)} ${tree(depth - 1)})`;
}

export const COPYING_CHECKS = {
  "copies of contexts and of continuations are refused before the memory is spent"(anf) {
    const before = anf.memorySize();
    for (const form of ["anf-dup", "cps-dup", "uncps"]) {
      same(
        outcome(() => anf.normalize(`(+ ${"(if a 1 2) ".repeat(200)})`, { form })),
        "too-large",
        form,
      );
      same(anf.memorySize() - before < 8 * MiB, true, `memory is flat after ${form}`);
    }
  },

  "copies of a long string or of many assignments are refused"(anf) {
    const text = `(list ${"(if a 1 2) ".repeat(12)} "${"x".repeat(500_000)}")`;
    same(
      outcome(() => anf.normalize(text, { form: "anf-dup" })),
      "too-large",
      "text",
    );
    const assignments = `${"(set! x ".repeat(900)}${tree(14)}${")".repeat(900)}`;
    same(
      outcome(() => anf.compile(assignments)),
      "too-large",
      "assignments",
    );
  },
};
