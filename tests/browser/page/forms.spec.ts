import { ARITHMETIC, expect, FACTORIAL, Playground, pane, test } from "./playground.js";

test("the page opens on a run, and factorial is typed, played, stepped back and opened from its link", async ({
  app,
  page,
  browser,
}) => {
  await app.open();
  await expect(app.verdict).toHaveText("All three answer 55");
  await expect(app.panes).toHaveCount(3);
  await expect(app.columns.first().locator(".frame").first()).toBeVisible();

  await app.editor.click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(FACTORIAL);
  await app.expectCode(
    app.panes.nth(0),
    "(define f (lambda (n) (let ([t1 (= n 0)]) (if t1 1 (let ([t2 (- n 1)]) (let ([t3 (f t2)]) (* n t3))))))) (f 20)",
  );
  await expect
    .poll(() => app.code(app.panes.nth(1)))
    .toMatch(/\(let \(\[t\d \(let \(\[t\d \(- n 1\)\]\) \(f t\d\)\)\]\)/);
  await expect.poll(() => app.code(app.panes.nth(2))).toMatch(/\(set! t\d \(call f t\d\)\)/);
  await expect(app.verdict).toHaveText("All three answer 2432902008176640000");

  await page.getByRole("combobox", { name: "Speed" }).selectOption("64");
  await app.button("Play").click();
  await expect(app.columns.locator(".answer")).toHaveText(Array(3).fill("2432902008176640000"));
  await app.button("Step back").click();
  await app.button("Step back").click();
  await expect(app.where).toHaveText("event 102 of 103");
  await app.settled();
  const steps = await app.columns.locator(".step").allTextContents();

  const context = await browser.newContext();
  const other = new Playground(await context.newPage());
  await expect.poll(() => app.linked().position).toBe(102);
  await other.page.goto(page.url());
  await expect(other.where).toHaveText("event 102 of 103");
  await expect(other.columns.locator(".step")).toHaveText(steps);
  expect(await other.text()).toBe(FACTORIAL);
  await context.close();
});

test("a pane has its size, its explanation and a copy button", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open("(+ (* 2 3) 4)", { panes: [pane("anf")] });
  await expect(app.panes.locator("header .figure")).toHaveText(/^\d+ nodes$/);
  await expect(app.panes.locator("footer")).toHaveText(/\w+ \w+ \w+/);
  await app.button(/^Copy/, app.panes).click();
  await expect(app.panes.getByRole("status")).toHaveText("Copied");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied.replace(/\s+/g, " ")).toBe("(let ([t1 (* 2 3)]) (+ t1 4))");
});

test("introduced names differ from the user's by more than colour", async ({ app }) => {
  await app.open("(let ([x 1]) (+ (* x 3) 4))", { panes: [pane("anf")] });
  await expect(app.panes.getByText("t1", { exact: true }).first()).toHaveCSS("font-style", "italic");
  await expect(app.panes.getByText("x", { exact: true }).first()).toHaveCSS("font-style", "normal");
});

test("panes are added, switched, given options and removed", async ({ app }) => {
  await app.open("(+ (f 1) 2)", { panes: [] });
  await app.button("Forms").click();
  await app.button("A-normal form", app.map).click();
  await app.button("Close").click();
  await app.expectCode(app.panes, "(let ([t1 (f 1)]) (+ t1 2))");
  await app.switchForm(app.panes, "bind");
  await app.expectCode(app.panes, "(bind (f 1) (lambda (t1) (+ t1 2)))");
  await app.switchForm(app.panes, "abnf");
  await app.button(/^Options/, app.panes).click();
  await app.panes.getByRole("combobox", { name: "Via" }).selectOption("anf");
  await app.panes.getByRole("checkbox", { name: "Name every operand" }).check();
  await expect(app.panes).toContainText("(set! t1 f)");
  await expect(app.panes.locator("h2 .clip")).toContainText("via ANF, all named");
  await app.button(/^Remove/, app.panes).click();
  await expect(app.panes).toHaveCount(0);
});

test("a pane is resized by pointer and by key, and wraps to its width", async ({ app, page }) => {
  await app.open("(list (quote alpha) (quote beta) 1000000 2000000 3000000 4000000)", { panes: [pane("core")] });
  const lines = app.panes.locator(".rows > div");
  await expect(lines).toHaveCount(1);
  const divider = page.getByRole("separator", { name: "Width of pane 1" });
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(1200, 300);
  await page.mouse.up();
  await expect.poll(() => lines.count()).toBeGreaterThan(1);
  const narrow = (await app.panes.boundingBox()).width;
  expect(narrow).toBeLessThan(300);
  await divider.press("ArrowLeft");
  await expect.poll(async () => (await app.panes.boundingBox()).width).toBeGreaterThan(narrow + 40);
});

test("during a syntax error the panes keep the last good result, dimmed, and an empty editor empties them", async ({
  app,
  page,
}) => {
  await app.open(ARITHMETIC);
  const good = await app.code(app.panes.first());
  await app.editor.click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.press("Backspace");
  await expect(app.panes.first().locator("anf-listing")).toHaveCSS("filter", "grayscale(1)");
  expect(await app.code(app.panes.first())).toBe(good);
  await expect(app.verdict).toHaveText("Before the mistake: All three answer 11");
  await page.keyboard.type(" 100)");
  await expect(app.verdict).toHaveText("All three answer 111");
  await expect(app.panes.first().locator("anf-listing")).toHaveCSS("filter", "none");

  await app.replaceText(" ");
  await expect(app.panes.locator("anf-listing")).toHaveCount(0);
  await expect(app.verdict).toHaveText("");
  await expect(app.source.getByRole("alert")).toHaveText("");
});
