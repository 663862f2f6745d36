// Measures the built engine beside BiwaScheme, Racket and the last release, and prints Markdown tables.
// usage: bench.mjs [speed] [long] [scaling] [lowering] [cycles] [page] [pictures]    (default: all)
import { cpus } from "node:os";
import { cycles, long } from "./memory.mjs";
import { page } from "./page.mjs";
import { pictures } from "./pictures.mjs";
import { lowering, scaling } from "./scaling.mjs";
import { speed } from "./speed.mjs";

const SECTIONS = { speed, long, scaling, lowering, cycles, page, pictures };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of chosen) {
  if (!SECTIONS[name]) throw new Error(`No section is called ${name}. There are: ${Object.keys(SECTIONS).join(", ")}.`);
  console.log(`\n## ${name}\n`);
  await SECTIONS[name]();
}
