// What a release gave for a program, the package gives too.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import * as everything from "anf-playground";
import { exerciseFields } from "./exercises.mjs";
import { probes } from "./probes.mjs";
import { digest, namesIn, programs, RELEASES, snapshotOf } from "./releases.mjs";

const anf = { ...everything };
await anf.init();

for (const release of RELEASES) {
  const { exports, lists, exercises, results } = JSON.parse(readFileSync(snapshotOf(release), "utf8"));
  const sources = programs(release, new URL("../cases/", import.meta.url));

  describe(`release ${release.number}`, () => {
    test("every export is still there", () => {
      for (const [name, type] of Object.entries(exports)) assert.equal(typeof anf[name], type, name);
    });

    test("the lists have grown only at their ends", () => {
      for (const [list, names] of Object.entries(lists)) {
        assert.deepEqual(namesIn(anf[list]).slice(0, names.length), names);
      }
    });

    test("each program gives the same results", () => {
      const changed = [];
      for (const [key, recorded] of Object.entries(results)) {
        assert.ok(sources.has(key), `the program ${key} is no longer among the cases`);
        for (const [index, [name, group]] of Object.entries(probes(sources.get(key), release, lists)).entries()) {
          const [expected, ...refused] = recorded.split(", ")[index].split(" ");
          const actual = group.filter((_, at) => !refused.includes(String(at))).map((probe) => probe(anf));
          if (digest(actual) !== expected) changed.push(`${name} of ${sources.get(key)}`);
        }
      }
      assert.deepEqual(changed, []);
    });

    if (release.hasExercises) {
      test("the results of exercises have every field that they had", () => {
        const present = exerciseFields(anf);
        const missing = exercises.filter((field) => !present.includes(field));
        assert.deepEqual(missing, []);
      });
    }
  });
}
