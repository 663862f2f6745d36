import { readFileSync } from "node:fs";

const folder = new URL("../../build/wasm/", import.meta.url);
const module = new WebAssembly.Module(readFileSync(new URL("anf_bg.wasm", folder)));
let instances = 0;

/** The shipped engine with a memory of its own, since a wasm memory never shrinks. */
export async function freshEngine() {
  const engine = await import(new URL(`anf.js?${instances++}`, folder));
  const { memory } = engine.initSync({ module });
  return { ...engine, mebibytes: () => memory.buffer.byteLength / 2 ** 20 };
}

export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The least time of several tries, in milliseconds. */
export const best = (tries, work) => Math.min(...Array.from({ length: tries }, () => timed(work)));

export function expectSame(actual, expected) {
  if (actual !== expected) throw new Error(`Expected ${expected}, but got ${actual}.`);
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}
