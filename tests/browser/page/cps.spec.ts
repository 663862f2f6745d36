import { column, expect, pane, test } from "./playground.js";

const SQUARE = "(define (square n) (* n n)) (+ 1 (square 3))";
const FACT = "(define (fact n) (if (zero? n) 1 (* n (fact (- n 1))))) (fact 3)";
const SIDE_BY_SIDE = { panes: [], columns: [column("anf-cek", "anf-dup"), column("cps-ce", "cps-dup")] };
const BARRED = "λ\u0304";

const bars = (within) => within.locator(".administrative");

test("an administrative λ has a bar and an explanation, and the user's has neither", async ({ app }) => {
  await app.open(SQUARE, { panes: [pane("cps")], columns: [] });
  await app.expectCode(
    app.panes,
    "(define halt (lambda (v) v)) (define square (lambda (k1 n) (k1 (* n n)))) (square (lambda (t1) (halt (+ 1 t1))) 3)",
  );
  const lambdas = app.panes.getByText("lambda", { exact: true });
  await expect(lambdas.nth(1)).toHaveCSS("text-decoration-line", "none");
  await expect(lambdas.nth(2)).toHaveCSS("text-decoration-line", "overline");
  await expect(lambdas.nth(2)).toHaveAttribute("title", /^An administrative λ/);
  const latex = await app.export("cps-1", "LaTeX");
  expect(latex).toContain(String.raw`\newcommand{\admin}`);
  expect(latex).toContain(String.raw`(define square (lambda (\textit{k1} n)`);
  expect(latex).toContain(String.raw`(square (\admin{lambda} (\textit{t1})`);
});

test("in a CPS pane the redex is the call, not its continuation", async ({ app }) => {
  await app.open(SQUARE, { panes: [pane("cps")], columns: [column("cps-ce", "cps")], position: 1 });
  await expect(app.panes.locator(".redex")).toHaveText("(square (lambda (t1) (halt (+ 1 t1))) 3)");
});

test("a closure keeps its bar as a value: in code, variables, pictures and their exports", async ({ app, page }) => {
  const columns = [column("ck", "cps"), column("cps-ce", "cps"), column("cps-ce", "cps", { show: "memory" })];
  await app.open(SQUARE, { panes: [], columns, position: 2 });
  for (const [index, part] of [".frame", ".binding", "anf-memory"].entries())
    await expect(bars(app.columns.nth(index).locator(part)).first()).toHaveCSS("text-decoration-line", "overline");
  await expect(page.getByText(BARRED).and(page.locator(".code, .code *"))).toHaveCount(0);
  expect(await app.export("memory-3")).toContain(`>${BARRED}</tspan> (t1)`);
  const latex = await app.export("cps-ce-steps-2", "LaTeX");
  expect(latex).toMatch(/continuations +\(\\admin\{lambda\}.*k1 = \(\\sign\{\\bar\\lambda\} \(t1\)/s);
  expect(latex).not.toContain("<U+");
});

test("at each event the chain of continuations is the stack, card for card", async ({ app }) => {
  await app.open(FACT, SIDE_BY_SIDE);
  const [stack, chain] = [0, 1].map((index) => app.columns.nth(index));
  const depths = [];
  for (let event = 1; event <= 18; event++) {
    await app.button("Step forward").click();
    await expect(app.where).toHaveText(`event ${event} of 18`);
    await app.settled();
    const kept = await stack.locator(".frame .saved").allTextContents();
    await expect(chain.locator(".frame .saved")).toHaveText(kept.map((saved) => `${saved}, k1 = ↓`));
    await expect(chain.getByRole("heading", { name: `Continuations · ${kept.length}` })).toBeVisible();
    depths.push(kept.length);
  }
  expect(Math.max(...depths)).toBe(3);
  await expect(chain.locator(".floor")).toHaveText("halt");
  await expect(chain.locator(".totals")).toContainText("peak chain 3");
  await expect(app.verdict).toHaveText("Both answer 6");
});

test("the machine is in the menu, and a link keeps it", async ({ app, page }) => {
  await app.open(FACT, { panes: [], columns: [column("ck", "core")] });
  await app.columns.getByRole("combobox", { name: "Machine" }).selectOption("cps-ce");
  await app.columns.getByRole("combobox", { name: "Form to run" }).selectOption("cps-dup");
  await expect(app.verdict).toHaveText("The answer is 6");
  await page.reload();
  await expect(app.columns.locator("header .picker .clip")).toHaveText(["CPS CE", "on CPS with copies"]);
  await expect(app.verdict).toHaveText("The answer is 6");
});

test("the badge for CPS shows only beside CPS, and says why a program is not in it", async ({ app }) => {
  const badges = app.source.locator("anf-badges");
  await app.open(SQUARE, { panes: [pane("anf")], columns: [] });
  await expect(badges).toContainText("not ANF");
  await expect(badges).not.toContainText("CPS");
  await app.switchForm(app.panes, "cps");
  await app.button("not CPS").hover();
  await expect(badges.locator("p.clip")).toContainText("(square 3)");
  await app.replaceText(await app.code(app.panes));
  await expect(badges).toContainText("✓ CPS");
});

test("K steps are taken by hand, and the derivation and the graph keep the bars", async ({ app, page }) => {
  await app.open("(f (add1 2))", { mode: "rewrite", graph: true });
  await page.getByRole("combobox", { name: "Rule set" }).selectOption("K");
  const labels = app.term.getByRole("button", { name: /^K[12] on/ });
  await expect(labels.first()).toBeVisible();
  while ((await labels.count()) > 0) {
    await labels.last().click();
    await app.settled();
  }
  await app.expectCode(app.term, "(define halt (lambda (v) v)) (let ([t1 (add1 2)]) (f halt t1))");
  await expect(page.locator("anf-derivation .chip", { hasText: "K2" })).toHaveCount(1);
  await app.button("Terms").click();
  await expect(bars(page.locator("anf-graph .term")).first()).toHaveCSS("text-decoration-line", "overline");
  const svg = await app.export("graph");
  expect(svg).toContain(`>${BARRED}</tspan> (k1)`);
  expect(svg, "every arrow has a way").not.toContain('d=""');
  expect(await app.export("derivation", "LaTeX")).toContain(String.raw`((\admin{lambda} (\textit{k1})`);
});

test("the square is judged for whatever is typed", async ({ app }) => {
  await app.open("1", { panes: [pane("uncps"), pane("anf-dup")], columns: [] });
  const [back, direct] = [app.panes.first(), app.panes.last()];
  await app.replaceText("(g (if (p 1) 2 3))");
  await app.expectCode(back, "(let ([t1 (p 1)]) (if t1 (g 2) (g 3)))");
  await app.expectCode(direct, "(let ([t1 (p 1)]) (if t1 (g 2) (g 3)))");
  await expect(back.locator(".equality")).toContainText("= The same term");
  await app.replaceText("(g add1)");
  await expect(back.locator(".equality")).toContainText("≠ Not the same term");
  await app.replaceText("(call/cc g)");
  await expect(back.locator(".problem")).toContainText("no way back from CPS");
  await expect(app.panes.locator(".equality")).toHaveCount(0);
});
