import assert from "node:assert/strict";
import { test } from "node:test";
import { init, normalize, run } from "anf-playground";

test("init says when it is missing, can be tried again after a failure, and loads once", async () => {
  assert.throws(() => normalize("1"), /await init\(\)/);
  await assert.rejects(init(new URL("missing.wasm", import.meta.url)), /missing\.wasm/);
  await Promise.all([init(), init()]);
  const trace = run("(* 6 7)");
  await init();
  assert.equal(trace.summary().answer, "42");
});
