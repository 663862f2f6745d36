import { FORMS } from "../../../web/src/api/generated.js";
import { formInfo } from "../../../web/src/state/catalog.js";
import { expectAccessible, IN_BOTH_FONTS } from "../accessibility.js";
import { ARITHMETIC, expect, pane, test } from "./playground.js";
import { outOfSight } from "./sight.js";

const stop = (app, form) => app.button(formInfo(form).short, app.map);
const titles = (app) => app.panes.locator("h2");
const titlesOf = (...forms) => forms.map((form) => formInfo(form).title);
const passOf = (form) => formInfo(form).pass.replaceAll("`", "");

async function openMap(app, forms) {
  await app.open(ARITHMETIC, { panes: forms.map((form) => pane(form)) });
  await app.button("Forms").click();
  await expect(app.map).toBeVisible();
}

test("picking a form shows or hides its pane, up to six, and a link keeps them", async ({ app, page }) => {
  await openMap(app, ["anf", "monadic"]);
  await expect(app.map.getByRole("button", { pressed: true })).toHaveCount(2);
  const more = ["cps-naive", "cps-dup", "cps", "uncps", "core"];
  for (const form of ["monadic", ...more, "asm"]) await stop(app, form).click();
  await expect(app.map.getByRole("alert")).toHaveText("There is room for 6 panes. Hide one first.");
  await expect(titles(app)).toHaveText(titlesOf("anf", ...more));
  await page.keyboard.press("Escape");
  await expect(app.button("Forms")).toBeFocused();
  await page.reload();
  await expect(titles(app)).toHaveText(titlesOf("anf", ...more));
});

test("every form is in sight on a laptop, and pointing at its arrow says what the pass does", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 657 });
  await openMap(app, ["anf"]);
  await expect(app.map.getByRole("listitem")).toHaveCount(FORMS.length);
  expect(await outOfSight(app.map.locator("li button, footer"))).toEqual([]);
  const spilling = (buttons) =>
    buttons.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.textContent);
  expect(await app.map.locator("li button").evaluateAll(spilling)).toEqual([]);
  for (const { name, rules = "" } of FORMS.filter(({ from }) => from)) {
    const arrow = app.map.locator(`g[data-of="${name}"]`);
    await arrow.locator(".head").hover();
    await expect(app.map.locator("footer")).toContainText(passOf(name));
    await expect(arrow).toHaveText(rules);
  }
  await app.map.getByText("equal", { exact: true }).hover();
  await expect(app.map.locator("footer")).toContainText("Back from CPS = ANF with copies");
});

test(
  "the keyboard walks round the square, and a screen reader is told the same",
  IN_BOTH_FONTS,
  async ({ app, page }) => {
    await openMap(app, ["cps-naive"]);
    await expect(stop(app, "cps-naive")).toBeFocused();
    for (const [key, form] of [
      ["ArrowRight", "cps-dup"],
      ["ArrowRight", "uncps"],
      ["ArrowDown", "anf-dup"],
    ]) {
      await page.keyboard.press(key);
      await expect(stop(app, form)).toBeFocused();
      await expect(app.map.locator("footer")).toContainText(passOf(form));
    }
    await expect(stop(app, "uncps")).toHaveAccessibleDescription(
      /^From CPS with copies\. .+ Equals “ANF with copies”\.$/,
    );
    await page.keyboard.press("Space");
    await expect(titles(app)).toHaveText(titlesOf("cps-naive", "anf-dup"));
    await expect(app.button("Play")).toBeAttached();
    await expectAccessible(page, { bestPractices: true });
  },
);

test("a pane's title switches that pane alone, also while it fills the window", async ({ app, page }) => {
  await app.open(ARITHMETIC, { panes: [pane("anf"), pane("monadic")] });
  await app.button(/^Fill the window/, app.panes.last()).press("Enter");
  await app.switchForm(app.panes.last(), "anf");
  await expect(app.map).toHaveCount(0);
  await expect(titles(app)).toHaveText(titlesOf("anf", "anf"));
  await expect(titles(app).last().getByRole("button")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(app.map).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(app.map).toHaveCount(0);
  await expect(app.source).toBeHidden();
});

test("on a phone the map is an outline, with each pass spelled out", IN_BOTH_FONTS, async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await app.open(ARITHMETIC, { panes: [] });
  await app.button("Menu").click();
  await app.button("Forms").click();
  await expect(app.map.getByText(passOf("cps-dup"))).toBeVisible();
  expect(await app.map.locator(".body").evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0);
  await stop(app, "asm").click();
  await expectAccessible(page, { bestPractices: true });
  await app.button("Close").click();
  await app.button("Assembly", page.getByRole("group", { name: "Code to show" })).click();
  await expect(app.panes.locator("anf-listing")).toBeVisible();
});
