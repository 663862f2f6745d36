import { expectAccessible, IN_BOTH_FONTS } from "../accessibility.js";
import { expect, test } from "../page/playground.js";
import { EAGER, exerciseLink, QUESTION, RIGHT, Student } from "./student.js";

async function open(app, source = QUESTION, exercise = {}) {
  await app.page.goto(`./${exerciseLink(source, exercise)}`);
  return new Student(app.page);
}

test("a mistake is shown in both texts, and its message stays while it is mended", async ({ app }) => {
  const student = await open(app);
  await student.button("Check").click();
  await expect(student.card.getByRole("alert")).toHaveText("Write your answer first.");
  await student.answer(EAGER);
  await expect(student.question.locator("mark")).toHaveText("(f x)");
  await expect(student.verdict.locator("dd .mistake")).toHaveText("(f x)");
  await student.button("line 1, column 10").click();
  await app.page.keyboard.type("Z");
  await expect(student.editor).toContainText("[u Z(f x)]");
  await expect(student.verdict).toContainText("before your change");
  await expect(student.editor.locator(".mistake")).toHaveCount(0);
  await expect(student.card).toContainText("try 1");
});

test("hints come one by one, and the solution that is shown is marked correct", async ({ app }) => {
  const student = await open(app, "(+ (f 1) (g 2))");
  await student.button("Hint").click();
  await expect(student.question.locator("mark")).toHaveText("(f 1)");
  await student.button("Next hint").click();
  await expect(student.hints.locator("anf-term")).toHaveCount(0);
  await student.button("Next hint").click();
  await expect(student.hints.locator("anf-term")).toContainText(/\(f 1\).*\(\+ \w+ \(g 2\)\)/);
  await expect(student.button("Next hint")).toBeDisabled();
  await student.button("Show a solution").click();
  await student.answer(await student.card.locator(".solution .code").innerText());
  await expect(student.verdict).toHaveText("Correct.");
});

test("Run both opens at the first difference, and steps both runs together", async ({ app }) => {
  const student = await open(app, "(+ (h 0) (f 1) (g 2))");
  await student.write("(let* ([c (h 0)] [b (g 2)] [a (f 1)]) (+ c a b))");
  await student.button(/^Run both/).click();
  const [now, lit] = [student.both.locator("[aria-current=step] code"), student.both.locator(".programs .redex")];
  await expect(now).toHaveText(["(f 1)", "(g 2)"]);
  await expect(lit).toHaveText(["(f 1)", "(g 2)"]);
  await student.button("Step forward").click();
  await expect(now).toHaveText(["(g 2)", "(f 1)"]);
  await app.page.keyboard.press("Home");
  await expect(lit).toHaveText(["(h 0)", "(h 0)"]);
  await student.button("To the difference").click();
  await expect(student.both.locator("[aria-current=step]")).toContainText("first difference");

  await open(app);
  await student.write(EAGER);
  await student.button(/^Run both/).click();
  await expect(lit).toHaveText(["(if b (f x) 0)", "(f x)"]);
  await student.write("(");
  await expect(student.both).toHaveCount(0);
  await student.button(/^Run both/).click();
  await expect(student.card.locator("anf-both")).toContainText("cannot be run");
});

