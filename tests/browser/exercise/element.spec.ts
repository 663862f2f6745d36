import { readFileSync } from "node:fs";
import { expect, expectAnswer, linkedView, openLink, test } from "../embed/hosts.js";
import { EAGER, QUESTION, RIGHT, Student } from "./student.js";

const GUIDE = readFileSync(new URL("../../../docs/exercises.md", import.meta.url), "utf8");

test("the guide's element marks answers, tells the page of each, and stores nothing", async ({ page, openCourse }) => {
  await openCourse(/<anf-playground.*/.exec(GUIDE)[0]);
  await page.evaluate(() => {
    window.checks = [];
    document.addEventListener("anf-checked", ({ target, detail }) =>
      checks.push({ from: target.localName, ...detail }),
    );
  });
  const student = new Student(page);
  await student.answer(EAGER);
  await expect(student.verdict).toContainText("not the same program");
  await student.button("Show a solution").click();
  await expect(student.card.locator(".solution")).toBeVisible();
  await student.answer(RIGHT);
  await expect(student.verdict).toContainText("Correct");
  const asked = { from: "anf-playground", kind: "convert", task: "anf", source: QUESTION, generated: false };
  expect(await page.evaluate("checks")).toMatchObject([
    { ...asked, verdict: "wrong", mistake: { kind: "eager", start: 9, end: 14 }, answer: EAGER, score: 0, tries: 1 },
    { ...asked, verdict: "correct", remarks: [], answer: RIGHT, score: 1, tries: 2, sawSolution: true },
  ]);
  expect(await page.evaluate(() => [localStorage.length, sessionStorage.length, location.hash])).toEqual([0, 0, ""]);

  await page.goto(await openLink(page).getAttribute("href"));
  await expect(student.question).toHaveText(QUESTION);
  await expect(student.editor).toHaveText(RIGHT);
});

test("the guide's fenced block is an exercise without a solution", async ({ page, openCourse }) => {
  await openCourse(
    `<pre><code class="language-anf-playground">${/```anf-playground\n(.*?)```/s.exec(GUIDE)[1]}</code></pre>`,
  );
  const student = new Student(page);
  await student.answer("(f 1 (lambda (a) (g 2 (lambda (b) (k (+ a b))))))");
  await expect(student.verdict).toContainText("Correct");
  await expect(student.button("Show a solution")).toHaveCount(0);
  await student.button("Another like this").click();
  await expect(student.editor).not.toContainText("lambda");
  await expect(student.button("Hint")).toBeVisible();
  await expect(student.button("Show a solution")).toHaveCount(0);
});

test("exercises on one page keep apart, beside a figure, and follow their attributes", async ({ page, openCourse }) => {
  await openCourse(`<anf-playground exercise="spot,hints=false">(f (g 1))</anf-playground>
    <anf-playground exercise="predict">(+ 1 (* 2 3))</anf-playground>
    <anf-playground machines="ck">(* 6 7)</anf-playground>`);
  const figures = page.locator("anf-playground");
  const [first, second] = [new Student(figures.nth(0)), new Student(figures.nth(1))];
  await first.spot("(g 1)");
  await second.predict("(* 2 3)", "5");
  await expect(first.verdict).toContainText("Correct");
  await expect(second.verdict).toContainText("Half right");
  await expect(first.button("Hint")).toHaveCount(0);
  await figures.nth(2).scrollIntoViewIfNeeded();
  await expectAnswer(figures.nth(2), 42);

  await figures.nth(0).evaluate((figure) => figure.setAttribute("exercise", "monadic"));
  await expect(first.title).toHaveText("Convert to monadic form");
  await expect(first.verdict).toBeEmpty();
});

test("each mistake of an author is reported", async ({ page, openCourse }) => {
  const mistakes = [
    ["ssa2", "1", "Unknown exercise “ssa2”. Use one of: anf, strict-anf, monadic, rco, cps, spot, predict."],
    ["spot:predict", "1", "Unknown task “predict”"],
    ["anf,hint=false", "1", "Unknown option “hint”. Use one of: hints, solution, level."],
    ["anf,level=4", "1", "Unknown level “4”"],
    ["anf", "(f (g 1)", "This cannot be asked."],
    ["predict", "7", "This cannot be asked."],
    ["spot", `(f ${"(g 1) ".repeat(300)})`, "and may have 200"],
  ];
  await openCourse(
    mistakes
      .map(([attribute, source]) => `<anf-playground exercise="${attribute}">${source}</anf-playground>`)
      .join(""),
  );
  for (const [index, [attribute, source, message]] of mistakes.entries()) {
    const figure = page.locator("anf-playground").nth(index);
    await figure.scrollIntoViewIfNeeded();
    await expect(figure.getByRole("alert").first(), attribute).toContainText(message);
    await expect(figure, attribute).toContainText(source.slice(0, 10));
  }
});

test("the share dialog makes an exercise of the program, as a link, an element and a frame", async ({
  page,
  hosts,
}) => {
  await page.goto(`${hosts.site}#src=(f%20(g%201))`);
  await page.getByRole("button", { name: "Share" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "As an exercise" }).click();
  await dialog.getByRole("button", { name: "Spot" }).click();
  await dialog.getByRole("combobox", { name: "Form" }).selectOption("monadic");
  await dialog.getByLabel("Solution").uncheck();
  await expect(new Student(dialog).choice("(g 1)")).toBeVisible();
  const text = (name) => dialog.getByRole("textbox", { name, exact: true }).inputValue();
  const [link, element, frame] = [await text("Link"), await text("Element"), await text("Frame")];
  expect(element).toContain('<anf-playground exercise="spot:monadic,solution=false">');

  for (const [address, within] of [
    [link, page],
    [hosts.publish(frame), page.frameLocator("iframe")],
    [hosts.publish(element), page],
  ]) {
    await page.goto(address);
    const student = new Student(within);
    await student.spot("(g 1)");
    await expect(student.verdict).toContainText("Correct");
    await expect(student.button("Show a solution")).toHaveCount(0);
  }
  expect((await linkedView(page)).exercise).toEqual({ kind: "spot", task: "monadic", hints: true, solution: false });
});
