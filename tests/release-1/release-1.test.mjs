// What release 1 gave for a program, the package gives too.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as everything from "anf-playground";
import { digest, namesIn, probes, programs, SNAPSHOT } from "./probes.mjs";

const anf = { ...everything };
await anf.init();

const { exports, lists, results } = JSON.parse(readFileSync(SNAPSHOT, "utf8"));
const sources = programs(new URL("../cases/", import.meta.url));

test("every export of release 1 is still there", () => {
  for (const [name, type] of Object.entries(exports)) assert.equal(typeof anf[name], type, name);
});

test("the lists have grown only at their ends", () => {
  for (const [list, names] of Object.entries(lists)) assert.deepEqual(namesIn(anf[list]).slice(0, names.length), names);
});

test("parses, forms, runs and rewritings are those of release 1", () => {
  const changed = [];
  for (const [key, recorded] of Object.entries(results)) {
    assert.ok(sources.has(key), `the program ${key} of release 1 is no longer among the cases`);
    for (const [index, [name, group]] of Object.entries(probes(sources.get(key), lists)).entries()) {
      const [expected, ...refused] = recorded.split(", ")[index].split(" ");
      const actual = group.filter((_, at) => !refused.includes(String(at))).map((probe) => probe(anf));
      if (digest(actual) !== expected) changed.push(`${name} of ${sources.get(key)}`);
    }
  }
  assert.deepEqual(changed, []);
});
