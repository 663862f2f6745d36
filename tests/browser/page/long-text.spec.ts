import { expect, pane, test } from "./playground.js";

const LONG = `${Array.from({ length: 240 }, (_, n) => `(define v${n} (+ ${n} 1))`).join("\n")}\nv0`;

test.use({ permissions: ["clipboard-read", "clipboard-write"] });
test.beforeEach(({ app }) => app.open(LONG, { panes: [pane("anf")], columns: [] }));

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function wholeForm(app) {
  await app.button("Copy A-normal form").click();
  await expect(app.panes.getByText("Copied")).toBeVisible();
  const text = await clipboard(app.page);
  await app.page.evaluate(() => navigator.clipboard.writeText(""));
  return text;
}

test("select all in a pane copies all of its lines, also after scrolling", async ({ app, page }) => {
  const whole = await wholeForm(app);
  expect(whole.split("\n").length).toBeGreaterThan(240);
  await app.panes.locator(".rows").getByText("v3", { exact: true }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.mouse.wheel(0, 2000);
  await expect(app.panes).toContainText("v120");
  await page.keyboard.press("ControlOrMeta+c");
  expect(await clipboard(page)).toBe(whole);
});

test("a selection that is longer than the pane is copied whole", async ({ app, page }) => {
  const whole = await wholeForm(app);
  const start = { position: { x: 1, y: 8 } };
  const name = (text) => app.panes.locator(".rows").getByText(text, { exact: true });
  await name("v3").hover(start);
  await page.mouse.down();
  await name("v9").hover(start);
  await page.mouse.wheel(0, 2000);
  await name("v120").hover(start);
  await page.mouse.up();
  await name("v125").hover();
  await page.mouse.wheel(0, 1500);
  await expect(app.panes).toContainText("v200");
  await page.keyboard.press("ControlOrMeta+c");
  expect(await clipboard(page)).toBe(whole.slice(whole.indexOf("v3 "), whole.indexOf("v120 ")));
});

for (const [name, within] of [
  ["A-normal form", (app) => app.panes],
  ["Source", (app) => app.source],
]) {
  test(`all of a long text can be searched: ${name}`, async ({ app, page }) => {
    const part = within(app);
    const [found, tally] = [part.locator(".found"), part.locator("anf-find-bar").getByRole("status")];
    await part.getByText("(+ 2 1)").click();
    await page.keyboard.press("ControlOrMeta+f");
    const field = part.getByRole("textbox", { name: `Find in ${name}` });
    await expect(field).toBeFocused();
    await page.keyboard.type("V23");
    await expect(tally).toHaveText("1/11");
    await page.keyboard.press("Shift+Enter");
    await expect(tally).toHaveText("11/11");
    await expect(found).toBeInViewport();
    await expect(found.locator("xpath=ancestor::div[1]")).toContainText("v239");
    await field.fill("(+ [");
    await expect(tally).toHaveText("none");
    await page.keyboard.press("Escape");
    await expect(found).toHaveCount(0);
    await app.button(`Find in ${name}`).click();
    await expect(field).toBeFocused();
  });
}

test("a short program has no search of its own", async ({ app }) => {
  await expect(app.button(/^Find in/)).toHaveCount(2);
  await app.replaceText("(+ 1 2)");
  await expect(app.button(/^Find in/)).toHaveCount(0);
});
