import { best, expectSame, freshEngine, printTable, timed } from "./measure.mjs";
import { PROGRAMS } from "./programs.mjs";

const STEPS = 100_000_000;
const RELATIONS = ["ck", "cek", "anf-cek", "imp-cek", "vm"];

const endless = ({ source }) => `(define (once) ${source}) (let forever () (once) (forever))`;

/** A hundred million steps of each program, repeated for ever: the memory, and the slowest of 200 seeks. */
export async function long() {
  const rows = [];
  for (const machine of RELATIONS) {
    const runs = [];
    for (const program of Object.values(PROGRAMS)) {
      const engine = await freshEngine();
      let trace;
      const time = timed(() => {
        trace = engine.run(endless(program), { machine, fuel: STEPS });
      });
      expectSame(trace.summary().steps, STEPS);
      // Going back to the start first keeps a seek from profiting by the one before.
      const seek = (step) => best(2, () => [trace.state(0), trace.state(step)]);
      const slowest = Math.max(...Array.from({ length: 200 }, (_, index) => seek(STEPS - index * 499_979)));
      runs.push({ time, share: time / slowest, memory: engine.mebibytes() });
    }
    const all = (figure) => runs.map((run) => run[figure]);
    const seconds = `${(Math.min(...all("time")) / 1000).toFixed(1)} to ${(Math.max(...all("time")) / 1000).toFixed(1)} s`;
    rows.push([
      `\`${machine}\``,
      seconds,
      `${Math.max(...all("memory")).toFixed(0)} MiB`,
      `1/${Math.min(...all("share")).toFixed(0)}`,
    ]);
  }
  printTable(["", "Run", "Most memory", "Slowest seek, as a share of the run"], rows);
}

const edited = (edit) => `
  (define (count n) (if (zero? n) ${edit} (+ 1 (count (- n 1)))))
  (define ring (list 1 2 ${edit}))
  (set-cdr! (cddr ring) ring)
  (letrec ([even (lambda (n) (if (zero? n) ring (odd (- n 1))))] [odd (lambda (n) (even (- n 1)))])
    (list (count ${2000 + (edit % 7) * 500}) (even 5000)))`;

/** What the page does at each keystroke, a thousand times. */
export async function cycles() {
  const engine = await freshEngine();
  const sizes = [];
  for (let edit = 1; edit <= 1000; edit++) {
    const source = edited(edit);
    engine.parse(source);
    for (const form of ["anf", "monadic", "abnf"]) engine.show(source, { form });
    const traces = ["ck", "anf-cek", "imp-cek"].map((machine) => engine.run(source, { machine }));
    for (const trace of traces) {
      expectSame(trace.summary().status, "done");
      trace.state(trace.stepOfEvent(edit));
      trace.free();
    }
    if ([10, 100, 1000].includes(edit)) sizes.push(`${engine.mebibytes().toFixed(1)} MiB`);
  }
  printTable(["After 10 cycles", "After 100", "After 1,000"], [sizes]);
}
