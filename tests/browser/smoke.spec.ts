// The page and both embeds, briefly. `just test-oldest` runs this in the oldest Chromium.
import { editor, expect, expectAnswer, expectProgram, test, toNormalForm } from "./embed/hosts.js";
import { EAGER, QUESTION, Student } from "./exercise/student.js";

async function use(page, within) {
  await expectAnswer(within, 42);
  await editor(within).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("(+ (* 2 3) 4)");
  await expectAnswer(within, 10);
  await within.getByRole("button", { name: "Step forward" }).click();
  await page.keyboard.press("ArrowRight");
  await expect(within.locator(".where")).toHaveText("event 2 of 2");
  await expect(within.locator("anf-column .redex").first()).toHaveCSS("background-color", "rgb(253, 236, 192)");

  const pane = within.locator("anf-form-pane").first();
  await expect(pane).toHaveCSS("border-top-color", "rgb(222, 222, 216)");
  await expect(pane.getByLabel("Name every operand")).toBeHidden();
  await pane.getByRole("button", { name: /^Options/ }).click();
  await pane.getByLabel("Name every operand").check();
  await page.keyboard.press("Escape");
  await expect(pane.getByLabel("Name every operand")).toBeHidden();
  await expect(pane.locator(".rows")).toContainText("[t1 2]");

  const column = within.locator("anf-column").nth(1);
  await column.getByRole("button", { name: "Memory" }).click();
  await expect(column.locator("anf-memory text")).toHaveText(["top level", "t1", "6"]);
  const { height } = await column.locator("anf-memory svg").boundingBox();
  await column.getByRole("button", { name: /^Fill the window/ }).press("Enter");
  await expect
    .poll(async () => (await column.locator("anf-memory svg").boundingBox()).height)
    .toBeGreaterThan(1.5 * height);
  await column.locator(".action").click();
  await expect(within.locator(".where")).toHaveText("event 1 of 2");
  await page.keyboard.press("Escape");
  await expect(pane).toBeVisible();
}

test("the page runs, steps, rewrites, shares and keeps a program", async ({ page, hosts }) => {
  await page.goto(`${hosts.site}#src=(*%206%207)`);
  await use(page, page);
  await page.screenshot({ path: test.info().outputPath("page.png") });
  await page.getByRole("button", { name: "Rewrite by hand" }).click();
  await toNormalForm(page);
  await expect(page.locator(".verdict")).toContainText("Normal form after 1 step");
  await page.getByRole("button", { name: "Graph of all paths" }).click();
  await expect(page.locator("anf-graph .term")).toHaveCount(2);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.goto(hosts.publish("<p>Elsewhere"));
  await page.goto(hosts.site);
  await expectProgram(page, "(+ (* 2 3) 4)");
});

test("the element runs and steps", async ({ page, openCourse }) => {
  await openCourse('<anf-playground machines="ck anf-cek">(* 6 7)</anf-playground>');
  await use(page, page);
});

test("an exercise is marked, and runs both", async ({ page, openCourse }) => {
  await openCourse(`<anf-playground exercise="anf">${QUESTION}</anf-playground>`);
  const student = new Student(page);
  await student.answer(EAGER);
  await expect(student.verdict).toContainText("inside a branch");
  await student.button(/^Run both/).click();
  await expect(student.both).toContainText("first difference");
});

test("a frame runs and steps", async ({ page, hosts }) => {
  await page.goto(
    hosts.publish(
      `<iframe src="${hosts.siteWithoutCors}embed.html#src=(*%206%207)" sandbox="allow-scripts" width="1200" height="800"></iframe>`,
    ),
  );
  await use(page, page.frameLocator("iframe"));
});
