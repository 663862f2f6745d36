// What goes with marking: comparisons, hints, runs of both, picks, predictions and practice terms.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import * as anf from "anf-playground";

await anf.init();

const TASKS = anf.TASKS.map(({ name }) => name);
const QUESTION = "(+ 1 (if b (f x) 0))";
const EAGER = "(let ([u (f x)])\n  (let ([t (if b u 0)])\n    (+ 1 t)))";
const at = (text, { start, end }) => text.slice(start, end);
const flat = (text) => text.replace(/\s+/g, " ");
const spanOf = (text, part) => ({ start: text.indexOf(part), end: text.indexOf(part) + part.length });

/** What a side of a contrast is about to do at its event, and how it ends. */
function played({ text, event }) {
  const trace = anf.run(text, { fuel: 20_000 });
  const { control } = trace.state(trace.stepOfEvent(Math.max(0, event - 1)));
  const { status, answer, output } = trace.summary();
  trace.free();
  return { next: flat(control.text), status, answer, output };
}

test("a mistake has its places in both texts, and what each side does", () => {
  const { headline, mistake, comparison } = anf.check(QUESTION, `; 数 😀\n${EAGER}`);
  assert.equal(headline, "In A-normal form, but not the same program.");
  assert.deepEqual([at(`; 数 😀\n${EAGER}`, mistake), mistake.line, mistake.column], ["(f x)", 2, 10]);
  assert.equal(at(QUESTION, mistake.question), "(f x)");
  const row = (actions) => actions.map(({ text, differs }) => (differs ? `*${text}*` : text)).join(", ");
  assert.deepEqual(
    [comparison.when, row(comparison.question), row(comparison.answer)],
    ["With `b` false", "if, +", "*(f x)*, if, +"],
  );
});

test("only a bad question or option throws", () => {
  for (const [call, code] of [
    [() => anf.check("(+ 1", "1"), "syntax"],
    [() => anf.check("(call f 1)", "1"), "wrong-language"],
    [() => anf.check("(letregion r (@ r 1))", "1"), "unsupported"],
    [() => anf.check("1", 1), "bad-option"],
    [() => anf.check("1", "1", { task: "abnf" }), "bad-option"],
    [() => anf.checkSpot("1", [{}]), "bad-option"],
    [() => anf.checkPrediction("(+ 1 2)", null), "bad-option"],
    [() => anf.predict("(+ 1 2)", { round: 1 }), "bad-option"],
    [() => anf.predict("(f x)"), "bad-option"],
    [() => anf.practice({ level: 4 }), "bad-option"],
  ]) {
    assert.throws(call, { code }, String(call));
  }
  for (const answer of ["", ")", "(call f 1)", "(@ r0 1)", "\0", "\ud800", "(define-syntax m 1)"]) {
    assert.equal(anf.check("(f 1)", answer).verdict, "wrong", answer);
  }
});

test("an answer is read in its question's dialect", () => {
  const answer = "(let ((a (f 1)) (b (g a))) (h b))";
  assert.equal(anf.check("(h (g (f 1)))", answer, { dialect: "snek" }).verdict, "correct");
  assert.equal(anf.check("(h (g (f 1)))", answer).mistake.kind, "scope");
});

describe("hints", () => {
  for (const [task, source, subterm, step] of [
    ["anf", "(+ (f (g 1)) (h 2))", "(g 1)", "(let ([t1 (g 1)]) (+ (f t1) (h 2)))"],
    ["anf", "(+ (let ([x 1]) (f x)) x)", "(let ([x 1]) (f x))", "(let ([x_2 1]) (+ (f x_2) x))"],
    ["strict-anf", QUESTION, "(if b (f x) 0)", "(if b (+ 1 (f x)) (+ 1 0))"],
    ["rco", "(if (< (f 1) 2) a b)", "(f 1)", "(if (let ([t1 (f 1)]) (< t1 2)) a b)"],
    ["cps", "(+ (f 1) (g 2))", "(f 1)", "(f (lambda (t1) (k (+ t1 (g 2)))) 1)"],
    ["cps", "(let ([x (f 1)]) (g x))", "(f 1)", "(f (lambda (x) (g k x)) 1)"],
  ]) {
    test(`${task}: ${source}`, () => {
      const hints = anf.hints(source, { task });
      assert.deepEqual(
        [hints.map(({ kind }) => kind), at(source, hints[0].source), flat(hints[2].listing.text)],
        [["subterm", "rule", "step"], subterm, step],
      );
    });
  }

  test("there is one for a question that is in the form", () => assert.equal(anf.hints("(f 1)").length, 1));

  test("the solution in CPS is a textbook's", () => {
    const solved = (source) => flat(anf.solution(source, { task: "cps" }).text);
    assert.equal(solved("(+ (f 1) (* 2 x))"), "(f (lambda (t1) (k (+ t1 (* 2 x)))) 1)");
    assert.match(
      solved("(define (f n) (if (= n 0) 1 (f (- n 1))))"),
      /\(k n\) \(if \(= n 0\) \(k 1\) \(f k \(- n 1\)\)\)/,
    );
  });
});

