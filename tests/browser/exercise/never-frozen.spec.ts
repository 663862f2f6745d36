import { expect, test } from "../page/playground.js";
import { exerciseLink, QUESTION, RIGHT, Student } from "./student.js";

const forty = (write) => Array.from({ length: 40 }, (_, index) => write(index)).join(" ");
const CONDITIONALS = `(+ ${forty((n) => `(if b${n} (f ${n}) 0)`)})`;
const named = (last) =>
  `(let* (${forty((n) => `[t${n} (if b${n} (f ${n < 39 ? n : last}) 0)]`)}) (+ ${forty((n) => `t${n}`)}))`;
const MiB = 2 ** 20;
const LINE = "(f 1234567890)\n";
const long = (length) => LINE.repeat(Math.ceil(length / LINE.length) - 1).padEnd(length);

for (const [name, question, answer, verdict, run] of [
  ["loops", QUESTION, "(define (loop) (loop)) (loop)", /not the same program/, /goes on/],
  ["has 40 conditionals in a row", CONDITIONALS, named(39), /^\s*Correct/, /The result is/],
  ["errs in the last of 40 conditionals", CONDITIONALS, named(0), /not the same program/, /The question/],
  ["is 1 MiB", QUESTION, long(MiB), /not the same program|too large/i, /cannot be run/],
  ["is over 1 MiB", QUESTION, long(MiB + 1), /1 MiB/, /cannot be run/],
]) {
  test(`an answer that ${name} gets a verdict or a refusal, also from Run both, and survives a reload`, async ({
    app,
    page,
  }) => {
    await app.page.goto(`./${exerciseLink(question)}`);
    const student = new Student(page);
    await student.editor.click();
    await student.editor.evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, answer);
    await student.button("Check").click();
    await expect(student.verdict).toContainText(verdict);
    await student.button(/^Run both/).click();
    await expect(student.card.locator("anf-both")).toHaveAttribute("aria-busy", "false");
    if (await student.both.isVisible()) await student.button("Go to the end").click();
    await expect(student.card.locator("anf-both")).toContainText(run);

    await page.reload();
    await expect(student.verdict).toContainText(verdict);
    expect(await page.locator("anf-editor").evaluate(({ text }) => text.length)).toBe(answer.length);
    await student.answer("(");
    await expect(student.verdict).toContainText("line 1, column 1");
  });
}

test("the page goes on while a check never ends, and a new answer takes its place", async ({ app, page }) => {
  await app.page.goto(`./${exerciseLink(QUESTION)}`);
  const student = new Student(page);
  await student.write("1");
  await page.workers()[0].evaluate(() => {
    const post = self.postMessage.bind(self);
    self.postMessage = (reply) => {
      post(reply);
      for (;;);
    };
  });
  await student.button("Check").click();
  await expect(student.card.getByRole("alert")).toHaveText("Still working…");
  await student.button("Hint").click();
  await expect(student.hints).toHaveCount(1);
  await student.answer(RIGHT);
  await expect(student.verdict).toContainText("Correct");
});
