// Answers that loop, branch, nest or go on. Marking by paths or by recursion would not end, or would run out of stack.
import { MiB, outcome, same } from "./probes.mjs";

const row = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(" ");
const verdict = (anf, source, answer, task = "anf") => {
  const { verdict, mistake } = anf.check(source, answer, { task });
  return mistake?.kind ?? verdict;
};
const TASKS = ["anf", "strict-anf", "monadic", "rco", "cps"];

const CONDITIONALS = {
  "as operands": `(+ ${row(40, (n) => `(if b${n} (f ${n}) 0)`)})`,
  "as statements": `(begin ${row(40, (n) => `(when (< x ${n}) (f ${n}))`)} x)`,
  "that use each other": `(let* ([x0 0] ${row(40, (n) => `[x${n + 1} (if (p x${n}) (f ${n}) x${n})]`)}) x40)`,
  "on new lists": `(list ${row(40, (n) => `(if (member x (list ${n})) (f ${n}) (lambda (y) y))`)})`,
  "of and and or": `(g ${row(40, (n) => `(or (and a${n} (f ${n})) c${n})`)})`,
  "in a function": `(define (h x) (* ${row(40, (n) => `(if0 (- x ${n}) (f ${n}) (h ${n}))`)}))`,
};

const DEEP = {
  calls: `${"(f ".repeat(300)}1${")".repeat(300)}`,
  branches: `${row(300, (n) => `(if (p ${n}) ${n}`)} 0${")".repeat(300)}`,
  functions: `${"(lambda (x) (f (g x) ".repeat(150)}x${"))".repeat(150)}`,
  pairs: `${"(cons 1 ".repeat(990)}x${")".repeat(990)}`,
};

export const EXERCISE_CHECKS = {
  "an answer that loops is wrong": (anf) => {
    for (const answer of [
      "(letrec ([loop (lambda () (loop))]) (loop))",
      "((lambda (w) (w w)) (lambda (w) (w w)))",
      "(define (p n) (if n (q n) (q n))) (define (q n) (let ([m (+ n 1)]) (p m))) (p x)",
      "((lambda (w) (w w)) (lambda (w) (let ([t (f x)]) (w w))))",
    ]) {
      for (const task of TASKS) same(anf.check("(g (f x))", answer, { task }).verdict, "wrong", `${task}: ${answer}`);
      same(anf.contrast("(g (f x))", answer).differs, true, answer);
    }
    const endless = "(define (spin n) (spin (+ n 1))) (f (spin 0))";
    same(verdict(anf, endless, anf.solution(endless).text), "correct", "a question that loops");
  },

  "an answer of 1 MiB is marked, and a longer one is refused": (anf) => {
    const chain = (count) => `(let* ([t0 (f 1)] ${row(count, (n) => `[t${n + 1} t${n}]`)}) (g t${count}))`;
    const long = chain(66_000);
    same(long.length > 0.97 * MiB && long.length <= MiB, true, long.length);
    same(verdict(anf, "(g (f 1))", long), "correct", "names");
    same(verdict(anf, "(g (f 2))", long), "different", "names");
    same(
      anf.check("(g (f 1))", `(begin ${"(f 1) ".repeat(174_000)} (let ([t (f 1)]) (g t)))`).verdict,
      "wrong",
      "calls",
    );
    same(
      verdict(anf, "(g (f 1))", `(begin ${"(+ 1 2) ".repeat(130_000)} (let ([t (f 1)]) (g t)))`),
      "different",
      "sums",
    );
    same(verdict(anf, "(g (f 1))", `(g ${"(f 1) ".repeat(174_000)})`), "grammar", "operands");
    const functions = `(begin ${row(20_000, (n) => `(cons 1 (lambda (y) (+ y ${n})))`)} 0)`;
    const marked = anf.check("(begin (cons 1 (lambda (y) (* y 2))) 0)", functions);
    same(marked.verdict === "correct", false, "functions");
    for (const answer of [" ".repeat(MiB + 1), "x".repeat(50 * MiB), "(f ".repeat(5_000) + ")".repeat(5_000)]) {
      const { verdict, headline } = anf.check("(g (f 1))", answer);
      same(`${verdict}: ${headline.split(".")[0]}`, "undecided: Too large to mark", answer.length);
    }
    same(anf.contrast("(g (f 1))", long).differs, false, "runs");
  },

  "past the bound on work an answer is undecided": (anf) => {
    // The answer tests in the other order, so the two sides never meet.
    const source = `(+ ${row(40, (n) => `(if b${n} 1 2)`)})`;
    const answer = `(let* (${row(40, (n) => `[t${39 - n} (if b${39 - n} 1 2)]`)}) (+ ${row(40, (n) => `t${n}`)}))`;
    same(anf.check(source, answer).headline, "Too large to mark: it would take more than 4,000,000 steps.", "headline");
  },
};

for (const [shape, source] of Object.entries(CONDITIONALS)) {
  EXERCISE_CHECKS[`40 conditionals ${shape} get a verdict`] = (anf) => {
    for (const task of TASKS) {
      const answer = anf.solution(source, { task }).text;
      same(verdict(anf, source, answer, task), "correct", task);
      for (const n of [0, 20, 39]) {
        same(verdict(anf, source.replace(`(f ${n})`, "(f 99)"), answer, task), "different", `${task}, ${n}`);
      }
    }
  };
}

for (const [shape, source] of Object.entries(DEEP)) {
  EXERCISE_CHECKS[`deep ${shape} can be a question`] = (anf) => {
    for (const task of TASKS) {
      let answer;
      const made = outcome(() => {
        answer = anf.solution(source, { task, width: 1e6 }).text;
      });
      // Naming each operand where it stands makes a form twice as deep.
      if (made === "too-deep" && shape === "pairs") continue;
      same(verdict(anf, source, answer, task), "correct", task);
      same(anf.checkSpot(source, anf.spot(source, { task }).solution, { task }).verdict, "correct", task);
      same(anf.hints(source, { task }).length > 0, true, task);
    }
  };
}
