import { readFile } from "node:fs/promises";
import { decodeFragment } from "../../../web/src/link/link.js";
import { expectAccessible, IN_BOTH_FONTS } from "../accessibility.js";
import { ARITHMETIC, expect, FACTORIAL, Playground, test } from "./playground.js";

const MINE = "; My homework\n(define (f x) (* x x))\n(f 12)";

async function expectRecent(app, names) {
  await app.button("Recent").click();
  await expect(app.page.getByRole("dialog", { name: "Recent programs" })).toBeVisible();
  await expect(app.page.getByRole("dialog").locator("li code")).toHaveText(names);
  await app.button("Close").click();
}

async function newTab(context, source) {
  const app = new Playground(await context.newPage());
  await app.open(source);
  return app;
}

async function append(app, text) {
  await app.editor.press("ControlOrMeta+End");
  await app.page.keyboard.type(text);
}

test("typing in someone's link does not cost the user's own program", async ({ app, context }) => {
  await app.open();
  await app.replaceText(MINE);
  await app.page.close({ runBeforeUnload: true });

  const visit = await newTab(context, ARITHMETIC);
  await append(visit, " ");
  await visit.page.keyboard.press("ControlOrMeta+z");
  await visit.page.goto("about:blank");
  await visit.open();
  expect(await visit.text()).toBe(MINE);

  await visit.open(ARITHMETIC);
  await append(visit, " 5");
  await expectRecent(visit, [`${ARITHMETIC} 5`, "; My homework"]);
});

test("edits update a program, and another text becomes another program", async ({ app, page }) => {
  await app.open();
  await expectRecent(app, []);
  await app.replaceText("(+ 1 2)");
  await append(app, " 34");
  await page.keyboard.press("Backspace");
  await expectRecent(app, ["(+ 1 2) 3"]);
  await app.replaceText("(+ 1 2) 4");
  await app.replaceText(FACTORIAL);
  await app.pickExample("headline");
  await expectRecent(app, [FACTORIAL, "(+ 1 2) 4", "(+ 1 2) 3"]);
});

test("a program that is deleted a character at a time is kept whole, and once", async ({ app, page }) => {
  await app.open();
  await app.replaceText(FACTORIAL);
  for (const _ of FACTORIAL) await page.keyboard.press("Backspace");
  await page.keyboard.type("42");
  await expectRecent(app, ["42", FACTORIAL]);
});

test("a program can be reopened with its layout, saved, removed and restored", IN_BOTH_FONTS, async ({ app, page }) => {
  await app.open(ARITHMETIC, { panes: [] });
  await app.replaceText(MINE);
  await app.pickExample("factorial");
  await app.replaceText("<b>1</b>");
  await app.button("Recent").click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    app.button("Save as a file: ; My homework").click(),
  ]);
  expect([file.suggestedFilename(), await readFile(await file.path(), "utf8")]).toEqual(["My-homework.scm", MINE]);
  await app.button("Remove: <b>1</b>").click();
  await app.button("Remove: ; My homework").click();
  await app.button("Restore: ; My homework").click();
  await expectAccessible(page);
  await app.button(/^; My homework/).click();
  await expect(app.verdict).toHaveText("All three answer 144");
  await expect(app.panes).toHaveCount(0);
  await page.reload();
  await expectRecent(app, ["; My homework"]);
});

test("two tabs on one program each keep their own text", async ({ app, context }) => {
  await app.open();
  await app.replaceText(ARITHMETIC);
  await expectRecent(app, [ARITHMETIC]);
  const other = await newTab(context);
  await append(other, " 2");
  await expect(() => expectRecent(other, [`${ARITHMETIC} 2`, ARITHMETIC])).toPass();
  await append(app, " 1");
  await expectRecent(app, [`${ARITHMETIC} 1`, `${ARITHMETIC} 2`]);
  await other.button("Step forward").click();
  await expectRecent(other, [`${ARITHMETIC} 1`, `${ARITHMETIC} 2`]);
});

test("full storage is said, nothing is dropped for room, and removing a program makes some", async ({ app, page }) => {
  await app.open();
  await app.replaceText(`; old\n${"1 ".repeat(500)}`);
  await expectRecent(app, ["; old"]);
  await page.evaluate(() => {
    for (let size = 2 ** 23, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(key, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await app.replaceText(MINE);
  const alert = page.locator(".note").getByRole("alert");
  await expect(alert).toContainText("storage is full");
  const [file] = await Promise.all([page.waitForEvent("download"), app.button("Save as a file").click()]);
  expect(await readFile(await file.path(), "utf8")).toBe(MINE);
  await app.button("Recent").click();
  await app.button("Remove: ; old").click();
  await expect(page.getByRole("dialog").locator("li code")).toHaveText(["; My homework", "; old"]);
  await expect(alert).toHaveCount(0);
});

test("forbidden storage is said once there is something to lose", async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    for (const shelf of ["localStorage", "sessionStorage"]) Object.defineProperty(window, shelf, { get });
  });
  await app.open();
  await expect(page.locator(".note").getByRole("alert")).toHaveCount(0);
  await app.replaceText(MINE);
  await expect(page.locator(".note").getByRole("alert")).toContainText("does not let the page keep programs");
  await expect(app.verdict).toHaveText("All three answer 144");
});

test("what version 1.0 stored opens whole, and outlasts new programs and broken entries", async ({ app, page }) => {
  await app.open();
  await page.evaluate((source) => {
    localStorage.setItem("anf-playground.source", source);
    localStorage.setItem(
      "anf-playground.layout",
      "#v1=eJyrVipIzEstVrKKrlZKyy_KVbJSSsxL083Kz8xTqo3VUSrIL84syczPU7IyquUCAGIWDyE",
    );
    for (const [index, broken] of ["{", "null", '{"source":1}'].entries())
      localStorage.setItem(`anf-playground.program.${index}`, broken);
  }, MINE);
  await page.goto("about:blank");
  await app.open();
  expect(await app.text()).toBe(MINE);
  await expect(app.panes).toHaveText([/join/i]);
  await expect(app.where).toHaveText("event 2 of 2");
  await app.replaceText(ARITHMETIC);
  await expectRecent(app, [ARITHMETIC, "; My homework"]);
});

test("sixty steps write the address once, when the user rests", async ({ app, page }) => {
  await page.clock.install();
  await app.open(FACTORIAL);
  await page.clock.pauseAt(Date.now() + 600_000);
  const addresses = [];
  page.on("framenavigated", (frame) => addresses.push(frame.url()));
  for (let step = 0; step < 60; step++) {
    await page.keyboard.press("ArrowRight");
    await page.clock.runFor(400);
  }
  await expect(app.where).toHaveText("event 60 of 103");
  expect(addresses).toEqual([]);
  await page.clock.runFor(1000);
  await expect.poll(() => addresses.map((address) => decodeFragment(new URL(address).hash).position)).toEqual([60]);

  // A reach for the address bar does not wait.
  await page.keyboard.press("ArrowRight");
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await expect.poll(() => decodeFragment(new URL(page.url()).hash).position).toBe(61);
});

test("a reload does not wait for the address", async ({ app, page }) => {
  await app.open(FACTORIAL);
  await page.keyboard.press("ArrowRight");
  await page.reload();
  await expect(app.where).toHaveText("event 1 of 103");
});