test("Run both shows where a recursion that never ends leaves the question's", async ({ app }) => {
  const student = await open(app, "(define (down n) (if (= n 0) 0 (down (- n 1))))");
  await student.write("(define (down n) (let* ([z (= n 0)] [m (- n 1)] [r (down m)]) (if z 0 r)))");
  await student.button(/^Run both/).click();
  await expect(student.both.locator(".programs .redex")).toHaveText([/^\(if /, "(- n 1)"]);
});

test("subterms are spotted in the term or in the list, and None excludes them", async ({ app }) => {
  const student = await open(app, "(+ (f 1) (* 2 x))", { kind: "spot" });
  await student.spot("None");
  await expect(student.verdict).toContainText("Not quite");
  await student.question.getByText("*").click();
  await expect(student.choice("(* 2 x)")).toBeChecked();
  await expect(student.choice("None")).not.toBeChecked();
  await student.spot("(f 1)", "x");
  await expect(student.question.locator(".mistake")).toHaveText("x");
  await student.choice("x").uncheck();
  await student.spot();
  await expect(student.verdict).toContainText("Correct");
});

test("a prediction tells a wrong subterm from a wrong result, and goes on to the next step", async ({ app }) => {
  const student = await open(app, "(+ (* 2 3) (- 9 4))", { kind: "predict" });
  await student.predict("(- 9 4)", "5");
  await expect(student.question.locator(".mistake")).toHaveText("(- 9 4)");
  await student.predict("(* 2 3)", "5");
  await expect(student.verdict.locator(".bad")).toBeVisible();
  await expect(student.question.locator(".mistake")).toHaveCount(0);
  await student.button("Show a solution").click();
  await expect(student.card.locator(".solution")).toContainText("(* 2 3) becomes 6.");
  await student.predict("(* 2 3)", "6");
  await student.button("Next step →").click();
  await expect(student.question).toHaveText("(+ 6 (- 9 4))");
  await expect(student.result).toHaveValue("");
  await expect(student.card.locator(".solution")).toHaveCount(0);
  await student.choice("(- 9 4)").check();
  await student.button("Start from the subterm").click();
  await expect(student.result).toHaveValue("(- 9 4)");
  await expect(student.result).toBeFocused();
});

test("each kind can be done by keyboard alone", async ({ app, page }) => {
  const tabTo = async (target) => {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 50 && !(await target.evaluate((one) => one.matches(":focus"))); presses++)
      await page.keyboard.press("Tab");
    await expect(target).toBeFocused();
  };
  const student = await open(app);
  await tabTo(student.editor);
  await page.keyboard.type(RIGHT);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(student.verdict).toContainText("Correct");
  await tabTo(student.button("Another like this"));
  await page.keyboard.press("Enter");
  await expect(student.title).toBeFocused();

  await open(app, "(f (g 1))", { kind: "spot" });
  await tabTo(student.choice("(g 1)"));
  await page.keyboard.press("Space");
  await tabTo(student.button("Check"));
  await page.keyboard.press("Space");
  await expect(student.verdict).toContainText("Correct");

  await open(app, "(- (* 2 3))", { kind: "predict" });
  await tabTo(student.choice("(- (* 2 3))"));
  await page.keyboard.press("ArrowDown");
  await tabTo(student.result);
  await page.keyboard.type("6\n");
  await expect(student.verdict).toContainText("Correct");
});

for (const [name, options] of Object.entries({
  "a laptop": { viewport: { width: 1366, height: 657 } },
  "a dark phone": { viewport: { width: 360, height: 640 }, colorScheme: "dark", hasTouch: true, isMobile: true },
})) {
  test.describe(`on ${name}`, () => {
    test.use(options);

    test(
      "what a button adds is in sight, nothing scrolls sideways, and axe finds nothing",
      IN_BOTH_FONTS,
      async ({ app, page }) => {
        const expectSound = async (part) => {
          await expect(part).toBeInViewport({ ratio: 0.9 });
          expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(options.viewport.width);
          await expectAccessible(page);
        };
        const student = await open(app, QUESTION, { level: 2 });
        await expect(page.getByText("0 of 20 solved")).toBeVisible();
        await student.answer(EAGER);
        await expect(student.verdict).toContainText("branch");
        for (const hint of ["Hint", "Next hint", "Next hint"]) await student.button(hint).click();
        await expectSound(student.hints.last());
        await student.button(/^Run both/).click();
        await expectSound(student.both);
        await student.answer(RIGHT);
        await student.button("Show a solution").click();
        await expectSound(student.card.locator(".solution"));

        await open(app, "(+ (f 1) (f 1))", { kind: "spot" });
        await student.spot("(f 1) 2 of 2");
        await expectSound(student.verdict);
        await open(app, "(+ 1 (* 2 3))", { kind: "predict", seed: 1 });
        await student.predict("(* 2 3)", "6");
        await expectSound(student.verdict);
      },
    );
  });
}
