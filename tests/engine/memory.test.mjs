import assert from "node:assert/strict";
import { test } from "node:test";
import { init, MACHINES, run } from "anf-playground";

await init();

/** The picture of a program's last state. */
function last(source, options = {}, open = []) {
  const trace = run(source, { fuel: Infinity, ...options });
  const memory = trace.memory(trace.summary().steps, { open });
  trace.free();
  return memory;
}
const texts = ({ things }) => things.flatMap(({ slots }) => slots.map(({ text }) => text)).filter(Boolean);
const slots = ({ things }, id) =>
  things.find((thing) => thing.id === id).slots.map(({ name, text, to }) => `${name} ${to ?? text}`.trim());

test("data has the same names on every machine, and what cannot be reached is not drawn", () => {
  const source = `(struct point (x y)) (define (f) (cons 0 0) (box 1)) (define b (f))
    (define p (point b (make-hash))) (hash-set! (point-y p) 'self p) 0`;
  for (const { name: machine } of MACHINES) {
    const memory = last(source, { machine });
    const data = memory.things.filter(({ id }) => id.startsWith("#")).map(({ id, title }) => `${title} ${id}`);
    assert.deepEqual(data.sort(), ["box #2", "hash table #3", "point #4"], machine);
    assert.deepEqual([slots(memory, "#4"), slots(memory, "#3")], [["#2", "#3"], ["'self #4"]], machine);
  }
});

test("a set is one thing, however the library holds it", () => {
  const trace = run("(define s (for/set ([x 3]) x)) (set-count (set-subtract (set-union s s) s))", {
    machine: "anf-cek",
  });
  for (let step = 0; step <= trace.summary().steps; step++) {
    const ids = trace.memory(step).things.map(({ id }) => id);
    assert.deepEqual(ids, [...new Set(ids)]);
  }
  trace.free();
});

test("a closure keeps only what it uses, and closures of one call share it", () => {
  const memory = last(
    `(define (account sum unused) (cons (lambda () sum) (lambda (n) (set! sum n)))) (define a (account 5 (list 1))) 0`,
  );
  assert.deepEqual(
    memory.things.filter(({ kind }) => kind === "closure").map(({ captured }) => captured),
    [["call:0.1"], ["call:0.1"]],
  );
  assert.deepEqual(slots(memory, "call:0.1"), ["sum 5"]);
});

test("two lets at top level that have ended are kept apart", () => {
  const memory = last("(define a (let ([n 1]) (lambda () n))) (define b (let ([m 2]) (lambda () m))) 0");
  const lets = memory.things.filter(({ title }) => title === "let at top level");
  assert.deepEqual(
    lets.map(({ id }) => slots(memory, id)),
    [["n 1"], ["m 2"]],
  );
});

test("a throw leaves the call that made it behind", () => {
  const trace = run("(define (leave k) (k 2)) (define (f) (+ 1 (call/cc leave))) (f)");
  const titles = (step) =>
    trace.memory(step).stack.map((id) => trace.memory(step).things.find((one) => one.id === id).title);
  const thrown = trace.stepOfEvent(2);
  assert.deepEqual(
    [trace.state(thrown).rule, titles(thrown)],
    ["throw", ["top level", "f, 1st call", "leave, 1st call"]],
  );
  assert.deepEqual(titles(thrown + 1), ["top level", "f, 1st call"]);
  trace.free();
});

test("a cell keeps its name, whichever is met first", () => {
  const trace = run(
    "(define (counter n) (lambda () (set! n (+ n 1)) n)) (define a (counter 10)) (define b (counter 20)) (b) (a)",
  );
  const seen = new Set();
  for (let step = 0; step <= trace.summary().steps; step++)
    for (const { name, value } of trace.state(step).environment)
      if (name.startsWith("n")) seen.add(`${name} = ${value}`);
  assert.deepEqual([...seen].sort(), ["n = 10", "n = 11", "n#2 = 20", "n#2 = 21"]);
  trace.free();
});

test("a list that is cut says how it goes on", () => {
  const ending = (source) =>
    texts(last(`(define xs (range 100)) ${source} 0`)).filter((text) => /pair|cycle/.test(text));
  assert.deepEqual(ending(""), ["95 more pairs"]);
  assert.deepEqual(ending("(set-cdr! (last-pair xs) xs)"), ["95 more pairs, then #100"]);
  assert.deepEqual(ending("(set-cdr! (last-pair xs) (list-tail xs 60))"), ["on to a cycle of 40"]);
});

