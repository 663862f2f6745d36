import { ARITHMETIC, expect, test } from "./playground.js";

const BRANCHES = "(let ((x (ifz (ifz (ifz 0 0 1) 0 1) 0 1))) LARGE)";
const FORK = "(if c (+ (f 1) 1) (+ (g 2) 2))";

test("every redex is marked with its rule; the user picks one, goes back, or runs to the normal form", async ({
  app,
  page,
}) => {
  await app.open(FORK);
  await app.button("Rewrite by hand").click();
  await expect(app.term.locator(".badge")).toHaveText(["A3", "A3"]);
  await app.term.locator(".badge").last().hover();
  await expect(app.term.locator(".redex")).toHaveText("(g 2)");
  await expect(app.term.locator(".linked")).toHaveText(["(+", "(g 2) 2)"]);
  await app.term.locator(".badge").last().click();
  await app.expectCode(app.term, "(if c (+ (f 1) 1) (let ([t1 (g 2)]) (+ t1 2)))");

  const derivation = page.locator("anf-derivation li");
  await expect(derivation.getByRole("button")).toHaveText(["start", "→ A3"]);
  await expect(derivation.first().locator(".redex")).toHaveText("(g 2)");
  await app.button("Step back").click();
  await app.expectCode(app.term, FORK);
  await app.button("To normal form").click();
  await expect(app.verdict).toHaveText("Normal form after 2 steps");
  await expect(app.term.locator(".badge")).toHaveCount(0);
  await derivation.nth(1).getByRole("button").click();
  await expect(app.verdict).toHaveText("1 redex to choose from");
});

test("rewriting works by keyboard, and survives a reload", async ({ app, page }) => {
  await app.open(ARITHMETIC, { mode: "rewrite" });
  await app.term.locator(".badge").first().press("Enter");
  await expect(app.button(/^A3 on \(- 9 4\)/)).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(app.verdict).toHaveText("Normal form after 2 steps");
  await expect.poll(() => app.linked().path).toHaveLength(2);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await expect(other.locator(".verdict")).toHaveText("Normal form after 2 steps");
});

test("the graph merges terms that differ only in new names, and a click goes there", async ({ app, page }) => {
  await app.open(FORK, { mode: "rewrite" });
  await app.button("Graph of all paths").click();
  const graph = page.locator("anf-graph");
  await expect(graph.locator(".figure")).toHaveText("4 terms in all");
  await expect(graph.locator("svg text")).toHaveText(Array(4).fill("A3"));
  await graph.locator(".term.normal").click();
  await expect(app.verdict).toHaveText("Normal form after 2 steps");
  await expect(graph.locator(".term.normal")).toHaveAttribute("aria-current", "true");
  await expect(graph.locator("g.taken")).toHaveCount(2);
});

test("the graph grows on demand, up to a limit", async ({ app, page }) => {
  await app.open(`(list ${"(lambda () (f (g 1))) ".repeat(12)})`, { mode: "rewrite", graph: true });
  const figure = page.locator("anf-graph .figure");
  await expect(figure).toHaveText(/^\d\d terms so far$/);
  while ((await figure.textContent()).endsWith("so far")) {
    const before = await figure.textContent();
    await app.button("Grow").click();
    await expect(figure).not.toHaveText(before);
    await app.settled();
  }
  await expect(figure).toHaveText(/^the first \d+ terms$/);
});

test("another rule set starts again", async ({ app, page }) => {
  await app.open(BRANCHES, { mode: "rewrite", path: [0] });
  await page.getByRole("combobox", { name: "Rule set" }).selectOption("B");
  await expect(app.term.locator(".badge").first()).toHaveText("B2");
  await expect(page.locator("anf-derivation li")).toHaveCount(1);
});

test("a link's path is cut where it stops fitting", async ({ app, page }) => {
  await app.open(ARITHMETIC, { mode: "rewrite", path: [0, 7, 0] });
  await expect(page.locator("anf-derivation .figure")).toHaveText("1 step");
});

test("a long derivation is shown a page at a time", async ({ app, page }) => {
  await app.open(`(list ${"(f 1) ".repeat(50)})`, { mode: "rewrite" });
  await app.button("To normal form").click();
  await expect(app.verdict).toHaveText("Normal form after 50 steps");
  const lines = page.locator("anf-derivation li");
  await expect(lines).toHaveCount(20);
  for (const _ of [1, 2]) {
    await app.settled();
    await app.button("Earlier").click();
  }
  await expect(lines).toHaveCount(11);
  await expect(lines.first().getByRole("button")).toHaveText("start");
});
