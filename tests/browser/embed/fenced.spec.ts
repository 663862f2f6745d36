import { expect, expectAnswer, expectProgram, linkedView, test } from "./hosts.js";

const block = (text, name = "anf-playground") => `<pre><code class="language-${name}">${text}\n</code></pre>`;

test("a first line gives options, unless it is prose, which is kept in the program", async ({ page, openCourse }) => {
  const lines = [
    ["; machines=cek step=2", { columns: [{ machine: "cek" }], pace: "step", position: 2 }],
    [";; forms='anf,names=all  asm'", { panes: [{ form: "anf", names: "all" }, { form: "asm" }] }],
    ["; anf-playground: graph rules = “B”", { mode: "rewrite", rules: "B", graph: true }],
    ["; readonly", { columns: [] }],
    ["; The first step of a sum", { position: 0 }, true],
    ["; n=5", { position: 0 }, true],
  ];
  await openCourse(lines.map(([line]) => block(`${line}\n(+ 1 2)`)).join(""));
  for (const [index, [line, view, kept]] of lines.entries()) {
    const figure = page.locator("anf-playground").nth(index);
    await figure.scrollIntoViewIfNeeded();
    await expectProgram(figure, `${kept ? `${line}\n` : ""}(+ 1 2)`);
    expect(await linkedView(figure), line).toMatchObject(view);
  }
});

test("an unknown option is reported, and the block stays", async ({ page, openCourse }) => {
  await openCourse(block('; forms=anf title="Sum"\n(+ 1 2)'));
  await expect(page.getByRole("alert")).toContainText(
    "Unknown option “title”. Use one of: src, dialect, input, forms,",
  );
  await expect(page.locator("pre")).toContainText("(+ 1 2)");
  await expect(page.locator("anf-playground")).toHaveCount(0);
});

test("blocks that only speak of figures are left alone, and one that is added later starts", async ({
  page,
  openCourse,
}) => {
  const others = ["npx anf-playground serve", "(+ 1 2) ; anf-playground", "; anf-playgrounds\n1", "; forms=anf\n1"];
  await openCourse(others.map((text) => block(text, "scheme")).join(""));
  await page
    .locator("main")
    .evaluate(
      (main, html) => main.insertAdjacentHTML("beforeend", html),
      `<section>${block("; machines=ck\n(* 6 7)")}</section>`,
    );
  await expectAnswer(page, 42);
  await expect(page.locator("main > pre")).toHaveText(others);
});
