// The limits on a source, a number, a rewriting, a machine's memory and a printed value.
import { MACHINES, MiB, outcome, ran, same } from "./probes.mjs";
import { LONG } from "./shapes.mjs";

export const SIZE_CHECKS = {};

SIZE_CHECKS["the source may be 1 MiB and no more"] = (anf) => {
  same(
    outcome(() => anf.parse("1".padEnd(MiB))),
    "ok",
    "1 MiB",
  );
  for (const source of ["1".padEnd(MiB + 1), `"${"λ".repeat(MiB / 2)}"`, " ".repeat(50 * MiB)]) {
    same(
      outcome(() => anf.parse(source)),
      "too-large",
      "more",
    );
  }
};

SIZE_CHECKS["a mebibyte of opening marks is a syntax error"] = (anf) => {
  for (const mark of ["(", "[", "'", "#(", "#;", "#|", "#&", ")", '"\\']) {
    same(
      outcome(() => anf.parse(mark.repeat(MiB / 2 - 1))),
      "syntax",
      mark,
    );
  }
};

SIZE_CHECKS["a numeral may have a million bits and no more"] = (anf) => {
  same(ran(anf, `(odd? ${"7".repeat(301_000)})`).answer, "#t", "301,000 digits");
  for (const digits of [302_000, 1_000_000])
    same(
      outcome(() => anf.parse("7".repeat(digits))),
      "too-large",
      digits,
    );
};

SIZE_CHECKS["rewriting that explodes is refused, and the term stays"] = (anf) => {
  for (const source of [`(+ ${"(if a 1 2) ".repeat(40)})`, LONG.operands(20_000)]) {
    const term = anf.rewrite(source);
    const { text } = term;
    same(
      outcome(() => term.finish()),
      "too-large",
      "finish",
    );
    same(term.text, text, "term");
    term.step(0);
    same(term.path.join(), "0", "path");
    term.free();
  }
  const wide = anf.rewrite(`(begin ${"(f (g 1)) ".repeat(5000)})`);
  same(
    outcome(() => wide.explore([])),
    "too-large",
    "graph",
  );
  wide.free();
};

const LIST = "(define (upto n) (let loop ([n n] [xs '()]) (if (zero? n) xs (loop (- n 1) (cons n xs)))))";
const TOWER = "(define (tower n) (let loop ([n n] [x '()]) (if (zero? n) x (loop (- n 1) (list x)))))";
const DOUBLED = "(define (doubled n) (if (zero? n) 0 (let ([x (doubled (- n 1))]) (cons x x))))";
const RING = "(define (ring xs) (set-cdr! (cddr xs) xs) xs)";

const OUT_OF_MEMORY = {
  "a number that keeps squaring": "(let loop ([n 3]) (loop (* n n)))",
  "a fraction that keeps squaring": "(let loop ([n 2/3]) (loop (* n n)))",
  "a huge power": "(expt 10 (expt 10 30))",
  "a string that keeps doubling": '(let loop ([s "a"]) (loop (string-append s s)))',
  "a list that keeps doubling": "(let loop ([xs '(1)]) (loop (append xs xs)))",
  "a huge vector": "(make-vector (expt 10 30) 0)",
  "many large vectors": "(let loop ([xs '()]) (loop (cons (make-vector 3000000 0) xs)))",
  "endless output": '(let loop () (display "0123456789") (loop))',
};

for (const [name, source] of Object.entries(OUT_OF_MEMORY)) {
  SIZE_CHECKS[`${name} is out of memory`] = (anf) => {
    const summary = ran(anf, source, { machine: "anf-cek" });
    same(summary.status, "out-of-memory", "status");
    same(summary.output.length <= MiB, true, "output is within its limit");
  };
}

SIZE_CHECKS["runaway recursion ends on every relation"] = (anf) => {
  for (const machine of MACHINES) {
    same(ran(anf, "(define (f n) (+ 1 (f n))) (f 0)", { machine, fuel: 2_000_000 }).status, "out-of-fuel", machine);
  }
  const wide = `(define (f) ${"(+ 1 ".repeat(900)}(f)${")".repeat(900)}) (f)`;
  same(ran(anf, wide, { fuel: Number.POSITIVE_INFINITY }).status, "out-of-memory", "frames alone");
};

SIZE_CHECKS["long, deep, shared and cyclic values are cut when printed"] = (anf) => {
  const sources = [
    `${LIST} (upto 300000)`,
    `${TOWER} (tower 300000)`,
    `${DOUBLED} (doubled 200)`,
    "(expt 7 300000)",
    "(make-vector 1000000 'λ)",
  ];
  for (const source of sources) {
    const { answer } = ran(anf, source, { machine: "anf-cek" });
    same(answer.at(-1), "…", source);
    same(new TextEncoder().encode(answer).length <= 64 << 10, true, "64 KiB");
  }
};

SIZE_CHECKS["primitives end on long, deep, shared and cyclic values"] = (anf) => {
  const cases = [
    [`${LIST} (equal? (upto 300000) (upto 300000))`, "#t"],
    [`${TOWER} (equal? (tower 300000) (tower 300000))`, "#t"],
    [`${DOUBLED} (equal? (doubled 200) (doubled 200))`, "#t"],
    [`${RING} (list (equal? (ring (list 1 1 1)) (ring (list 1 1 1))) (list? (ring (list 1 2 3))))`, "(#t #f)"],
    [`${RING} (list-ref (ring (list 0 1 2)) 1000000000)`, "1"],
  ];
  for (const [source, answer] of cases) same(ran(anf, source, { machine: "anf-cek" }).answer, answer, source);
  for (const use of ["length", "reverse", "list->vector", "first", "member 9", "(λ (xs) (append xs xs))"]) {
    same(ran(anf, `${RING} (${use} (ring (list 1 2 3)))`).status, "stuck", use);
  }
};

SIZE_CHECKS["a chain of 100,000 closures is shown in part"] = (anf) => {
  const source = "(let loop ([n 100000] [f (λ () 1)]) (if (zero? n) f (loop (- n 1) (λ () (f) (f)))))";
  same(ran(anf, source).answer, "#<procedure>", "answer");
  same(
    ran(anf, "(let loop ([n 100000] [f add1]) (if (zero? n) f (loop (- n 1) (λ () f))))").answer,
    "#<procedure>",
    "answer",
  );
};

SIZE_CHECKS["arguments of the wrong type are refused"] = (anf) => {
  const trace = anf.run("(+ 1 2)");
  const term = anf.rewrite("(+ 1 2)");
  const calls = [
    ...[undefined, null, 1, {}, ["1"]].map((source) => () => anf.parse(source)),
    ...[-1, 1.5, Number.NaN, "3"].map((fuel) => () => anf.run("1", { fuel })),
    ...[-1, 0.5, 2, 2 ** 53, undefined, "0"].map((step) => () => trace.state(step)),
    ...[0, -1, 2 ** 40, null].map((index) => () => term.step(index)),
    () => anf.normalize("1", "anf"),
    () => anf.normalize("1", { form: 1 }),
    () => anf.compile("1", { flatten: "yes" }),
    () => term.follow("0"),
  ];
  for (const call of calls) same(outcome(call), "bad-option", String(call));
  same(trace.state(1).control.text, "3", "the next call");
  for (const width of [0, 1, 2 ** 40])
    same(anf.normalize("(f x)", { width }).text.replace(/\s+/g, " "), "(f x)", width);
  trace.free();
  term.free();
};
