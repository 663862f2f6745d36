// Makes the starter engine from the whole one: `starter-engine.mjs WHOLE NAMES STARTER`.
//
// NAMES is wasm-opt's map of the functions in WHOLE, with an `index:name` on each line.
import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

/** A function whose name matches becomes a trap, at which the page changes to the whole engine. */
const LEFT_OUT = [
  // What a view asks for, as web/src/state/needs.ts foresees.
  /^(rewriting_|practice|program_(rewrite|check|hints|solution|contrast|spot|predict|level))|anf_playground::(rewrite|exercise)::/,
  /^trace_(find|occurrences|memory)|::machine::(search|view::memory)::/,
  /::pass::(anf_naive|anf_dup|anf_join|cps|closures|ssa|asm|naming)::|::print::flow::|::lang::flow::(?!.*clone)/,
  /^program_(graph|live)|anf_playground::graph::|::machine::(vm|load::routines|view::lines)::/,
  /::sugar::(matching|pattern|quasiquote|records|sequence|comprehension)::(?!suffix)/,
  // What few programs need: hash tables, `sin` and its kin, and numbers of hundreds of digits.
  /::runtime::(table|primitives::tables|math::(series|wide))::/,
  /^dashu_int::(mul::(karatsuba|toom|ss|transform)|sqr::toom|div::(barrett|divide_conquer)|gcd::|root::)(?!.*memory_req)/,
];

/** Like instances of generic code share one body, under any of their names. So they go only with their last caller. */
const GENERIC = /^<?(core|alloc|std|hashbrown|serde\w*)::/;

const [whole, names, starter] = process.argv.slice(2);
const module = binaryen.readBinary(readFileSync(whole));
for (const [, index, name] of readFileSync(names, "utf8").matchAll(/^(\d+):(.*)$/gm)) {
  if (GENERIC.test(name) || !LEFT_OUT.some((pattern) => pattern.test(name))) continue;
  binaryen.Function.setBody(module.getFunctionByIndex(Number(index)), module.unreachable());
}
module.runPasses(["remove-unused-module-elements"]);
writeFileSync(starter, module.emitBinary());
