// A lecture with one figure of each kind, and what a student does with it.
import { encodeFragment } from "../../../web/src/link/link.js";
import { column, defaultView, pane } from "../../../web/src/state/view.js";
import { editor, expect, expectAnswer, expectProgram, GUIDE, toNormalForm } from "./hosts.js";

/** Has what Markdown, templates and HTML would each read as their own. */
export const PROGRAM = `; *λ* _a_ $x$ {{ y }} <b> &amp; \`z\`
(define (twice f x)

\t(f (f x)))
${"  "}
    (twice (lambda (n) (* n n)) (if (< 1 2) 3 0))`;

export const [NAMED_BLOCK, MARKED_BLOCK] = [...GUIDE.matchAll(/````markdown\n(.*?)````/gs)].map(([, block]) => block);

/** The first code block under a heading of the guide. */
export function recipe(heading) {
  return /```\w+\n(.*?)```/s.exec(GUIDE.slice(GUIDE.indexOf(`### ${heading}\n`)))[1];
}

export const LECTURE_LINK = encodeFragment({
  ...defaultView(PROGRAM),
  panes: [pane("anf")],
  columns: [column("ck", "core"), column("anf-cek", "anf")],
});

/** The element that the share dialog gives, for a site in some folder. */
export async function snippet(page, folder) {
  await page.goto(`./${LECTURE_LINK}`);
  await page.getByRole("button", { name: "Share" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Hosted at").fill(folder);
  await expectAnswer(dialog, 81);
  return dialog.getByRole("textbox", { name: "Element" }).inputValue();
}

export function lecture(html) {
  return `# Lecture\n\nBefore.\n\n${html}\n\nBetween.\n\n${NAMED_BLOCK}\n${MARKED_BLOCK}
\`\`\`scheme\n; only code\n(car x)\n\`\`\`\n\n## Summary\n\nThe *last* words.\n`;
}

/** Types with the keys that sites take for shortcuts, and steps with the keys and the buttons. */
export async function typeAndStep(figure) {
  const { keyboard } = figure.page();
  const program = "(define n 1.5) (/ 6 (- n 0.5) (+ n n)) ; s f p b o ? , .";
  await editor(figure).click();
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type(program);
  await keyboard.press("ArrowLeft");
  await expectProgram(figure, program);
  await expectAnswer(figure, "2\\.0");
  await figure.getByRole("button", { name: "Step forward" }).click();
  for (const key of ["ArrowRight", "Space", "ArrowLeft"]) await keyboard.press(key);
  await expect(figure.locator(".where")).toHaveText("event 2 of 3");
}

export async function expectLectureWorks(page, address) {
  await page.goto(address);
  const figures = page.locator("anf-playground");
  await expect(figures).toHaveCount(3);
  await expectProgram(figures.nth(0), PROGRAM);
  await expectAnswer(figures.nth(0), 81);
  await typeAndStep(figures.nth(0));

  await figures.nth(1).scrollIntoViewIfNeeded();
  await expectProgram(figures.nth(1), "(define (square x) (* x x))\n\n(square (+ 1 2))");
  await expectAnswer(figures.nth(1), 9);
  await expect(figures.nth(1).locator("anf-form-pane")).toHaveCount(2);
  await typeAndStep(figures.nth(1));

  await figures.nth(2).scrollIntoViewIfNeeded();
  await toNormalForm(figures.nth(2));
  await expect(figures.nth(2).locator(".verdict")).toContainText("Normal form");

  for (const rest of [
    page.getByText("Between."),
    page.locator("pre", { hasText: "(car x)" }),
    page.locator("h2", { hasText: "Summary" }),
    page.locator("p > em", { hasText: "last" }),
  ]) {
    await expect(rest).toBeVisible();
  }
  expect(page.url().replace(/#.*/, "")).toBe(address);
}
