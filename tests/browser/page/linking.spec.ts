import { ARITHMETIC, column, expect, pane, test } from "./playground.js";

const view = { panes: [pane("anf"), pane("abnf")], columns: [column("ck", "core")], position: 1 };

async function expectSubtractionLit(app) {
  await expect(app.source.locator(".linked")).toHaveText("(- 9 4)");
  await expect(app.panes.nth(0).locator(".linked")).toHaveText(["t2", "(- 9 4)", "t2"]);
  await expect(app.panes.nth(1).locator(".linked")).toHaveText(["t2", "(- 9 4)", "t2"]);
  await expect(app.columns.locator(".frame .linked")).toHaveText("(- 9 4)");
}

test("pointing at a subterm in a form, the editor or a frame lights it everywhere", async ({ app, page }) => {
  await app.open(ARITHMETIC, view);
  await app.panes.first().getByText("t2", { exact: true }).last().hover();
  await expectSubtractionLit(app);
  await page.mouse.move(0, 0);
  await expect(page.locator(".linked")).toHaveCount(0);

  await app.editor.locator(".bracket", { hasText: "(" }).last().hover();
  await expectSubtractionLit(app);
  await app.columns.locator(".frame").getByText("9", { exact: true }).hover();
  await expect(page.locator(".linked")).toHaveText(["9", "9", "9", "9"]);
});

test("highlights follow the keyboard cursor, in the editor and in a form", async ({ app, page }) => {
  await app.open(ARITHMETIC, view);
  await app.editor.focus();
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await expectSubtractionLit(app);

  await app.panes.first().getByRole("group", { name: "A-normal form", exact: true }).focus();
  await expect(page.locator(".linked")).toHaveCount(0);
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await expect(app.source.locator(".linked")).toHaveText("(* 2 3)");
  await expect(app.where).toHaveText("event 1 of 3");
});

test("the redex is lit in the source, the forms and the control", async ({ app, page }) => {
  await app.open(ARITHMETIC, view);
  await expect(page.locator(".redex")).toHaveText(Array(4).fill("(* 2 3)"));
  await app.button("Step forward").click();
  await expect(page.locator(".redex")).toHaveText(Array(4).fill("(- 9 4)"));
});

test("offsets hold after CRLF and characters beyond 16 bits", async ({ app }) => {
  await app.open('; 😀\r\n(list "😀"\r\n  (* 2 3))', view);
  await expect(app.source.locator(".redex")).toHaveText("(* 2 3)");
});

test("highlights have a visible line in the dark and the high-contrast themes", async ({ app, page }) => {
  await app.open(ARITHMETIC, view);
  await app.panes.first().getByText("t2", { exact: true }).last().hover();
  for (const media of [{ colorScheme: "dark" }, { colorScheme: "light", forcedColors: "active" }]) {
    await page.emulateMedia(media);
    for (const within of [app.source, app.panes.first()]) {
      const ground = await within.evaluate((panel) => getComputedStyle(panel).backgroundColor);
      await expect(within.locator(".redex")).toHaveCSS("border-bottom-style", "solid");
      await expect(within.locator(".redex")).not.toHaveCSS("border-bottom-color", ground);
      await expect(within.locator(".linked").first()).toHaveCSS("outline-style", "dashed");
      await expect(within.locator(".linked").first()).not.toHaveCSS("outline-color", ground);
    }
  }
});
