// A term in CPS nests as deep as its program is long.
import { ran, reading, same, traced } from "./probes.mjs";
import { each } from "./shapes.mjs";

const ROWS = {
  statements: (n) => `(define (f x) x) (let () ${each(n, (i) => `(f ${i}) `)} (f 1))`,
  bindings: (n) => `(define (f x) x) (let* ([x 1] ${"[x (f (* x 1))] ".repeat(n)}) x)`,
  operands: (n) => `(define (f x) x) (* ${"(f 1) ".repeat(n)})`,
};

export const CPS_CHECKS = {};

for (const [shape, make] of Object.entries(ROWS)) {
  CPS_CHECKS[`990 calls in a row as ${shape} run in CPS, paste back, and print without a staircase`] = (anf) => {
    reading(anf, make(990), (program) => {
      for (const form of ["cps", "cps-dup"]) {
        const { text } = program.normalize({ form });
        const indentation = Math.max(...text.match(/^ */gm).map((spaces) => spaces.length));
        same(indentation <= 12, true, `an indentation of ${indentation}`);
        same(traced(program, { machine: "cps-ce", form }).answer, "1", form);
        same(ran(anf, text, { machine: "anf-cek" }).answer, "1", "pasted back");
      }
    });
  };
  CPS_CHECKS[`more calls in a row as ${shape} are refused with the reason, but come back from CPS`] = (anf) => {
    for (const count of [1010, 20_000]) {
      reading(anf, make(count), (program) => {
        let error;
        try {
          program.normalize({ form: "cps" });
        } catch (thrown) {
          error = thrown;
        }
        same(error?.code, "too-deep", count);
        same(/inside its continuation/.test(error.message) && error.line, 1, error.message);
        same(program.show({ form: "uncps" }).square.equal, true, "the square");
      });
    }
  };
}
