import { expect, pane, test } from "./playground.js";

// Each with the answer that Racket gives.
const PASTED = [
  {
    name: "a typed program with read and while",
    source: `(define (sum-to [n : Integer]) : Integer
  (let ([sum 0])
    (begin
      (while (> n 0)
        (begin (set! sum (+ sum n)) (set! n (- n 1))))
      sum)))
(- (sum-to (read)) (read))`,
    input: "2\n1",
    answer: "2",
    anf: "(read)",
  },
  {
    name: "a CPSC 411 module",
    source: `(module
  (define half (lambda (n.1) (if (call <= n.1 1) 0 (call + 1 (call half (call - n.1 2))))))
  (if (true) (call half 4) 0))`,
    answer: "2",
    anf: "(half t2)",
  },
  {
    name: "a generator made with call/cc",
    source: `(define resume #f)
(define return #f)
(define (next)
  (call/cc (lambda (r)
    (set! return r)
    (if resume (resume #f) (begin (yield 10) (yield 5) (return 0))))))
(define (yield x)
  (call/cc (lambda (k) (set! resume k) (return x))))
(- (next) (next))`,
    answer: "5",
    anf: "(call/cc",
  },
];

const inputBox = (within) => within.getByRole("textbox", { name: "Input" });

for (const { name, source, input, answer, anf } of PASTED) {
  test(`${name} is pasted, plays to its answer, and reopens from its link`, async ({ app, page, context }) => {
    await app.open();
    await expect(inputBox(page)).toHaveCount(0);
    await app.replaceText(source);
    if (input) {
      await expect(app.verdict).toContainText("The input has run out");
      await inputBox(page).pressSequentially(input);
    }
    await expect(app.verdict).toHaveText(`All three answer ${answer}`);
    await expect(app.panes.locator("anf-listing")).toHaveCount(3);
    expect(await app.code(app.panes.first())).toContain(anf);

    await page.getByRole("combobox", { name: "Speed" }).selectOption({ label: "16×" });
    await app.button("Play").click();
    await expect(app.where).toContainText("end", { timeout: 60_000 });
    await expect(app.columns.locator(".next")).toHaveText(Array(3).fill(new RegExp(`answer\\s+${answer}`)));

    await app.button("Share").click();
    const link = await page.getByRole("dialog").getByRole("textbox").first().inputValue();
    const other = await context.newPage();
    await other.goto(link);
    await expect(other.locator(".verdict")).toHaveText(`All three answer ${answer}`);
    await expect(other.locator(".where")).toContainText("end");
    if (input) await expect(inputBox(other)).toHaveValue(input);
  });
}

test("the dialect is shown, chosen, carried by the address, and taken from a file", async ({ app, page }) => {
  const dialect = app.source.locator(".dialect");
  await app.open("(let ((a 1)) (let ((a 2) (b a)) b))");
  await expect(dialect.locator(".clip")).toHaveText("no dialect");
  await expect(app.verdict).toHaveText("All three answer 1");
  await page.getByRole("combobox", { name: "Dialect" }).selectOption("snek");
  await expect(app.verdict).toHaveText("All three answer 2");
  await page.reload();
  await expect(dialect.locator(".clip")).toHaveText("in Snek");
  await expect(app.verdict).toHaveText("All three answer 2");

  const open = (name, text) =>
    app.source.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await open("exact.rkt", "#lang htdp/bsl\n(+ 0.1 0.2)");
  await expect(app.verdict).toHaveText("All three answer 3/10");
  await expect(dialect.locator(".clip")).toHaveText("in HtDP");
  await open("loop.snek", "(loop (break 7))");
  await expect(app.verdict).toHaveText("All three answer 7");
});

test("each value stands by its expression and among the output, and a failed check by the source", async ({ app }) => {
  const source = '(+ 1 1)\n(display "a")\n(check-equal? 1 2)\n(list 3)';
  await app.open(source, { position: 99 });
  const values = await app.editor.locator(".value").evaluateAll((all) => all.map(({ dataset }) => dataset.value));
  expect(values.map((value) => value.replace(/\p{Cf}/gu, ""))).toEqual(["2", "(3)"]);
  expect(await app.text()).toBe(source);
  const failure = "The check on line 3 failed: got 1, but expected 2.";
  await expect(app.source.getByRole("status")).toHaveText(failure);
  expect(await app.columns.locator("anf-output .printed").allTextContents()).toEqual(
    Array(3).fill(`2\na${failure}\n(3)\n`),
  );
});

test("the library is folded, the user's code stays linked, and a copy has all of it", async ({ app, page }) => {
  await app.open("(andmap odd? (list 1 3))", { panes: [pane("anf"), pane("abnf")], columns: [] });
  const [anf, abnf] = [app.panes.first(), app.panes.last()];
  await app.expectCode(anf, "(let ([t1 (list 1 3)]) (andmap odd? t1))");
  await app.expectCode(abnf, "(begin (set! t1 (list 1 3)) (call andmap odd? t1))");
  await anf.getByText("list", { exact: true }).hover({ force: true });
  await expect(app.editor.locator(".linked")).toHaveText("(list 1 3)");
  expect(await anf.locator("anf-copy-button").evaluate((button) => button.text)).toMatch(/^\(define andmap/);
  await page
    .getByRole("button", { name: /Library definitions/ })
    .first()
    .click();
  await expect.poll(() => app.code(anf)).toMatch(/^\(define andmap/);
});

test("a program in a course's own sense of ANF gets a badge, and the senses are explained", async ({ app, page }) => {
  await app.open("(if (< a 1) a 2)");
  await expect(page.getByRole("group", { name: "Grammars" }).locator(".chip")).toHaveText([
    "✓ RCO",
    "not monadic",
    "not ANF",
    "not strict ANF",
  ]);
  await app.button("Which ANF does my course mean?").click();
  await expect(page.getByText("Flanagan and Bowman mean this")).toBeVisible();
});

test("a message quotes a quasiquotation whole", async ({ app }) => {
  await app.open("(define (f x) (length `(,x ``y)))");
  await expect(app.source.locator("code.quoted")).toHaveText("`(,x ``y)");
});
