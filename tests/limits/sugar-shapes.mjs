// Every way we know for sugar to be deep or wide. Each shape has the answer 1.
import { each, nest } from "./shapes.mjs";

const ONES = (n) => `(make-list ${n} 1)`;
const wrapped = (maker, n) => `(for/fold ([x 1]) ([i ${n}]) (${maker} x))`;
const matched = (value, pattern, body = "x") => `(match ${value} [${pattern} ${body}] [_ 0])`;
const snek = (text) => `#lang snek\n${text}`;

/** Each with a size that must work. These nest, or expand to what does, so 5,000 must be refused. */
export const BOUNDED = {
  "nested list patterns": [40, (n) => matched(wrapped("list", n), nest("(list ", "x", ")")(n))],
  "nested vector patterns": [40, (n) => matched(wrapped("vector", n), nest("(vector ", "x", ")")(n))],
  "nested struct patterns": [40, (n) => `(struct s (a)) ${matched(wrapped("s", n), nest("(s ", "x", ")")(n))}`],
  "nested quasi-patterns": [40, (n) => matched(wrapped("list", n), `\`${nest("(", ",x", ")")(n)}`)],
  "nested predicates": [100, (n) => matched(1, nest("(? odd? ", "x", ")")(n))],
  "nested nots": [100, (n) => matched(1, nest("(not (not ", "1", "))")(n >> 1), 1)],
  "ors in the first choice": [6, (n) => matched(1, nest("(or ", "(? odd? x)", " (list x))")(n))],
  "ors in the last choice": [40, (n) => matched(1, nest("(or (list x) ", "x", ")")(n))],
  "nested ellipses": [20, (n) => matched(wrapped("list", n), nest("(list ", "x", " ...)")(n), "(length x)")],
  "ellipses of ors": [
    4,
    (n) => matched(wrapped("list", n), nest("(or (list ", "x", " ...) (box x))")(n), "(length x)"),
  ],
  "choices of an or": [100, (n) => matched(1, `(or ${"(list x) ".repeat(n)}x)`)],
  "clauses of a match": [300, (n) => `(match 0 ${each(n, (i) => `[${i + 1} 0] `)}[_ 1])`],
  "nested matches": [100, nest("(match 1 [(? odd? x) ", "x", "])")],
  "nested quasiquoted lists": [900, (n) => `(length \`${nest("(", ",1", ")")(n)})`],
  "nested splices": [300, (n) => `(car ${nest("`(,@", "'(1)", " 2)")(n)})`],
  backquotes: [400, (n) => `(if ${"`".repeat(n)}${",".repeat(n)}1 1 0)`],
  "clauses of a for*": [100, (n) => `(for*/sum (${each(n, (i) => `[x${i} 1] `)}) 1)`],
  "guards of a for": [300, (n) => `(for/sum ([x 1] ${"#:when #t ".repeat(n)}) 1)`],
  "nested fors": [100, nest("(for/sum ([x 1]) ", "1", ")")],
  "nested whiles": [100, (n) => `${nest("(while #f ", "0", ")")(n)} 1`],
  "nested dos": [100, nest("(do ([i 0]) (#t ", "1", "))")],
  "curried parameters": [400, (n) => `(define ${nest("(", "f", ")")(n)} 1) ${nest("(", "f", ")")(n)}`],
  "clauses of a case-lambda": [300, (n) => `((case-lambda ${"[(x) 0] ".repeat(n)}[() 1]))`],
  "nested let/cc": [200, nest("(let/cc k ", "(k 1)", ")")],
  "nested snek loops": [100, (n) => snek(nest("(loop (break ", "1", "))")(n))],
  "breaks in a row": [100, (n) => snek(`(loop (block ${"(if false (break 0) 0) ".repeat(n)}(break 1)))`)],
  "breaks in operands": [100, (n) => snek(`(loop (break ${nest("(* (if false (break 0) 1) ", "1", ")")(n)}))`)],
};

/** Each with a size that must work. Thirty times as many work too, or are refused. */
export const WIDE = {
  "elements of a list pattern": [300, (n) => matched(ONES(n), `(list ${each(n, (i) => `x${i} `)})`, "x0")],
  "literals of a list pattern": [300, (n) => matched(ONES(n), `(list ${"1 ".repeat(n)})`, 1)],
  "uses of one pattern variable": [300, (n) => matched(ONES(n), `(list ${"x ".repeat(n)})`)],
  "variables under an ellipsis": [
    300,
    (n) => matched(`(list ${ONES(n)})`, `(list (list ${each(n, (i) => `x${i} `)}) ...)`, "(car x0)"),
  ],
  "variables of an or": [
    30,
    (n) => matched(ONES(n), `(or (vector ${each(n, (i) => `x${i} `)}) (list ${each(n, (i) => `x${i} `)}))`, "x0"),
  ],
  unquotes: [1000, (n) => `(car \`(${",1 a ".repeat(n)}))`],
  splices: [1000, (n) => `(car \`(${"1 ,@'(2) ".repeat(n)}))`],
  "parallel clauses of a for": [300, (n) => `(for/sum (${each(n, (i) => `[x${i} 1] `)}) 1)`],
  "accumulators of a for/fold": [
    300,
    (n) => `(for/fold (${each(n, (i) => `[x${i} 0] `)}#:result x0) ([i 1]) (apply values ${ONES(n)}))`,
  ],
  "variables of a do": [1000, (n) => `(do (${each(n, (i) => `[x${i} 0 1] `)}) ((= x0 1) x0))`],
  "optional parameters": [300, (n) => `((lambda (${each(n, (i) => `[x${i} 1] `)}) x0))`],
  "values of a let-values": [
    1000,
    (n) => `(let-values ([(${each(n, (i) => `x${i} `)}) (apply values ${ONES(n)})]) x0)`,
  ],
  structs: [300, (n) => `${each(n, (i) => `(struct s${i} (a b))`)} (s0-a (s0 1 2))`],
  "structs of one name": [300, (n) => `${"(let () (struct s (a)) (match (s 1) [(s x) x]))".repeat(n)}`],
  "fields of a struct": [1000, (n) => `(struct s (${each(n, (i) => `a${i} `)})) (s-a0 (apply s ${ONES(n)}))`],
  "generations of structs": [
    100,
    (n) => `(struct s0 (a)) ${each(n, (i) => `(struct s${i + 1} s${i} (a))`)} (s0-a (apply s${n} ${ONES(n + 1)}))`,
  ],
};
