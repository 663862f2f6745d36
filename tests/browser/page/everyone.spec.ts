import AxeBuilder from "@axe-core/playwright";
import { ARITHMETIC, expect, test } from "./playground.js";

async function expectNoViolation(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
    .analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`)),
  ).toEqual([]);
}

const sideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in either view, a dialog or an error: ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await app.open();
    await app.panes.first().getByText("t1", { exact: true }).first().hover();
    await expectNoViolation(page);
    for (const name of ["Help", "Export"]) {
      await app.button(name).click();
      await expect(page.getByRole("dialog", { name })).toBeVisible();
      await expectNoViolation(page);
      await page.keyboard.press("Escape");
    }
    await app.pickExample("any-order");
    await app.button("Take the first redex").click();
    await expect(page.locator("anf-graph g.taken")).toHaveCount(1);
    await expectNoViolation(page);
    await app.pickExample("counters");
    await app.button("Code", app.columns.first()).click();
    await app.panes.first().getByText("list").click();
    await expect(page.locator(".times")).toHaveText("is the redex once");
    await expectNoViolation(page);
    await app.button(/^Fill the window/, app.columns.last()).press("Enter");
    await expectNoViolation(page);
    await page.keyboard.press("Escape");
    await page.setViewportSize({ width: 390, height: 664 });
    await expect(app.button("Menu")).toBeVisible();
    await expectNoViolation(page);
    await page.setViewportSize({ width: 1366, height: 657 });
    await app.pickExample("use-after-free");
    await expectNoViolation(page);
    await app.editor.press("(");
    await expect(app.source.getByRole("alert")).toContainText("Line");
    await expectNoViolation(page);
  });
}

test("the theme follows the system, and can be forced", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open();
  await expect(app.source).toHaveCSS("background-color", "rgb(30, 32, 39)");
  await page.getByRole("combobox", { name: "Theme" }).selectOption("light");
  await page.reload();
  await expect(app.source).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("reduced motion stops the animations", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open(ARITHMETIC);
  await app.button("Step forward").click();
  await expect(app.columns.locator(".entering").first()).toHaveCSS("animation-name", "none");
});

test("each step is announced", async ({ app, page }) => {
  await app.open(ARITHMETIC);
  await app.button("Step forward").click();
  await expect(page.locator("anf-transport [aria-live]")).toContainText("CK, step 1: primitive on (* 2 3), stack 1.");
});

test("Tab reaches every control, through the editor", async ({ app, page }) => {
  await app.open();
  await app.button("Memory", app.columns.last()).click();
  await app.panes.first().getByText("zero?").click();
  await app.settled();
  await page.reload();
  await app.settled();
  const controls = page.locator(":is(button, select, input, [tabindex='0']):visible");
  await controls.evaluateAll((all) => {
    for (const control of all) control.addEventListener("focus", () => control.setAttribute("data-reached", ""));
  });
  const total = await controls.count();
  for (let presses = 0; presses < total; presses++) await page.keyboard.press("Tab");
  await expect(page.locator("[data-reached]")).toHaveCount(total);
});

test("help has the language, the rules and the keys", async ({ app, page }) => {
  await app.open();
  await app.button("Help").click();
  for (const [topic, text] of Object.entries({ Language: "letregion", Rules: "AB2", Keys: "Play or pause" })) {
    await app.button(topic).click();
    await expect(page.locator("anf-help-dialog .body")).toContainText(text);
  }
});

for (const [device, viewport] of Object.entries({
  phone: { width: 375, height: 667 },
  tablet: { width: 820, height: 1180 },
})) {
  test.describe(`on a ${device}`, () => {
    test.use({ viewport, hasTouch: true, isMobile: true });

    test("typing and the transport work, and nothing scrolls sideways", async ({ app, page }) => {
      await app.open("");
      await app.editor.tap();
      // A touch keyboard sends text, and no keys.
      await page.keyboard.insertText(ARITHMETIC);
      await expect(app.verdict).toHaveText("All three answer 11");
      await app.button("Step forward").tap();
      await expect(app.where).toHaveText("event 1 of 3");
      for (const example of ["factorial", "headline", "a-copies"]) {
        await app.pickExample(example);
        expect(await sideways(page)).toBe(0);
        expect(await page.evaluate(() => innerWidth)).toBe(viewport.width);
      }
    });
  });
}
