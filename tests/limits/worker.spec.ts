import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";
import { serve } from "../../bin/serve.js";
import { CHECKS } from "./checks.mjs";

test("every limit holds in a browser's worker, whose stack is half of Node's", async ({ page }) => {
  test.setTimeout(900_000);
  const server = await serve(fileURLToPath(new URL("../..", import.meta.url)), 0);
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/tests/limits/worker.html`);
    const outcomes = await page.evaluate(
      () =>
        new Promise((resolve, reject) => {
          const worker = new Worker("worker.mjs", { type: "module" });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
        }),
    );
    expect(outcomes).toEqual(Object.fromEntries(Object.keys(CHECKS).map((name) => [name, "holds"])));
  } finally {
    server.close();
  }
});
