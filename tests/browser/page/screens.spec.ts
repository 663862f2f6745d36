import { ARITHMETIC, column, expect, FACTORIAL, test } from "./playground.js";
import { outOfSight, scrolling } from "./sight.js";

test("what is cut off is found", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 657 });
  await app.open(`${"1\n".repeat(20)}'last`);
  expect(await outOfSight(app.editor.locator(".cm-line"))).toContain("'last");
});

test("the rows are resized by dragging and by keys, and a link keeps their sizes", async ({ app, page }) => {
  await app.open(ARITHMETIC);
  const height = async () => (await app.source.boundingBox()).height;
  const [first, handle] = [await height(), page.getByRole("separator", { name: "Height of the upper row" })];
  const { x, y } = await handle.boundingBox();
  await page.mouse.move(x + 500, y + 3);
  await page.mouse.down();
  await page.mouse.move(x + 500, y + 103);
  await page.mouse.up();
  expect(Math.abs((await height()) - first - 100)).toBeLessThan(5);
  await handle.press("ArrowUp");
  const last = await height();
  expect(last).toBeLessThan(first + 80);
  await page.reload();
  await app.settled();
  expect(await height()).toBe(last);
});

test("any pane fills the window, in large type and with the transport, until Escape", async ({ app, page }) => {
  await app.open(FACTORIAL, { position: 3 });
  for (const pane of [app.source, app.panes.last(), app.columns.first()]) {
    const line = pane.locator(".cm-line, .rows > div").first();
    const [small, box] = [(await line.boundingBox()).height, await pane.boundingBox()];
    const button = app.button(/^Fill the window/, pane);
    await button.press("Enter");
    await expect.poll(async () => (await pane.boundingBox()).width).toBeGreaterThan(1400);
    expect(
      await pane
        .locator(".cm-line, .rows > div")
        .first()
        .evaluate((row) => row.getBoundingClientRect().height),
    ).toBeGreaterThan(Math.min(small, 19) * 2);
    await expect(page.locator(":is(anf-source-pane, anf-form-pane, anf-column):visible")).toHaveCount(1);
    expect(await outOfSight(pane)).toEqual([]);
    const before = await app.where.textContent();
    await page.keyboard.press("ArrowRight");
    await expect(app.where).not.toHaveText(before);
    await page.keyboard.press("Escape");
    await expect(button).toBeFocused();
    expect(await pane.boundingBox()).toEqual(box);
  }
  await app.pickExample("any-order");
  await app.button("Fill the window with the graph").press("Enter");
  await expect(page.locator("anf-derivation")).toBeHidden();
  await app.button("Graph of all paths").click();
  await expect(app.source).toBeVisible();
});

test("a short column shows the whole control, on one line", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 657 });
  await app.open(ARITHMETIC, { columns: [column("anf-ck", "anf")], position: 2 });
  await expect(app.columns.locator(".control .rows > div")).toHaveText(["(let ([t2 (- 9 4)]) (+ 6 t2))"]);
  expect(await outOfSight(app.columns.locator(".control [data-at]"))).toEqual([]);
});

test("a column shows the form that it runs, with its own names and redex", async ({ app }) => {
  await app.open(ARITHMETIC, { panes: [], columns: [column("imp-cek", "abnf")], position: 2 });
  await app.button("Code").click();
  await app.expectCode(app.columns, "(begin (set! t1 (* 2 3)) (set! t2 (- 9 4)) (+ t1 t2))");
  await expect(app.columns.locator(".redex")).toHaveText("(- 9 4)");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true });

  test("the code with its redex, the transport and one machine fit one screen, and tabs choose them", async ({
    app,
    page,
  }) => {
    await app.open();
    const panes = page.locator(":is(anf-source-pane, anf-form-pane, anf-column):visible");
    const expectOneScreen = async () => {
      await app.settled();
      await expect(panes).toHaveCount(2);
      expect(await scrolling(page)).toEqual([0, 0]);
      for (const parts of [panes, page.locator(".redex:not(.continued):visible"), app.button("Play"), app.slider])
        await expect.poll(() => outOfSight(parts)).toEqual([]);
      await expect(panes.locator(".redex:not(.continued)")).toHaveCount(2);
    };
    await expectOneScreen();
    await app.button("AB-normal form").tap();
    await app.button("Imperative CEK").tap();
    await panes.first().locator(".redex").getByText("-").tap();
    await expect(panes.first().locator(".linked").first()).toBeVisible();
    await expect(page.locator("anf-jump-bar")).toHaveCount(0);
    await expectOneScreen();
    await expect(panes.last().locator(".control")).toContainText("(set! t3 (- n 1))");
    await app.button("Source").tap();
    for (const name of ["headline", "counters"]) {
      await app.pickExample(name);
      await expectOneScreen();
    }
    await app.button("Menu").tap();
    await app.button("Share").tap();
    await expect(page.getByRole("dialog", { name: "Share" })).toBeVisible();
  });
});

/** The controls that can be seen, in shadow roots too. */
function controlsInSight() {
  const count = (parent) =>
    [...(parent.shadowRoot?.children ?? []), ...parent.children]
      .filter((child) => getComputedStyle(child).opacity !== "0" || child.matches("select"))
      .filter((child) => getComputedStyle(child).clipPath === "none")
      .map((child) =>
        child.matches("button, select, input, a[href]") ? Number(child.checkVisibility()) : count(child),
      )
      .reduce((sum, controls) => sum + controls, 0);
  return count(document.body);
}

test("the first screen has no more controls than release 1's, and a pane's own come with the pointer", async ({
  app,
  page,
}) => {
  const RELEASE_1 = 47;
  await page.setViewportSize({ width: 1440, height: 900 });
  await app.open();
  const atRest = await page.evaluate(controlsInSight);
  expect(atRest).toBeLessThanOrEqual(RELEASE_1);
  await app.panes.first().hover();
  expect(await page.evaluate(controlsInSight)).toBe(atRest + 4);
});
