import { FORMS } from "anf-playground";
import { LOWERING_SHAPES } from "../limits/lowering.mjs";
import { each, LONG } from "../limits/shapes.mjs";
import { freshEngine, median, printTable, timed } from "./measure.mjs";

const PAIRS = 5;
const LOWERED = ["closures", "loops", "ssa", "asm"];

const ofLength = (shape, bytes) => shape(Math.round((bytes * 3000) / shape(3000).length));
/** For each shape, a program of 50 kB and one of 500 kB. */
const grown = (shapes) =>
  Object.entries(shapes).map(([name, shape]) => [name, [50_000, 500_000].map((bytes) => ofLength(shape, bytes))]);
const USUAL_SHAPES = { wide: LONG.operands, "let chain": LONG["let chain"], functions: LONG.functions };

const functions = (count, row) => each(count, (i) => `(define (f${i} x) (+ ${row}))`);
const GROWING_CPS = [
  ["90 and 900 calls in a row", [90, 900].map((length) => functions(90, "(x 1) ".repeat(length)))],
  ["45 and 450 conditionals in a row", [45, 450].map((length) => functions(80, "(if x (x) 0) ".repeat(length)))],
];

/** A way to make the form in an engine of its own, and the memory that it took the first time. */
async function prepared(form, source) {
  const engine = await freshEngine();
  const { functional } = FORMS.find(({ name }) => name === form);
  const make = () => (functional ? engine.normalize : engine.compile)(source, { form });
  const before = engine.mebibytes();
  make();
  return { make, memory: engine.mebibytes() - before };
}

/** The small program is timed ten times over, so that a slow spell of the computer is as likely to fall on either. */
async function growth(form, sources) {
  const [small, large] = [await prepared(form, sources[0]), await prepared(form, sources[1])];
  const pair = () => (10 * timed(large.make)) / timed(() => Array.from({ length: 10 }, small.make));
  return `${median(Array.from({ length: PAIRS }, pair)).toFixed(1)}, ${(large.memory / small.memory).toFixed(1)}`;
}

async function table(forms, programs) {
  const rows = forms.map((form) => [`\`${form}\``]);
  for (const [index, form] of forms.entries()) {
    for (const [, sources] of programs) rows[index].push(await growth(form, sources));
  }
  printTable(["Time, memory", ...programs.map(([name]) => name)], rows);
}

export async function scaling() {
  const linear = FORMS.map(({ name }) => name).filter((name) => !/naive|dup|uncps/.test(name));
  await table(linear, grown(USUAL_SHAPES));
  console.log();
  await table(["cps"], GROWING_CPS);
}

export async function lowering() {
  await table(LOWERED, grown(LOWERING_SHAPES));
}
