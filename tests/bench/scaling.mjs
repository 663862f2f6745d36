import { FORMS } from "anf-playground";
import { LOWERING_SHAPES } from "../limits/lowering.mjs";
import { each, LONG } from "../limits/shapes.mjs";
import { best, freshEngine, printTable } from "./measure.mjs";

const SHAPES = { wide: LONG.operands, "let chain": LONG["let chain"], functions: LONG.functions };

const functions = (count, row) => each(count, (i) => `(define (f${i} x) (+ ${row}))`);
const CALLS = "(x 1) ";
const CONDITIONALS = "(if x (x) 0) ";
/** Each is a program, and one of ten times the size. */
const GROWING_CPS = {
  "90 and 900 calls in a row": [90, 900].map((length) => functions(90, CALLS.repeat(length))),
  "45 and 450 conditionals in a row": [45, 450].map((length) => functions(80, CONDITIONALS.repeat(length))),
};

const ofLength = (shape, bytes) => shape(Math.round((bytes * 3000) / shape(3000).length));

async function cost(form, source) {
  const engine = await freshEngine();
  const make = () => (form.functional ? engine.normalize : engine.compile)(source, { form: form.name });
  const before = engine.mebibytes();
  make();
  const memory = engine.mebibytes() - before;
  return { memory, time: best(9, make) };
}

/** The cost of 500 kB of source over that of 50 kB. */
async function table(forms, shapes) {
  const rows = [];
  for (const form of forms) {
    const cells = [];
    for (const shape of Object.values(shapes)) {
      const large = await cost(form, ofLength(shape, 500_000));
      const small = await cost(form, ofLength(shape, 50_000));
      cells.push(`${(large.time / small.time).toFixed(1)}, ${(large.memory / small.memory).toFixed(1)}`);
    }
    rows.push([`\`${form.name}\``, ...cells]);
  }
  printTable(["Time, memory", ...Object.keys(shapes)], rows);
}

export async function scaling() {
  const linear = FORMS.filter(({ name }) => !/naive|dup|uncps/.test(name));
  await table(linear, SHAPES);
  await table(
    FORMS.filter(({ name }) => /closures|ssa|asm/.test(name)),
    LOWERING_SHAPES,
  );
  const cps = FORMS.find(({ name }) => name === "cps");
  const ratios = [];
  for (const [name, sizes] of Object.entries(GROWING_CPS)) {
    const [small, large] = [await cost(cps, sizes[0]), await cost(cps, sizes[1])];
    ratios.push([name, `${(large.time / small.time).toFixed(1)}, ${(large.memory / small.memory).toFixed(1)}`]);
  }
  printTable(["`cps`", "Time, memory"], ratios);
}
