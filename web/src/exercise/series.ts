// The graded series. Each question adds one idea, and most set one trap.
import type { Task } from "../api/generated.js";
import type { Exercise } from "../state/view.js";
import { type Question, questionOf } from "./questions/question.js";

export interface Lesson {
  chapter: string;
  title: string;
  question: Question;
}

type Row = [title: string, kind: Exercise["kind"], task: Task, level: 1 | 2 | 3, source: string];

const FACTORIAL = `(define (fact n)
  (if (= n 0)
      1
      (* n (fact (- n 1)))))`;

const CHAPTERS: Record<string, Row[]> = {
  Operands: [
    ["What runs first?", "predict", "anf", 1, "(+ (* 2 3) (- 9 4))"],
    ["Values and computations", "spot", "anf", 1, "(+ (f 1) (* 2 x))"],
    ["One name", "convert", "anf", 1, "(+ 1 (f x))"],
    ["Two calls", "convert", "anf", 1, "(+ (f 1) (g 2))"],
    ["From the inside out", "convert", "anf", 1, "(f (g (h 1)) (h 2))"],
  ],
  "Let and if": [
    ["Look closely", "spot", "anf", 2, "(let ([y (f x)])\n  (if y (g y) 0))"],
    ["A test", "convert", "anf", 2, "(if (< (f x) 0) (g x) 0)"],
    ["A conditional as an operand", "convert", "anf", 2, "(+ 1 (if b (f x) 0))"],
    ["A let in a let", "convert", "anf", 2, "(let ([y (let ([z (f 1)]) (g z))])\n  (h y))"],
    ["Two of one name", "convert", "anf", 3, "(+ (let ([x (f 1)]) (* x 2)) x)"],
  ],
  Functions: [
    ["A call, step by step", "predict", "anf", 2, "((lambda (x) (* x x)) (+ 1 2))"],
    ["Inside a lambda", "convert", "anf", 3, "(f (lambda (x) (g (h 1) x)))"],
    ["Recursion", "convert", "anf", 3, FACTORIAL],
    ["A variable that changes", "convert", "anf", 3, "(let ([x 1])\n  (+ x (begin (set! x 5) x)))"],
  ],
  "Other forms": [
    ["Nothing need be lifted", "convert", "monadic", 2, "(f (let ([y (g 1)]) (h (g y))))"],
    ["A test may stay", "convert", "rco", 2, "(if (< (f 1) 2) (- (g 3)) 0)"],
    ["Copies, or a join point", "convert", "strict-anf", 2, "(* 2 (if b (f x) 1))"],
  ],
  CPS: [
    ["Which calls come back?", "spot", "cps", 1, "(f (+ 1 (g x)) (h 2))"],
    ["Two calls again", "convert", "cps", 1, "(+ (f 1) (g 2))"],
    ["Recursion again", "convert", "cps", 3, FACTORIAL],
  ],
};

export const SERIES: Lesson[] = Object.entries(CHAPTERS).flatMap(([chapter, rows]) =>
  rows.map(([title, kind, task, level, source]) => ({
    chapter,
    title,
    question: questionOf(source, { kind, task, level }),
  })),
);