test("a picture of a million objects is as small as one of ten thousand", () => {
  for (const shape of [
    (size) => `(range ${size})`,
    (size) => `(build-vector ${size} box)`,
    (size) => `(for/fold ([tree 0]) ([i ${size}]) (vector tree tree))`,
    (size) => `(for/fold ([f 0]) ([i ${size}]) (lambda () f))`,
    (size) => `(let deep ([n ${size}]) (if (= n 0) (call/cc (lambda (k) k)) (values (deep (- n 1)))))`,
  ]) {
    const [small, large] = [1e4, 1e6].map((size) => last(`(define x ${shape(size)}) 0`).things.length);
    assert.ok(large === small && small > 2 && small <= 52, `${shape(0)}: ${small}, ${large}`);
  }
});

test("a deep stack shows its innermost calls, and more once it is opened", () => {
  const endless = ["(define (f n) (+ 1 (f (+ n 1)))) (f 0)", { machine: "anf-cek", fuel: 2002 }];
  const [memory, opened] = [last(...endless), last(...endless, ["stack"])];
  assert.deepEqual(
    [memory.stack.length, memory.hiddenFrames, opened.stack.length, opened.hiddenFrames],
    [6, 996, 26, 976],
  );
  assert.deepEqual(slots(memory, memory.stack.at(-1)), ["n 1000"]);
});

test("objects whose numbers have wrapped round to the same one are still told apart", () => {
  const memory = last(
    `(define a (box 1)) (let loop ([n 1]) (when (< n ${2 ** 23}) (cons n n) (loop (+ n 1)))) (define b (box 2)) 0`,
    { machine: "anf-cek" },
  );
  assert.deepEqual([slots(memory, "#1"), slots(memory, "#1′")], [["1"], ["2"]]);
});

test("a binding leads to its last set!, on every machine", () => {
  for (const { name: machine, forms } of MACHINES) {
    for (const form of forms) {
      // A function mentions x, or else SSA would give each assignment a name of its own.
      const trace = run("(define x 1) (define (f) x) (set! x (+ x 1)) (list (set! x 3)) 0", { machine, form });
      const x = (step) => trace.memory(step).things[0].slots.find(({ name }) => name === "x");
      const from = trace.summary().steps;
      const { position } = trace.find({ to: "binding", id: x(from).binding }, { from });
      assert.deepEqual([x(position).text, x(position + 1).text], ["2", "3"], `${machine} on ${form}`);
      trace.free();
    }
  }
});

test("an apply that throws is one move, and no call to step out to", () => {
  const source = `(define back #f) (define (inner) (list (+ 1 (call/cc (lambda (k) (set! back k) (exit 0))))))
    (define exit #f) (define (outer) (list (list (inner)))) (let/cc k (set! exit k) (outer))
    (when back (let ([k back]) (set! back #f) (apply k '(1))))`;
  for (const machine of ["ck", "cek", "anf-ck", "anf-cek"]) {
    const trace = run(source, { machine });
    const steps = Array.from({ length: trace.summary().steps }, (_, step) => step);
    const from = steps.find((step) => trace.state(step).rule === "apply");
    assert.equal(trace.find({ to: "over" }, { from }).position, from + 1, machine);
    assert.notEqual(trace.find({ to: "out" }, { from: from + 1, backward: true }).position, from, machine);
    trace.free();
  }
});

test("a search that is taken up again sees what has been run since", () => {
  const source = "(define (f n) (if (= n 0) (display 1) (f (- n 1)))) (f 1000)";
  const goal = { to: "redex", source: { start: 26, end: 37 } };
  const trace = run(source, { fuel: 500 });
  assert.equal(trace.find(goal, { effort: 10 }).finished, false);
  trace.refuel(1e6);
  trace.advance(Infinity);
  assert.equal(trace.state(trace.find(goal).position).control.text, "(display 1)");
  trace.free();
});

test("a bad goal or option is refused by name, and one that leads nowhere finds nothing", () => {
  const trace = run("(display 1)");
  for (const [bad, name] of [
    [() => trace.find(), /to/],
    [() => trace.find({ to: "there" }), /redex, over/],
    [() => trace.find({ to: "redex" }), /start/],
    [() => trace.find({ to: "over" }, { pace: "fast" }), /pace/],
    [() => trace.occurrences(null), /start/],
    [() => trace.memory(9), /no step 9/],
    [() => trace.memory(0, { open: "#1" }), /open/],
  ])
    assert.throws(bad, { code: "bad-option", message: name });
  for (const goal of [
    { to: "binding", id: "7.7" },
    { to: "binding", id: "" },
    { to: "output", offset: 1 },
  ])
    assert.deepEqual(trace.find(goal, { from: Infinity }), { finished: true });
  trace.free();
});