test("the solution of each course program is correct", () => {
  for (const file of ["programs", "courses", "continuations"]) {
    for (const { call, source, options, expect } of JSON.parse(
      readFileSync(new URL(`../cases/${file}.json`, import.meta.url)),
    )) {
      if (call !== "program" || expect.regions || expect.throws) continue;
      for (const task of TASKS) {
        const settings = { task, dialect: options?.dialect };
        assert.equal(
          anf.check(source, anf.solution(source, settings).text, settings).verdict,
          "correct",
          `${task}: ${source}`,
        );
      }
    }
  }
});

describe("running both", () => {
  test("reaches the difference, and starts there", () => {
    const { question, answer, differs, message } = anf.contrast(QUESTION, EAGER);
    assert.ok(differs);
    assert.match(message, /^With `b` = `#f`.* where your answer calls `\(f \d\)`/);
    assert.deepEqual([question.text.slice(question.offset), answer.text.slice(answer.offset)], [QUESTION, EAGER]);
    assert.deepEqual([played(question).output, played(answer).next], ["", "(f x)"]);
  });

  test("starts at the mistake where only the results differ", () => {
    const { question, answer } = anf.contrast("(* 2 (- 9 (+ 1 2)))", "(let* ([a (+ 1 2)] [b (- a 9)]) (* 2 b))");
    assert.deepEqual([played(question).next, played(answer).next], ["(- 9 3)", "(- 3 9)"]);
  });

  test("calls a function that the question defines or hands over", () => {
    assert.ok(anf.contrast("(define (g n) (* 2 (f n)))", "(define (g n) (let ([t (f n)]) (+ 2 t)))").differs);
    assert.ok(anf.contrast("(h (lambda (y) (g (f y) (f 1))))", "(h (lambda (y) (let ([a (f y)]) (g a a))))").differs);
  });

  test("gives nothing for what is no program", () => assert.equal(anf.contrast(QUESTION, "("), undefined));

  test("a solution runs to the end, and as its question does", () => {
    for (const task of TASKS) {
      for (let seed = 0; seed < 12; seed++) {
        const source = anf.practice({ task, level: 1 + (seed % 3), seed });
        const { question, answer, differs } = anf.contrast(source, anf.solution(source, { task }).text, { task });
        const [asked, given] = [played(question), played(answer)];
        assert.deepEqual(
          [differs, given.status, given.answer, given.output],
          [false, "done", asked.answer, asked.output],
          source,
        );
      }
    }
  });
});

describe("spot", () => {
  const source = "(let ([y (f (g 1))]) (if (< y 2) y (h 3)))";
  const marked = (parts, task) =>
    anf.checkSpot(
      source,
      parts.map((part) => spanOf(source, part)),
      { task },
    );

  test("the subterms out of place depend on the task", () => {
    const solved = (task) => anf.spot(source, { task }).solution.map((span) => at(source, span));
    assert.deepEqual(["anf", "rco", "cps"].map(solved), [["(g 1)", "(< y 2)"], ["(g 1)"], ["(f (g 1))", "(g 1)"]]);
  });

  test("a wrong pick is shown with its reason, and a missed one is not shown", () => {
    assert.equal(marked(["(< y 2)", "(g 1)"]).verdict, "correct");
    assert.deepEqual(marked(["(g 1)", "(h 3)"]).place, spanOf(source, "(h 3)"));
    assert.match(marked(["(f (g 1))"]).message, /has a name already/);
    assert.match(marked(["(g 1)"]).message, /^Right so far, but there is one more\./);
    assert.deepEqual([marked([]).verdict, marked([]).place], ["wrong", undefined]);
    assert.equal(anf.checkSpot("(f 1)", []).verdict, "correct");
  });
});

