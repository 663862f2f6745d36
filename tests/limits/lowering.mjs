// Long functions, in the ways that cost closure conversion, SSA and assembly the most. Each shape has the answer 1.
import { outcome, reading, same, traced } from "./probes.mjs";
import { each, nest } from "./shapes.mjs";

const inFunction = (body) => `(define (main a) ${body}) (main 1)`;
const bindings = (n, body) => `(let (${each(n, (i) => `[x${i} a] `)}) ${body})`;

export const LOWERING_SHAPES = {
  closures: (n) => inFunction(`(define (f g) (g)) ${"(f (λ () (set! a (* a 1)))) ".repeat(n)} a`),
  "captured variables": (n) => inFunction(bindings(n, `(let ([f (λ () (* ${each(n, (i) => `x${i} `)}))]) (f) (f))`)),
  "mutual recursion": (n) => inFunction(`${each(n, (i) => `(define (f${i}) (f${i + 1}))`)} (define (f${n}) a) (f0)`),
  loops: (n) => inFunction(`${"(while (< a 1) (set! a (+ a 1))) ".repeat(n)} a`),
  "assignments in branches": (n) =>
    inFunction(bindings(n, `${each(n, (i) => `(when a (set! x${i} 1)) `)} (* ${each(n, (i) => `x${i} `)})`)),
};

export const LOWERING_CHECKS = {};

for (const [shape, make] of Object.entries(LOWERING_SHAPES)) {
  LOWERING_CHECKS[`a function of 10,000 ${shape} is lowered, and runs`] = (anf) => {
    reading(anf, make(10_000), (program) => {
      same(traced(program, { machine: "anf-cek", form: "closures" }).answer, "1", "closures");
      for (const form of ["ssa", "asm"]) same(traced(program, { machine: "vm", form }).answer, "1", form);
    });
  };
}

LOWERING_CHECKS["closures that would copy too much are refused"] = (anf) => {
  const source = inFunction(bindings(5000, nest("(λ () ", `(* ${each(5000, (i) => `x${i} `)})`, ")")(900)));
  for (const form of ["closures", "ssa", "asm"])
    same(
      outcome(() => anf.show(source, { form })),
      "too-large",
      form,
    );
};
