import { expect, type Page, test } from "@playwright/test";
import axe from "axe-core";

const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
/** The rules that depend on colours. They take most of axe's time, and no font changes what they find. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

/** The details of a test that runs again in Roboto, since sizes and overlaps depend on the font. */
export const IN_BOTH_FONTS = { tag: "@fonts" };

async function expectNoViolation(page: Page, options: axe.RunOptions) {
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
  const violations = await page.evaluate(async (options) => {
    const { violations } = await window.axe.run({ ...options, resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`));
  }, options);
  expect(violations).toEqual([]);
}

/**
 * Fails if axe finds a violation of WCAG 2.2 AA or, with `bestPractices`, of its own advice.
 * With `alsoDark`, the colours of a light page are checked in the dark scheme too.
 */
export async function expectAccessible(page: Page, { bestPractices = false, alsoDark = false } = {}) {
  const runOnly = bestPractices ? [...WCAG, "best-practice"] : WCAG;
  if (test.info().project.name === "roboto") {
    const rules = Object.fromEntries(COLOUR_RULES.map((rule) => [rule, { enabled: false }]));
    return expectNoViolation(page, { runOnly, rules });
  }
  await expectNoViolation(page, { runOnly });
  if (!alsoDark) return;
  await page.emulateMedia({ colorScheme: "dark" });
  await expectNoViolation(page, { runOnly: COLOUR_RULES });
  await page.emulateMedia({ colorScheme: "light" });
}
