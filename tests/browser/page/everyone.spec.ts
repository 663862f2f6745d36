import { expectAccessible, IN_BOTH_FONTS } from "../accessibility.js";
import { ARITHMETIC, expect, test } from "./playground.js";

const sideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

test("axe finds nothing in either view, a dialog or an error, light or dark", IN_BOTH_FONTS, async ({ app, page }) => {
  test.slow();
  const check = () => expectAccessible(page, { alsoDark: true });
  await app.open();
  await app.panes.first().getByText("t1", { exact: true }).first().hover();
  await check();
  for (const name of ["Help", "Export"]) {
    await app.button(name).click();
    await expect(page.getByRole("dialog", { name })).toBeVisible();
    await check();
    await page.keyboard.press("Escape");
  }
  await app.pickExample("any-order");
  await app.button("Take the first redex").click();
  await expect(page.locator("anf-graph g.taken")).toHaveCount(1);
  await check();
  await app.pickExample("counters");
  await app.button("Code", app.columns.first()).click();
  await app.panes.first().getByText("list").click();
  await expect(page.locator(".times")).toHaveText("is the redex once");
  await check();
  await app.button(/^Fill the window/, app.columns.last()).press("Enter");
  await check();
  await page.keyboard.press("Escape");
  await page.setViewportSize({ width: 390, height: 664 });
  await expect(app.button("Menu")).toBeVisible();
  await check();
  await page.setViewportSize({ width: 1366, height: 657 });
  await app.pickExample("use-after-free");
  await check();
  await app.editor.press("(");
  await expect(app.source.getByRole("alert")).toContainText("Line");
  await check();
});

test("the theme follows the system, can be forced, reaches the root, and survives a reload", async ({ app, page }) => {
  const [light, dark] = ["rgb(244, 244, 241)", "rgb(20, 21, 26)"];
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open(ARITHMETIC);
  await expect(app.source).toHaveCSS("background-color", "rgb(30, 32, 39)");
  for (const [system, choice, colour] of [
    ["light", "dark", dark],
    ["light", "auto", light],
    ["dark", "auto", dark],
    ["dark", "light", light],
  ]) {
    await page.emulateMedia({ colorScheme: system });
    await page.getByRole("combobox", { name: "Theme" }).selectOption(choice);
    await expect(page.locator("html")).toHaveCSS("background-color", colour);
    await expect(page.locator(".root").first()).toHaveCSS("background-color", colour);
  }
  await page.reload();
  await expect(app.source).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("a step is announced, and reduced motion stops its animation", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open(ARITHMETIC);
  await app.button("Step forward").click();
  await expect(app.columns.locator(".entering").first()).toHaveCSS("animation-name", "none");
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
