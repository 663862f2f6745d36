import assert from "node:assert/strict";
import { test } from "node:test";
import { init, normalize } from "anf-playground";

await init();

const nested = (depth) => `${"(f ".repeat(depth)}x${")".repeat(depth)}`;
const wide = (width) => `(f ${"(g x) ".repeat(width)})`;
const growth = (form, shape) => normalize(shape(400), { form }).work / normalize(shape(40), { form }).work;

for (const shape of [nested, wide]) {
  test(`ten times a ${shape.name} term is ten times the work for anf, and far more for anf-naive`, () => {
    assert.ok(growth("anf", shape) <= 11, `${growth("anf", shape)}`);
    assert.ok(growth("anf-naive", shape) >= 50, `${growth("anf-naive", shape)}`);
  });
}
