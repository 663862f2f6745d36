import { expect, LOOP, test } from "./playground.js";

const EDITOR = "**/assets/editor-*.js";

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
