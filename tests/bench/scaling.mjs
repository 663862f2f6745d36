import { FORMS } from "anf-playground";
import { LONG } from "../limits/shapes.mjs";
import { best, freshEngine, printTable } from "./measure.mjs";

const SHAPES = { wide: LONG.operands, "let chain": LONG["let chain"], functions: LONG.functions };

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
export async function scaling() {
  const rows = [];
  for (const form of FORMS.filter(({ name }) => !["anf-naive", "anf-dup"].includes(name))) {
    const cells = [];
    for (const shape of Object.values(SHAPES)) {
      const large = await cost(form, ofLength(shape, 500_000));
      const small = await cost(form, ofLength(shape, 50_000));
      cells.push(`${(large.time / small.time).toFixed(1)}, ${(large.memory / small.memory).toFixed(1)}`);
    }
    rows.push([`\`${form.name}\``, ...cells]);
  }
  printTable(["Time, memory", ...Object.keys(SHAPES)], rows);
}