describe("predict", () => {
  const source = "(define (twice n) (* 2 n))\n(let ([a (+ 1 2)]) (if (< a 5) (twice a) 'no))";

  test("goes through the machine's reductions", () => {
    const rounds = Array.from({ length: anf.predict(source).rounds }, (_, round) => anf.predict(source, { round }));
    assert.deepEqual(
      rounds.map(({ listing, redex, result }) => `${flat(at(listing.text, redex))} → ${flat(result)}`),
      [
        "(+ 1 2) → 3",
        "(let ([a 3]) (if (< a 5) (twice a) 'no)) → (if (< 3 5) (twice 3) 'no)",
        "(< 3 5) → #t",
        "(if #t (twice 3) 'no) → (twice 3)",
        "(twice 3) → (* 2 3)",
        "(* 2 3) → 6",
      ],
    );
  });

  test("takes one step, by any bound names, and no more", () => {
    const curried = "((lambda (x) (lambda (y) (+ x y))) 1)";
    const { redex } = anf.predict(curried);
    const verdicts = ["(λ (z) (+ 1 z))", "(lambda (y) (+ y 1))", "(lambda (z) (+ 1 y))", "", "1) (2"].map(
      (result) => anf.checkPrediction(curried, { redex, result }).verdict,
    );
    assert.deepEqual(verdicts, ["correct", "wrong", "wrong", "wrong", "wrong"]);
    const { listing } = anf.predict(source, { round: 4 });
    const guess = { redex: spanOf(listing.text, "(twice 3)"), result: "6" };
    assert.match(anf.checkPrediction(source, guess, { round: 4 }).message, /and no further/);
  });

  test("says why another subterm must wait", () => {
    const { listing } = anf.predict(source, { round: 2 });
    const redex = spanOf(listing.text, "(twice 3)");
    const { message, place } = anf.checkPrediction(source, { redex, result: "6" }, { round: 2 });
    assert.deepEqual([/is in a branch/.test(message), place], [true, redex]);
  });
});

describe("practice", () => {
  const seeds = Array.from({ length: 30 }, (_, seed) => seed);

  for (const level of [1, 2, 3]) {
    test(`level ${level} is varied, repeatable, of its level and in need of work`, () => {
      for (const task of TASKS) {
        const terms = seeds.map((seed) => anf.practice({ task, level, seed }));
        assert.ok(new Set(terms).size > 27);
        assert.equal(anf.practice({ task, level, seed: 5 }), terms[5]);
        for (const source of terms) {
          const program = anf.read(source);
          assert.deepEqual([program.level(), program.check(source, { task }).mistake.kind], [level, "grammar"], source);
          program.free();
        }
      }
    });

    test(`each prediction of level ${level} takes its own solution`, () => {
      for (const source of seeds.map((seed) => anf.practice({ kind: "predict", level, seed }))) {
        for (let round = 0; round < anf.predict(source).rounds; round++) {
          const { redex, result, candidates } = anf.predict(source, { round });
          assert.ok(candidates.some(({ start, end }) => start === redex.start && end === redex.end));
          assert.equal(anf.checkPrediction(source, { redex, result }, { round }).verdict, "correct", source);
        }
      }
    });
  }

  test("now and then there is nothing to spot", () => {
    const empty = seeds.filter((seed) => anf.spot(anf.practice({ kind: "spot", seed })).solution.length === 0);
    assert.ok(empty.length > 0 && empty.length < 15, String(empty));
  });
});

test("a prediction stops where a value cannot be written, and not at a string that only looks so", () => {
  assert.equal(anf.predict('(string-append "□" (string-append "#<" "…"))').rounds, 2);
  assert.equal(anf.predict("(length (list (+ 1 2) car))").rounds, 1);
});
