import { decodeFragment } from "../../../web/src/link/link.js";
import { expect, test } from "../page/playground.js";
import { exerciseLink, QUESTION, RIGHT, Student } from "./student.js";

/** A student's own solutions to the series, in order: a text, the subterms to spot, or the steps to predict. */
const SOLUTIONS = [
  {
    steps: [
      ["(* 2 3)", "6"],
      ["(- 9 4)", "5"],
      ["(+ 6 5)", "11"],
    ],
  },
  ["(f 1)", "(* 2 x)"],
  "(let ([y (f x)]) (+ 1 y))",
  "(let* ([a (f 1)] [b (g 2)]) (+ a b))",
  "(let* ([a (h 1)] [b (g a)] [c (h 2)]) (f b c))",
  ["None"],
  "(let* ([a (f x)] [c (< a 0)]) (if c (g x) 0))",
  RIGHT,
  "(let* ([z (f 1)] [y (g z)]) (h y))",
  "(let* ([y (f 1)] [a (* y 2)]) (+ a x))",
  {
    steps: [
      ["(+ 1 2)", "3"],
      ["((lambda (x) (* x x)) 3)", "(* 3 3)"],
      ["(* 3 3)", "9"],
    ],
  },
  "(f (lambda (x) (let ([a (h 1)]) (g a x))))",
  "(define (fact n) (let ([z (= n 0)]) (if z 1 (let* ([m (- n 1)] [r (fact m)]) (* n r)))))",
  "(let* ([x 1] [a x] [u (set! x 5)] [b x]) (+ a b))",
  "(let ([a (let ([y (g 1)]) (let ([b (g y)]) (h b)))]) (f a))",
  "(if (let ([a (f 1)]) (< a 2)) (let ([b (g 3)]) (- b)) 0)",
  "(let ([j (lambda (r) (* 2 r))]) (if b (let ([a (f x)]) (j a)) (j 1)))",
  ["(g x)", "(h 2)"],
  "(f 1 (lambda (a) (g 2 (lambda (b) (k (+ a b))))))",
  "(define (fact n k) (if (= n 0) (k 1) (fact (- n 1) (lambda (r) (k (* n r))))))",
];

const linked = (page) => decodeFragment(new URL(page.url()).hash);
const programs = (page) => page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.includes("program")));

test("the series can be done from end to end, and leads to endless terms", async ({ app, page }) => {
  await app.open();
  await app.button("Practise").click();
  const student = new Student(page);
  for (const [index, solution] of SOLUTIONS.entries()) {
    await expect(page.getByText(`${index} of 20 solved`)).toBeVisible();
    if (typeof solution === "string") await student.answer(solution);
    else if (Array.isArray(solution)) await student.spot(...solution);
    for (const [step, [subterm, result]] of (solution.steps ?? []).entries()) {
      if (step > 0) await student.button("Next step →").click();
      await student.predict(subterm, result);
    }
    await expect(student.verdict, `question ${index + 1}`).toContainText("Correct");
    await student.button("Next question →").click();
  }
  await expect(app.button("Endless")).toHaveAttribute("aria-pressed", "true");
  await page.reload();
  await app.button("Graded series").click();
  await expect(page.getByText("20 of 20 solved")).toBeVisible();
});

test("endless terms follow the kind, the form and the level, and a seed leads everyone to the same next", async ({
  app,
  page,
}) => {
  await page.goto(`./${exerciseLink(QUESTION)}`);
  const student = new Student(page);
  await app.button("Endless").click();
  await page.getByRole("combobox", { name: "Form" }).selectOption("cps");
  await expect(student.title).toContainText(/CPS|continuation/i);
  await app.button("Everything").click();
  await expect(student.card).toContainText("Level 3");
  const first = linked(page);
  await student.button("Another like this").click();
  await expect.poll(() => linked(page).source).not.toBe(first.source);
  const second = linked(page);
  expect(second.exercise).toMatchObject({ kind: "convert", task: "cps", level: 3 });
  await page.goBack();
  await expect(student.card).toContainText(`no. ${first.exercise.seed}`);
  await student.button("Another like this").click();
  await expect.poll(() => linked(page)).toEqual(second);
  await page.getByRole("combobox", { name: "Kind of exercise" }).selectOption("predict");
  await expect(student.result).toBeVisible();
});

test("an unfinished answer survives a reload, and the user's program is never touched", async ({ app, page }) => {
  await app.open();
  await app.replaceText("(* 6 7)");
  await app.button("Practise").click();
  const student = new Student(page);
  await app.button(/^4\./).click();
  await expect.poll(async () => (await programs(page)).join()).toContain("(* 6 7)");
  await student.write("(let ([a (f 1)])");
  await page.reload();
  await expect(student.editor).toHaveText("(let ([a (f 1)])");
  const before = await programs(page);

  await page.goto(`./${exerciseLink("(f (g 1))", { answer: "<b>mend me</b>" })}`);
  await expect(student.editor).toHaveText("<b>mend me</b>");
  await student.editor.press("ControlOrMeta+z");
  await expect(student.editor).toHaveText("<b>mend me</b>");
  await student.write("(mine");
  await page.reload();
  await expect(student.editor).toHaveText("(mine");

  await app.button("← Back to the playground").click();
  await expect(app.editor).toHaveText("(* 6 7)");
  await expect(app.button(/^Undo/)).toHaveCount(0);
  expect(await programs(page)).toEqual(before);
  await expect(app.button("Practise")).toBeFocused();
  await app.button("Practise").click();
  await expect(student.editor).toHaveText("(let ([a (f 1)])");
  await page.goBack();
  await expect(app.editor).toHaveText("(* 6 7)");
});

test("old answers make room, but not those of the series", async ({ app, page }) => {
  await page.goto(`./${exerciseLink(QUESTION)}`);
  const student = new Student(page);
  await student.write("(kept");
  await page.evaluate(() => {
    for (let n = 1; n <= 60; n++) localStorage[`anf-playground.attempt.${n}`] = `{"time":${Date.now()}}`;
  });
  await page.goto(`./${exerciseLink("(f (g 1))")}`);
  await expect(student.question).toHaveText("(f (g 1))");
  await student.write("(new");
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("attempt")))).toHaveLength(
    41,
  );
  await page.reload();
  await expect(student.editor).toHaveText("(new");
  await app.button("Graded series").click();
  await app.button(/^8\./).click();
  await expect(student.editor).toHaveText("(kept");
});

test("without storage an exercise works, and says that the answer is not kept", async ({ app, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await app.page.goto(`./${exerciseLink(QUESTION)}`);
  const student = new Student(page);
  await student.answer(RIGHT);
  await expect(student.verdict).toContainText("Correct");
  await expect(student.card.getByRole("alert")).toContainText("will not keep this answer");
});

test("no code of the exercises is fetched until one is wanted", async ({ app, page }) => {
  const scripts = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  const isFetched = async () => (await Promise.all(scripts)).join().includes("Another like this");
  await app.open();
  expect(await isFetched()).toBe(false);
  await app.button("Practise").click();
  await expect(new Student(page).result).toBeVisible();
  expect(await isFetched()).toBe(true);
});
