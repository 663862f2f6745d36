import { expect, expectAnswer, linkedView, test, toNormalForm } from "./hosts.js";

const PROGRAM = "(define (square n) (* n n)) (+ 1 (square 3))";

test("a figure shows CPS, its machine and the square", async ({ page, openCourse }) => {
  await openCourse(`<anf-playground forms="cps-dup uncps" machines="anf-cek cps-ce">${PROGRAM}</anf-playground>`);
  await expectAnswer(page, 10);
  await expect(page.locator("anf-form-pane .administrative").last()).toHaveCSS("text-decoration-line", "overline");
  await expect(page.locator(".equality")).toContainText("The same term");
  await expect(page.getByRole("heading", { name: "Continuations · 0" })).toBeVisible();
});

test("a figure rewrites by the K rules", async ({ page, openCourse }) => {
  await openCourse('<anf-playground mode="rewrite" rules="K">(f 2)</anf-playground>');
  await toNormalForm(page);
  await expect(page.locator("anf-term-pane .rows > div").last()).toHaveText("(f halt 2)");
});

test("a reader picks CPS on a figure's map", async ({ page, openCourse }) => {
  await openCourse(`<anf-playground forms="anf" machines="anf-cek">${PROGRAM}</anf-playground>`);
  await expectAnswer(page, 10);
  await page.getByRole("button", { name: "A-normal form", exact: true }).click();
  const cps = page.getByRole("dialog").getByRole("button", { name: "CPS", exact: true });
  await expect(cps).toBeVisible();
  await cps.click();
  await expect(page.locator("anf-form-pane")).toContainText("(square (lambda (t1) (halt (+ 1 t1))) 3)");
  expect((await linkedView(page)).panes).toMatchObject([{ form: "cps" }]);
});
