import { ARITHMETIC, column, expect, pane, test } from "./playground.js";

const NAME = "<img/src=x/onerror=alert&lt>_$%^~é名";
const STRING = String.raw`"</text><script>alert('x')</script> \\end{alltt} \\input{x} #&"`;
const HOSTILE = `(let ([${NAME} ${STRING}]) (list (display ${NAME}) ${NAME}))`;

/** All are in SVG 1.1, which is as much as some converters know. */
const ATTRIBUTES =
  `xmlns version viewBox id x y rx d width height transform fill fill-opacity stroke stroke-width stroke-dasharray
  font-family font-size font-weight text-anchor marker-end refX refY markerWidth markerHeight orient`.split(/\s+/);

/** The text of an SVG, as a browser reads it. Fails if it is not well formed or has any element but shapes and text. */
async function svgText(page, svg) {
  const { tags, attributes, text } = await page.evaluate((xml) => {
    const picture = new DOMParser().parseFromString(xml, "image/svg+xml");
    return {
      tags: [...picture.querySelectorAll("*")].map((node) => node.localName),
      attributes: [...picture.querySelectorAll("*")].flatMap((node) => node.getAttributeNames()),
      text: [...picture.querySelectorAll("text")].map((node) => node.textContent).join(" "),
    };
  }, svg);
  expect(tags.filter((tag) => !["svg", "g", "rect", "path", "text", "marker"].includes(tag))).toEqual([]);
  expect(attributes.filter((name) => !ATTRIBUTES.includes(name))).toEqual([]);
  return text;
}

test("a form and a range of steps export as text and LaTeX, and the charts as SVG", async ({ app, page }) => {
  await app.open(ARITHMETIC, { panes: [pane("anf")], columns: [column("ck", "core")] });
  expect((await app.export("anf-1", "Text")).replace(/\s+/g, " ")).toBe(
    "(let ([t1 (* 2 3)]) (let ([t2 (- 9 4)]) (+ t1 t2))) ",
  );
  expect(await app.export("anf-1", "LaTeX")).toMatch(
    /^\\documentclass.*\(\+ \\textit\{t1\} \\textit\{t2\}\).*\\end\{document\}\n$/s,
  );

  await app.export("ck-steps-1", "Text");
  await page.getByLabel("From step").fill("1");
  await page.getByLabel("to step").fill("2");
  await page.getByLabel("to step").blur();
  await expect(page.getByLabel("Preview")).toHaveValue(
    /^step 1 +\(\* 2 3\)\n +stack +\(\+ □ \(- 9 4\)\)\n +rule +primitive\n\nstep 2 +6\n[^\n]*\n[^\n]*\n$/,
  );

  expect(await svgText(page, await app.export("charts"))).toContain("peak stack 1, 7 steps");
});

test("a derivation exports as text and LaTeX, and the graph as SVG", async ({ app, page }) => {
  await app.open("(+ (f 1) 2)", { mode: "rewrite", path: [0], graph: true });
  await expect(page.locator("anf-graph .term")).toHaveCount(2);
  expect((await app.export("derivation", "Text")).replace(/\s+/g, " ")).toBe(
    " (+ (f 1) 2) → A3 (let ([t1 (f 1)]) (+ t1 2)) ",
  );
  expect(await app.export("derivation", "LaTeX")).toContain(String.raw`\sign{\rightarrow} A3`);
  expect(await svgText(page, await app.export("graph"))).toBe("A3 (+ (f 1) 2) (let ([t1 (f 1)]) (+ t1 2))");
});

test("markup, quotes and LaTeX specials show and export as text", async ({ app, page }) => {
  await app.open(HOSTILE, { panes: [pane("anf")], columns: [column("anf-cek", "anf")], position: 2 });
  await expect(app.panes).toContainText(STRING);
  await expect(app.columns.locator(".binding .name").first()).toHaveText(NAME);
  await expect(app.columns.locator(".printed")).toContainText("<script>alert('x')</script>");
  await expect(app.verdict).toContainText(STRING);
  await expect(page.locator("anf-workbench :is(img[src], script)")).toHaveCount(0);

  expect(await app.export("anf-1", "Text")).toContain(STRING);
  for (const subject of ["anf-1", "anf-cek-steps-1"]) {
    const [, body] = /\\begin\{alltt\}(.*?)\\end\{alltt\}\}\n\\end\{document\}\n$/s.exec(
      await app.export(subject, "LaTeX"),
    );
    const plain = body.replace(/\\symbol\{\d+\}|\\textquotesingle\{\}|\\textit\{t\d\}|\\sign\{\\[a-zA-Z]+\}/g, "");
    expect(plain).toMatch(/^[ -~\né]*$/);
    expect(plain).not.toMatch(/[\\{}]/);
    expect(body).toContain("<U+540D>");
  }

  await page.keyboard.press("Escape");
  await app.open(`(f (g "<script>&\u0001'"))`, { mode: "rewrite", graph: true });
  await expect(page.locator("anf-graph .term").first()).toContainText("<script>&");
  expect(await svgText(page, await app.export("graph"))).toContain("<script>&");
});
