import { column, expect, LOOP, test } from "./playground.js";

const FIBS = `(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define a (fib 18))
(display "half way")
(define b (fib 17))
(+ a b)`;
const CALLS = "(define (square x) (* x x)) (define (both a b) (+ (square a) (square b))) (- (both 3 4) 1)";

/** Every column is about to work on this piece of the source. */
async function expectAllAt(app, redex) {
  await app.settled();
  for (const one of await app.columns.all()) {
    await one.dispatchEvent("pointerenter");
    await expect(app.source.locator(".redex")).toHaveText(redex);
  }
}

test("a marked display between (fib 18) and (fib 17) is one move away, from either side", async ({ app }) => {
  await app.open(FIBS);
  await app.panes.first().getByText("display").click();
  await expect(app.source.locator(".marked")).toHaveText('(display "half way")');
  await expect(app.page.locator(".times")).toHaveText("is the redex once");
  for (const [start, move] of [
    ["Go to the start", "Next"],
    ["Go to the end", "Previous"],
  ]) {
    await app.button(start).click();
    await app.button(`${move} time that it is the redex`).click();
    await expect(app.columns.locator(".control .redex")).toHaveText(Array(3).fill('(display "half way")'));
    // A call of `fib` is 3 events at a leaf and 6 elsewhere: 37,623 in all for 18, and 23,250 for 17.
    await expect(app.where).toHaveText("event 37,624 of 60,875");
  }
  await app.button("Next time that it is the redex").click();
  await expect(app.page.locator("anf-jump-bar [role=status]")).toHaveText("Not after this point.");
  const [tick, slider] = [await app.page.locator(".ticks path").boundingBox(), await app.slider.boundingBox()];
  expect((tick.x - slider.x) / slider.width).toBeCloseTo(37_624 / 60_876, 1);
});

test("a subterm is marked by keyboard in a pane and in the editor, and a link keeps the mark", async ({
  app,
  page,
}) => {
  await app.open(CALLS);
  await app.editor.press("ControlOrMeta+End");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(app.source.locator(".marked")).toHaveText("(- (both 3 4) 1)");
  await app.panes.first().getByRole("group", { name: "A-normal form", exact: true }).focus();
  for (
    let presses = 0;
    presses < 40 && (await app.source.locator(".linked").allTextContents()).join() !== "(* x x)";
    presses++
  )
    await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await page.reload();
  await expect(page.locator(".times")).toHaveText("is the redex 2 times");
  await app.button("Next time that it is the redex").press("Enter");
  await expectAllAt(app, "(* x x)");
  await app.editor.press("Space");
  await expect(page.locator(".marked, .ticks")).toHaveCount(0);
});

test("over and out of calls, both ways, with the columns in lockstep", async ({ app }) => {
  await app.open(CALLS, { position: 2 });
  await expectAllAt(app, "(square a)");
  await app.button("Jump").click();
  for (const [move, redex] of [
    ["Step over a call", "(square b)"],
    ["Step over a call", "(+ (square a) (square b))"],
    ["Step back over a call", "(square b)"],
    ["Step forward", "(* x x)"],
    ["Step back out of this call", "(square b)"],
    ["Step out of this call", "(- (both 3 4) 1)"],
    ["Step back over a call", "(both 3 4)"],
  ]) {
    await app.button(move).click();
    await expectAllAt(app, redex);
  }
});

test("a link with a mark opens the jumps at its position", async ({ app, page }) => {
  await app.open(CALLS, { position: 3, mark: { start: 19, end: 26 } });
  await expect(page.getByRole("spinbutton")).toHaveValue("3");
});

test("moves asked for in a rush are all made, and a number can be typed", async ({ app, page }) => {
  await app.open(FIBS, { position: 1 });
  await app.button("Jump").click();
  await app.button("Step over a call").evaluate((button) => [button.click(), button.click(), button.click()]);
  await expectAllAt(app, "(+ a b)");
  const number = page.getByRole("spinbutton", { name: "Go to event" });
  for (const [typed, where] of [
    ["37624", "event 37,624 of"],
    ["99999999", "end of"],
    ["-3", "start of"],
  ]) {
    await number.fill(typed);
    await number.press("Enter");
    await expect(app.where).toContainText(where);
  }
});

test("a piece of output, a value or a binding leads to the step that made it", async ({ app, page }) => {
  const source = `(define x (* 6 7)) (display "😀 one") (+ 1 2) (define y (- x 1)) (display " two") (set! x (+ y y)) 0`;
  await app.open(source, { columns: [column("ck", "core"), column("imp-cek", "abnf")] });
  const output = app.columns.last().getByRole("group", { name: "Output" });
  await output.click({ position: { x: 38, y: 10 } });
  await expectAllAt(app, '(display "😀 one")');
  for (const [keys, redex] of [
    [["ArrowDown", "ArrowDown", "ArrowDown"], "(+ 1 2)"],
    [["ArrowDown"], '(display " two")'],
  ]) {
    for (const key of [...keys, "Enter"]) await page.keyboard.press(key);
    await expectAllAt(app, redex);
  }
  const variables = app.columns.last().getByRole("group", { name: "Variables" });
  await variables.getByText("42").first().click();
  await expectAllAt(app, "(* 6 7)");
  await app.button("Go to the end").click();
  await expect(variables).toContainText("82");
  for (const key of ["ArrowDown", "Enter"]) await variables.press(key);
  await expectAllAt(app, "(+ y y)");
});

test("a long search can be stopped, and another move takes its place", async ({ app, page }) => {
  const source = `(define (never) (car 1)) ${LOOP}`;
  await app.open(source, { columns: [column("anf-cek", "anf")] });
  await app.panes.first().getByText("car").click();
  await expect(page.locator(".times")).toContainText("never");
  // As on a very slow computer: the worker's clock races, so it does little in each turn, and its replies come late.
  await page.workers()[0].evaluate(() => {
    const post = self.postMessage.bind(self);
    let now = 0;
    performance.now = () => {
      now += 1000;
      return now;
    };
    self.postMessage = (reply) => setTimeout(() => post(reply), 200);
  });
  await app.button("Next time that it is the redex").click();
  await app.button("Stop").click();
  await app.settled();
  await expect(app.where).toContainText("start of");
  await app.button("Next time that it is the redex").click();
  await app.button("Step forward").click();
  await app.settled();
  await expect(app.where).toContainText("event 1 of");
  await expect(page.locator("anf-jump-bar [role=status]")).toBeEmpty();
});
