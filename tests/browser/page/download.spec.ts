import { gzipSync } from "node:zlib";
import { ARITHMETIC, expect, LOOP, pane, test } from "./playground.js";

const EDITOR = "**/assets/editor-*.js";

test("a first visit fetches one engine, and under 800 kB gzipped in all", async ({ app, page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().startsWith("http") && fetched.push(request.url()));
  await app.open();
  await expect(app.verdict).toHaveText("All three answer 55");
  await page.waitForLoadState("networkidle");
  expect(fetched.filter((url) => url.endsWith(".wasm"))).toHaveLength(1);
  expect(fetched.filter((url) => url.includes("/editor-"))).toHaveLength(1);
  const sizes = await Promise.all(
    fetched.map(async (url) => gzipSync(await (await page.request.get(url)).body()).length),
  );
  const total = sizes.reduce((sum, size) => sum + size, 0);
  console.log(`A first visit fetches ${Math.round(total / 1000)} kB gzipped in ${sizes.length} files`);
  expect(total).toBeLessThan(800_000);
});

test("a pane that waits for its new form does not show the old one under the new title", async ({ app, page }) => {
  await app.open(ARITHMETIC, { panes: [pane("anf")], columns: [] });
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const post = self.postMessage.bind(self);
    const released = new Promise((release) => Object.assign(self, { release }));
    self.postMessage = (reply) => (reply.kind === "value" ? released.then(() => post(reply)) : post(reply));
  });
  await app.switchForm(app.panes, "cps");
  await expect(app.panes.locator(".body")).toHaveText("One moment…");
  await worker.evaluate("release()");
  await expect(app.panes.locator("anf-listing")).toContainText("(halt (+ t1 t2))");
});

test("the source and the answer are shown before the editor arrives, and nothing moves then", async ({ app, page }) => {
  const held = new Promise((hold) => page.route(EDITOR, hold));
  await page.goto("./");
  await expect(app.verdict).toHaveText("All three answer 55");
  const [text, box] = [await page.locator(".stand-in").textContent(), await app.verdict.boundingBox()];
  await (await held).continue();
  await app.settled();
  expect(await app.text()).toBe(text);
  expect(await app.verdict.boundingBox()).toEqual(box);
  await expect(page.locator(".stand-in")).toHaveCount(0);
});

test("the editor does not wait for a long run", async ({ app, page }) => {
  await page.goto(app.address(LOOP, { fuel: 1e12 }));
  await expect(app.editor).toBeVisible();
  await expect(page.locator("anf-workbench")).toHaveAttribute("aria-busy", "true");
});

test("if the editor cannot be fetched, the page says so and still shows the source", async ({ app, page }) => {
  await page.route(EDITOR, (route) => route.abort());
  await page.goto(app.address("(+ 1 2)"));
  await expect(app.source.getByRole("alert")).toContainText("The editor could not be fetched");
  await expect(page.locator(".stand-in")).toHaveText("(+ 1 2)");
});
