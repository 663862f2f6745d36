// The limits are checked in a browser's worker, since its stack is the smallest that the engine meets: half of Node's.
import { fileURLToPath } from "node:url";
import { test as base, expect, type Page } from "@playwright/test";
import { serve } from "../../bin/serve.js";
import { GROUPS } from "./checks.mjs";

const test = base.extend<object, { sharedPage: Page }>({
  sharedPage: [
    async ({ browser }, use) => {
      const server = await serve(fileURLToPath(new URL("../..", import.meta.url)), 0);
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/tests/limits/worker.html`);
      await use(page);
      await page.close();
      server.close();
    },
    { scope: "worker" },
  ],
});

for (const [group, checks] of Object.entries(GROUPS)) {
  const names = Object.keys(checks);

  test(`the limits hold in a worker: ${group} (${names.length} checks)`, async ({ sharedPage }) => {
    test.setTimeout(900_000);
    const outcomes = await sharedPage.evaluate(async (name) => (await import("./page.mjs")).runInWorker(name), group);
    expect(outcomes).toEqual(Object.fromEntries(names.map((name) => [name, "holds"])));
  });
}
