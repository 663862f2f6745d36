import { ARITHMETIC, column, expect, pane, test } from "./playground.js";

const [MINUS, BIG, SMALL] = ["חסר", "גדול", "קטן"];
const HEBREW = `(define (${MINUS} ${BIG} ${SMALL}) (display '(${BIG} ${SMALL})) (cons (- ${BIG} ${SMALL}) '(${BIG} ${SMALL})))\n(list (${MINUS} 10 3) ${MINUS})`;

/** Each visible piece of text in the page, its shadow trees included, with its words and where they are drawn. */
function textsOnShow() {
  const texts = (root) =>
    [...root.childNodes].flatMap((node) =>
      node instanceof Text ? [node] : [...texts(node), ...(node.shadowRoot ? texts(node.shadowRoot) : [])],
    );
  return texts(document.body)
    .filter(({ parentElement }) => parentElement?.checkVisibility() && !parentElement.closest(".unseen, style"))
    .flatMap((node) =>
      [...node.data.matchAll(/[\p{L}\d]+/gu)].map(({ 0: word, index }) => {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        const { left, top } = range.getBoundingClientRect();
        const parent = node.parentElement;
        const code = /mono/.test(getComputedStyle(parent).fontFamily);
        const translated = parent.closest("[translate]")?.getAttribute("translate") !== "no";
        return { word, left, top, code, translated, part: node.getRootNode().host?.localName };
      }),
    );
}

/** The parts that show Hebrew, and the words that are drawn to the left of the one before them. */
async function order(page) {
  const words = await page.evaluate(textsOnShow);
  const hebrew = (entry) => /\p{Script=Hebrew}/u.test(entry.word);
  const swapped = words.filter((entry, index) => {
    const before = words[index - 1];
    return (
      before &&
      hebrew(before) &&
      before.part === entry.part &&
      Math.abs(before.top - entry.top) < 5 &&
      entry.left < before.left
    );
  });
  return { parts: [...new Set(words.filter(hebrew).map(({ part }) => part))].sort(), swapped };
}

const RUN = { panes: [pane("anf")], columns: [column("ck", "core"), column("anf-cek", "anf")] };

test("names in a script that runs leftwards keep their order everywhere", async ({ app, page }) => {
  await app.open(HEBREW, { ...RUN, position: 3 });
  expect(await order(page)).toEqual({
    parts: ["anf-badges", "anf-bindings", "anf-editor", "anf-listing", "anf-output", "anf-stack", "anf-transport"],
    swapped: [],
  });
  await app.button("Go to the end").click();
  await app.settled();
  expect(await order(page)).toMatchObject({ parts: expect.arrayContaining(["anf-column"]), swapped: [] });

  await app.open(`(${MINUS} (${BIG} 1 2) ${SMALL})`, { mode: "rewrite", graph: true });
  await expect(page.locator("anf-graph .term").first()).toBeVisible();
  expect(await order(page)).toMatchObject({
    parts: expect.arrayContaining(["anf-derivation", "anf-graph"]),
    swapped: [],
  });

  await page.setContent(await app.export("graph"));
  expect(await order(page)).toEqual({ parts: [undefined], swapped: [] });
});

test("no code is offered to a browser's translator", async ({ app, page }) => {
  const check = async () => {
    const code = (await page.evaluate(textsOnShow)).filter(({ code }) => code);
    expect(code.length).toBeGreaterThan(20);
    expect(code.filter(({ translated }) => translated)).toEqual([]);
  };
  await app.open("(define (f x) (display x) (letregion r (@ r0 (+ 1 x))))\n(list (f 1) (f 2))", {
    columns: [column("csk", "core"), column("imp-cesk", "abnf")],
    position: 3,
  });
  await check();
  await app.open();
  await app.pickExample("factorial");
  await app.button("Go to the end").click();
  await app.settled();
  await check();
  await app.open(ARITHMETIC, { mode: "rewrite", graph: true, path: [0] });
  await page.locator("anf-graph .term").first().hover();
  await app.button("Help").click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await check();
});
