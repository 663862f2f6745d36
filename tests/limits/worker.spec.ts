// The limits are checked in a browser's worker, since its stack is the smallest that the engine meets: half of Node's.
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";
import { serve } from "../../bin/serve.js";
import { GROUPS } from "./checks.mjs";

for (const [group, checks] of Object.entries(GROUPS)) {
  const names = Object.keys(checks);

  test(`the limits hold in a worker: ${group} (${names.length} checks)`, async ({ page }) => {
    test.setTimeout(900_000);
    const server = await serve(fileURLToPath(new URL("../..", import.meta.url)), 0);
    try {
      await page.goto(`http://127.0.0.1:${server.address().port}/tests/limits/worker.html`);
      const outcomes = await page.evaluate(
        (name) =>
          new Promise((resolve, reject) => {
            const worker = new Worker("worker.mjs", { type: "module", name });
            worker.onmessage = ({ data }) => resolve(data);
            worker.onerror = ({ message }) => reject(new Error(message));
          }),
        group,
      );
      expect(outcomes).toEqual(Object.fromEntries(names.map((name) => [name, "holds"])));
    } finally {
      server.close();
    }
  });
}
