// Long lists of arguments and large continuations. Work that grew with the square of these would not end.
import { MACHINES, ran, reading, same, traced } from "./probes.mjs";
import { each, nest } from "./shapes.mjs";

const MILLION = 1_000_000;
const fuel = 200 * MILLION;

function answers(anf, source, answer, machines = MACHINES) {
  reading(anf, source, (program) => {
    for (const machine of machines) {
      const summary = traced(program, { machine, fuel });
      same(summary.answer ?? summary.error?.message, answer, `${machine}: ${source.slice(0, 200)}`);
    }
  });
}

/** A function that recurs `n` deep, with `level` round each call and `bottom` at the end. */
const deep = (level, bottom) => `(define (deep n) (if (zero? n) ${bottom} ${level("(deep (- n 1))")}))`;
const added = (call) => `(+ 1 ${call})`;

export const CONTROL_CHECKS = {
  "apply spreads a list of a million"(anf) {
    const uses = `(list (apply + xs) (apply max 0 xs) (vector-length (apply vector xs))
      (apply (lambda (a [b 0] . more) (length more)) xs) (length (call-with-values (lambda () (apply values xs)) list)))`;
    answers(anf, `(define xs (range ${MILLION})) ${uses}`, "(499999500000 999999 1000000 999998 1000000)");
    answers(anf, `(length (apply append (make-list ${MILLION} '(1))))`, "1000000", ["ck"]);
    answers(anf, `(string-length (apply string-append (make-list ${MILLION} "ab")))`, "2000000", ["ck"]);
  },

  "a million arguments for a function of one are refused in few words"(anf) {
    for (const f of ["(lambda (x) x)", "car", "(case-lambda [() 0] [(x) x])"]) {
      const { status, error } = ran(anf, `(apply ${f} (range ${MILLION}))`);
      same(status, "stuck", f);
      same(error.message.length < 2000, true, f);
    }
  },

  "apply ends on cyclic lists, and on a tower of itself"(anf) {
    const cycles = ["(set-cdr! (cdr xs) xs) (apply + xs)", "(set-car! (cdr xs) xs) (apply apply xs)"];
    for (const use of cycles) same(ran(anf, `(define xs (list apply 0)) ${use}`).status, "stuck", use);
    answers(anf, "(apply apply (for/fold ([xs (list + '(1))]) ([i 100000]) (list apply xs)))", "1");
  },

  "a million frames are left by an escape"(anf) {
    answers(anf, `(let/cc out ${deep(added, "(out 1)")} (deep ${MILLION}))`, "1");
  },

  "a million frames are captured once, and entered again"(anf) {
    const source = `(define k #f) ${deep(added, "(let/cc c (set! k c) 0)")} (deep ${MILLION}) (k 1)`;
    answers(anf, source, "1000001", ["ck", "cek", "anf-cek"]);
    const { status, reason } = ran(anf, source, { machine: "imp-cek", fuel });
    same(status, "stuck", "imp-cek");
    same(reason, "continuation-reentered", "imp-cek");
  },

  "a million frames are captured at every level"(anf) {
    answers(anf, `${deep((call) => `(let/cc k (+ 1 (k (+ 1 ${call}))))`, 0)} (deep ${MILLION / 2})`, "500000", ["ck"]);
    answers(anf, `${deep((call) => `(let/cc k (+ 1 ${call}))`, 0)} (deep ${MILLION})`, "1000000");
  },

  "a generator yields 100,000 times on top of 100,000 frames"(anf) {
    const yielding = `(let ([back #f] [resume #f])
      (define (next) (let/cc k (set! back k) (if resume (resume 0) (for ([i (in-naturals)]) (let/cc k (set! resume k) (back 1))))))
      (for/sum ([i 100000]) (next)))`;
    answers(anf, `${deep(added, yielding)} (deep 100000)`, "200000");
  },

  "continuations that are kept without end run out of memory"(anf) {
    const source = "(let loop ([ks '()]) (+ 1 (let/cc k (loop (cons k ks)))))";
    same(ran(anf, source, { machine: "anf-cek", fuel: Number.POSITIVE_INFINITY }).status, "out-of-memory", "status");
  },

  "a loop that is made of a continuation needs no more memory as it goes"(anf) {
    const source = "(define n 0) (let ([k (let/cc k k)]) (set! n (+ n 1)) (if (< n 1000000) (k k) n))";
    const { answer, maxStack } = ran(anf, source, { machine: "anf-cek", fuel });
    same(answer, "1000000", "answer");
    same(maxStack < 3, true, `a stack of ${maxStack}`);
  },

  "a chain of 20,000 lets counts as one level in a program that captures"(anf) {
    const chain = nest("(let ([x (* x first)]) ", "(k x)", ")")(20_000);
    answers(anf, `(let/cc k (let* ([first 1] [x 1]) ${chain}))`, "1");
    answers(anf, `(let/cc k (* ${"(- 2 1) ".repeat(20_000)}))`, "1");
    answers(anf, `(let/cc k ${each(20_000, (i) => `(define (f${i}) (k 1))`)} (f0))`, "1");
  },
};
