// Real hosts that are light enough for every run. The others are in tests/generators.
import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import serveHandler from "serve-handler";
import { editor, expect, expectAnswer, expectProgram, fixedSource, openLink, test, type } from "./hosts.js";
import {
  expectLectureWorks,
  LECTURE_LINK,
  lecture,
  NAMED_BLOCK,
  PROGRAM,
  recipe,
  snippet,
  typeAndStep,
} from "./lecture.js";

test("a lecture works after a CommonMark renderer", async ({ page, hosts }) => {
  const html = new MarkdownIt("commonmark").render(lecture(await snippet(page, "anf/")));
  await expectLectureWorks(page, hosts.publish(`<!doctype html>${html}`));
});

test("figures work in a reveal.js deck, which keeps the keys that they do not use", async ({ page, hosts }) => {
  cpSync(join(import.meta.dirname, "../../../node_modules/reveal.js/dist"), join(hosts.courseFolder, "reveal"), {
    recursive: true,
  });
  const scripts = ["reveal", "plugin/markdown", "plugin/highlight"].map(
    (name) => `<script src="reveal/${name}.js"></script>`,
  );
  await page.goto(
    hosts.publish(`<!doctype html><link rel="stylesheet" href="reveal/reveal.css">
<div class="reveal"><div class="slides">
<section>${await snippet(page, "anf/")}</section>
<section data-markdown><textarea data-template>\n${NAMED_BLOCK}</textarea></section>
<section><h2>The end</h2></section>
</div></div>${scripts.join("")}${recipe("reveal.js")}`),
  );
  const figure = page.locator("section.present anf-playground");
  await expectProgram(figure, PROGRAM);
  for (const [slide, answer] of [81, 9].entries()) {
    await expectAnswer(figure, answer);
    await expect(openLink(figure)).toBeInViewport({ ratio: 1 });
    await typeAndStep(figure);
    expect(await page.evaluate(() => [Reveal.getIndices().h, Reveal.isPaused(), Reveal.isOverview()])).toEqual([
      slide,
      false,
      false,
    ]);
    await page.keyboard.press("PageDown");
  }
  await expect(page.locator("section.present")).toHaveText("The end");
});

test("a host hears only the keys that its figure has no use for", async ({ page, openCourse }) => {
  await openCourse('<anf-playground machines="ck">(+ 1 (* 2 3))</anf-playground>');
  await expectAnswer(page, 7);
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ["keydown", "keypress", "keyup"])
      addEventListener(type, ({ key }) => heard.push(`${type} ${key}`));
  });
  const options = page.getByRole("button", { name: "Options for A-normal form" });
  for (const [target, keys] of [
    [editor(page), ["Space", "ArrowLeft", "End", "Enter"]],
    [page.getByRole("slider"), ["ArrowRight", "ArrowUp", "PageDown", "Home"]],
    [page.getByRole("combobox", { name: "Speed" }), ["4", "ArrowDown"]],
    [page.getByRole("separator"), ["ArrowLeft"]],
    [options, ["Enter", "Escape", "n"]],
  ]) {
    for (const key of keys) await target.press(key);
  }
  expect(await page.evaluate(() => heard)).toEqual(["keydown n", "keypress n", "keyup n"]);
});

for (const trailingSlash of [undefined, true, false]) {
  test(`the site works where addresses are cleaned, with trailingSlash ${trailingSlash}`, async ({ page, hosts }) => {
    const options = { public: hosts.courseFolder, trailingSlash };
    const server = createServer((request, response) => serveHandler(request, response, options)).listen(0, "127.0.0.1");
    await once(server, "listening");
    const folder = `http://127.0.0.1:${server.address().port}/anf/`;
    try {
      await page.goto(`${folder}index.html${LECTURE_LINK}`);
      await expectAnswer(page, 81);
      await expect(page.locator("body")).toHaveCSS("margin", "0px");
      await page.getByRole("button", { name: "Share" }).click();
      const dialog = page.getByRole("dialog");
      await expect(dialog.getByLabel("Hosted at")).toHaveValue(folder);
      await dialog.getByRole("button", { name: "Dark" }).click();
      await dialog.getByLabel("Read only").check();
      await expectAnswer(dialog, 81);
      const html = await dialog.getByRole("textbox", { name: "Frame" }).inputValue();

      await page.goto(hosts.publish(html));
      const frame = page.frameLocator("iframe");
      await expect(fixedSource(frame)).toHaveCSS("color", "rgb(232, 233, 238)");
      await type(fixedSource(frame), "1");
      await expectProgram(frame, PROGRAM);
      const [tab] = await Promise.all([page.context().waitForEvent("page"), openLink(frame).click()]);
      await expectAnswer(tab, 81);
      await expect(tab.getByRole("button", { name: "Share" })).toBeVisible();
    } finally {
      server.close().closeAllConnections();
    }
  });
}

for (const [names, starts] of [
  ["", true],
  ["; trusted-types lit-html anf-playground", true],
  ["; trusted-types lit-html", false],
]) {
  test(`under require-trusted-types-for 'script'${names}, a figure ${starts ? "runs" : "says what to allow"}`, async ({
    page,
    hosts,
    faults,
  }) => {
    const html = `<script type="module" src="anf/anf-playground.js"></script><anf-playground machines="ck">(* 6 7)</anf-playground>`;
    await page.goto(hosts.publish(html, { policy: `require-trusted-types-for 'script'${names}` }));
    if (starts) return expectAnswer(page, 42);
    await expect(page.getByRole("alert")).toContainText("must allow “trusted-types lit-html anf-playground”");
    expect(faults.splice(0).filter((fault) => !/Trusted ?Type/i.test(fault))).toEqual([]);
  });
}
