import { readFileSync } from "node:fs";

const built = new URL("../../", import.meta.url);
let compiled;
let instances = 0;

/** The functions that take a source. */
function functionsOf(glue) {
  const onProgram = (method) => (source, options) => {
    const program = glue.read(source, options);
    try {
      return program[method](options);
    } finally {
      program.free();
    }
  };
  const names = ["parse", "normalize", "compile", "show", "run", "start"];
  return Object.fromEntries(names.map((name) => [name, onProgram(name)]));
}

/** The built engine, with a memory of its own, since a wasm memory never shrinks. */
export async function freshEngine() {
  const file = (name) => new URL(`build/wasm/${name}`, built);
  compiled ??= new WebAssembly.Module(readFileSync(file("anf_bg.wasm")));
  const glue = await import(file(`anf.js?${instances++}`));
  const { memory } = glue.initSync({ module: compiled });
  return { ...functionsOf(glue), mebibytes: () => memory.buffer.byteLength / 2 ** 20 };
}

export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The least time of several tries, in milliseconds. */
export const best = (tries, work) => Math.min(...Array.from({ length: tries }, () => timed(work)));

export const median = (figures) => figures.toSorted((a, b) => a - b)[figures.length >> 1];

export function expectSame(actual, expected) {
  if (actual !== expected) throw new Error(`Expected ${expected}, but got ${actual}.`);
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}
