import { enginesFetchedBy } from "../engines.js";
import { ARITHMETIC, column, expect, FACTORIAL, pane, test, WHOLE_ENGINE } from "./playground.js";

const MATCH = "(match (list 1 2) [(list a b) (+ a b 40)])";
const ONE = { panes: [pane("anf")], columns: [column("anf-cek", "anf")] };

test("the starter engine alone gives the common forms, on all of their machines", async ({ app, page }) => {
  await page.route(WHOLE_ENGINE, () => {});
  await app.open(`${FACTORIAL} (cond [(map add1 '(1 2)) (printf "~a" 1/2) (f 30)])`, {
    panes: ["core", "anf", "bind", "rco", "imperative", "abnf"].map((form) => pane(form)),
    columns: [
      ...["ck", "cek", "csk"].map((machine) => column(machine, "monadic")),
      column("anf-ck", "anf"),
      column("anf-cek", "anf"),
      column("imp-cesk", "abnf"),
    ],
    position: 9,
  });
  await expect(app.verdict).toContainText("answer 265252859812191058636308480000000");
  await expect(app.panes.locator("anf-listing")).toHaveCount(6);
});

test("the page changes to the whole engine by itself, and the run stays where it was", async ({ app, page }) => {
  const fetched = enginesFetchedBy(page);
  const held = new Promise((hold) => page.route(WHOLE_ENGINE, hold));
  await app.open(FACTORIAL, { ...ONE, position: 9 });
  const control = app.columns.locator(".control");
  const before = await app.code(control);
  expect(before).toContain("(let ([");
  await Promise.all([page.workers()[0].waitForEvent("close"), (await held).continue()]);
  await app.button("Step forward").click();
  await expect.poll(() => app.code(control)).not.toBe(before);
  await app.button("Step back").click();
  await app.expectCode(control, before);
  expect(fetched).toEqual(["starter", "anf_bg"]);
});

test("what the starter lacks waits for the whole engine, and the rest goes on meanwhile", async ({ app, page }) => {
  const held = new Promise((hold) => page.route(WHOLE_ENGINE, hold));
  await app.open(ARITHMETIC, ONE);
  await Promise.all([page.workers()[0].waitForEvent("close"), app.replaceText(MATCH)]);
  await app.replaceText("(+ 3 4)");
  await expect(app.verdict).toHaveText("The answer is 7");
  await Promise.all([page.workers()[0].waitForEvent("close"), app.replaceText(MATCH)]);
  await (await held).continue();
  await expect(app.verdict).toHaveText("The answer is 43");
});

test("a pane that waits for the whole engine does not show its old form under the new title", async ({ app, page }) => {
  const held = new Promise((hold) => page.route(WHOLE_ENGINE, hold));
  await app.open(ARITHMETIC, ONE);
  await app.switchForm(app.panes, "cps");
  await expect(app.panes.locator(".body")).toHaveText("One moment…");
  await (await held).continue();
  await expect(app.panes.locator("anf-listing")).toContainText("(halt (+ t1 t2))");
});

test("if the whole engine cannot be fetched, the page says so, keeps the text and tries again", async ({
  app,
  page,
}) => {
  await page.route(WHOLE_ENGINE, (route) => route.abort());
  await app.open(ARITHMETIC, ONE);
  await expect(app.verdict).toHaveText("The answer is 11");
  await app.replaceText(MATCH);
  await expect(app.source.getByRole("alert")).toContainText("could not be fetched");
  expect(await app.text()).toBe(MATCH);
  await app.replaceText("(+ 3 4)");
  await expect(app.verdict).toHaveText("The answer is 7");
  await page.unroute(WHOLE_ENGINE);
  await app.replaceText(MATCH);
  await expect(app.verdict).toHaveText("The answer is 43");
});

for (const [what, source, view] of [
  ["rewriting", ARITHMETIC, { mode: "rewrite" }],
  ["a rare form", ARITHMETIC, { panes: [pane("abnf", { via: "anf-join" })] }],
  ["a picture", ARITHMETIC, { columns: [column("cek", "core", { show: "memory" })] }],
  ["`match`", MATCH, {}],
]) {
  test(`a link to ${what} fetches only the whole engine`, async ({ app, page }) => {
    const fetched = enginesFetchedBy(page);
    await app.open(source, view);
    expect(fetched).toEqual(["anf_bg"]);
  });
}
