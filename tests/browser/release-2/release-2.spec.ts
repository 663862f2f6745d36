// People hold what release 2 (version 1.1.0) gave them. The files beside this one were recorded by using its site, each
// thing with what that site showed for it. Never change them.
import { readFileSync } from "node:fs";
import { expect, test } from "../page/playground.js";
import { shown } from "./shown.js";

const recorded = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8"));
/** The link, the element and the frame that Share gave for each of some views. */
const shared = recorded("shared.json");
/** The local storage of someone who wrote three programs and began the exercises. */
const stored = recorded("stored.json");

/** Reading every part takes many messages, so it waits until the part that comes last is right. */
async function expectShown(within, expected, message) {
  const [last] = expected.outcome ?? expected.right ?? expected.wrong ?? expected.question;
  await expect(within.locator("anf-workbench, anf-exercise"), message).toContainText(last);
  await expect.poll(() => shown(within), { message }).toEqual(expected);
}

test("each link shows what it showed in release 2, at the same step", async ({ page }) => {
  for (const { name, link, shown: expected } of shared) {
    await page.goto(`./${link}`);
    await expectShown(page, expected, name);
  }
});

test("each element shows what it showed in release 2", async ({ page, hosts }) => {
  await page.goto(hosts.publish(shared.map(({ element }) => element).join("\n")));
  for (const [index, { name, shown: inPage }] of shared.entries()) {
    // A figure has no menu of dialects, and an element's attributes hold no mark.
    const { dialect: _dialect, mark: _mark, ...expected } = inPage;
    const figure = page.locator("anf-playground").nth(index);
    await figure.scrollIntoViewIfNeeded();
    await expectShown(figure, expected, name);
  }
});

test("each frame shows what it showed in release 2", async ({ page, hosts }) => {
  for (const { name, frame, shown: inPage } of shared) {
    const { dialect: _dialect, ...expected } = inPage;
    await page.goto(hosts.publish(frame));
    await expectShown(page.frameLocator("iframe"), expected, name);
  }
});

test.describe("with release 2's storage", () => {
  test.use({
    storageState: async ({ baseURL }, use) => {
      const localStorage = Object.entries(stored.localStorage).map(([name, value]) => ({ name, value }));
      await use({ cookies: [], origins: [{ origin: new URL(baseURL).origin, localStorage }] });
    },
  });

  test("the page opens on the latest program, and Recent opens each with its layout and step", async ({
    app,
    page,
  }) => {
    await app.open();
    await expectShown(page, stored.recent[0].shown, "the latest");
    await expect(page.getByRole("combobox", { name: "Theme" })).toHaveValue("dark");
    for (const [index, { name, shown: expected }] of [...stored.recent.entries()].reverse()) {
      // By keyboard, since the source shows the redex of the column that the pointer was last in.
      await app.button("Recent").press("Enter");
      const rows = page.getByRole("dialog").getByRole("listitem");
      await expect(rows.locator("code")).toHaveText(stored.recent.map(({ name }) => name));
      await rows.nth(index).getByRole("button").first().press("Enter");
      await expectShown(page, expected, name);
    }
  });

  test("practice goes on where it stopped, with each answer, verdict and hint", async ({ app, page }) => {
    await app.open();
    await app.button("Practise").click();
    await expectShown(page, stored.endless, "the endless exercise");
    await app.button("Graded series").click();
    await expect(page.getByText(stored.progress)).toBeVisible();
    for (const { number, shown: expected } of stored.series) {
      await app.button(new RegExp(`^${number}\\.`)).click();
      await expectShown(page, expected, `question ${number}`);
    }
  });
});
