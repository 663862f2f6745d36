import { column, expect, test } from "./playground.js";

const END = 1e9;
const ADDERS =
  "(define (adder n) (lambda (x) (+ x n))) (define add1 (adder 1)) (define add5 (adder 5)) (add5 (add1 0))";
const drawing = (machine = "anf-cek", form = "anf") => column(machine, form, { show: "memory" });
const words = (within) => within.getByRole("list", { name: "Memory, in words" }).getByRole("listitem");
const thing = (app, id) => app.columns.locator(`anf-memory g[data-id="${id}"]`);

/** The thing that each arrow of a picture starts in, and the one at whose edge it ends, as drawn. */
function arrows(app) {
  return app.columns.locator("anf-memory svg").evaluate((picture) => {
    const at = ({ x, y }) =>
      [...picture.querySelectorAll("[data-id]")].find((figure) => {
        const [box, { e, f }] = [figure.getBBox(), figure.transform.baseVal[0].matrix];
        return (
          x >= e + box.x - 1 && x <= e + box.x + box.width + 1 && y >= f + box.y - 1 && y <= f + box.y + box.height + 1
        );
      })?.dataset.id;
    const ends = (path) => [0, path.getTotalLength()].map((length) => at(path.getPointAtLength(length))).join(" → ");
    return [...picture.querySelectorAll(":scope > path")].map(ends).sort();
  });
}

test("two adders show their different captured values, in the plain view and in the picture", async ({ app }) => {
  await app.open(ADDERS, { columns: [column("anf-cek", "anf"), drawing()], position: 3 });
  await expect(app.columns.locator(".binding")).toHaveText([
    "adder (λ (n) …)",
    "add1 λ2 (λ (x) …) n = 1",
    "add5 λ3 (λ (x) …) n = 5",
  ]);
  await expect(thing(app, "call:0.1").locator("text")).toHaveText(["adder, 1st call", "n", "1"]);
  await expect(thing(app, "call:0.2").locator("text")).toHaveText(["adder, 2nd call", "n", "5"]);
  expect(await arrows(app)).toEqual(["top → λ2", "top → λ3", "λ2 → call:0.1", "λ3 → call:0.2"]);
  await expect(words(app.columns)).toHaveText([
    "top level, on the stack: add1 → closure λ2; add5 → closure λ3 (changed); 1 more function.",
    "closure λ2 (λ (x) (+ x n)): captured from adder, 1st call.",
    "adder, 1st call: n = 1.",
    "closure λ3 (λ (x) (+ x n)) (new): captured from adder, 2nd call.",
    "adder, 2nd call (new): n = 5.",
  ]);
});

test("two names on one vector point at one thing, and the change through either is marked", async ({ app }) => {
  await app.open();
  await app.pickExample("alias");
  await expect(app.columns.locator(".binding")).toHaveText([
    "v #1 #(99 2 3)",
    "alias #1 #(99 2 3)",
    "copy #2 #(1 2 3)",
  ]);
  expect(await arrows(app)).toEqual(["top → #1", "top → #1", "top → #2"]);
  await expect(thing(app, "#1").locator("text")).toHaveText(["vector #1", "99", "2", "3"]);
  await thing(app, "#1")
    .locator(".spot")
    .first()
    .hover({ position: { x: 5, y: 5 } });
  await expect(app.columns.locator(".lit path")).toHaveCount(2);
  await expect(app.columns.locator("rect.changed")).toHaveCount(1);
  await expect(words(app.columns).nth(1)).toHaveText("vector #1: 99 (changed); 2; 3.");
});

test("a cyclic list has an arrow back, and a continuation keeps the call that has returned", async ({ app }) => {
  await app.open();
  await app.pickExample("cycle");
  expect(await arrows(app)).toEqual(["#1 → #3", "#2 → #1", "#3 → #2", "top → #3"]);

  await app.pickExample("continuation");
  await expect(words(app.columns).nth(1)).toHaveText("continuation k3: (* □ n) → scale, 1st call; (+ 1 □).");
  await expect(words(app.columns).nth(2)).toHaveText("scale, 1st call: n = 10.");
});

test("an object keeps its place and its name over collections and a seek back", async ({ app }) => {
  // The garbage before it is collected, so its address changes. 200,000 more pairs fill the nursery many times.
  const source = `(define (churn n) (if (= n 0) 0 (begin (cons n n) (churn (- n 1)))))
    (churn 3) (define kept (vector 'a 'b)) (churn 200000) (vector-ref kept 0)`;
  await app.open(source, { columns: [drawing()], position: 30 });
  const kept = thing(app, "#4");
  await expect(kept.locator("text")).toHaveText(["vector #4", "'a", "'b"]);
  const pixels = async () => Object.values(await kept.boundingBox()).map(Math.round);
  const place = await pixels();
  for (const position of [900_001, 500_002, 31]) {
    await app.slider.fill(String(position));
    await app.settled();
    await expect(app.where).toContainText(position.toLocaleString("en-US"));
    await expect(kept.locator("text")).toHaveText(["vector #4", "'a", "'b"]);
    expect(await pixels()).toEqual(place);
  }
});

test("large data is cut, says by how much, opens on demand, and stays open in a link", async ({ app, page }) => {
  await app.open("(define xs (range 1000000)) (define v (make-vector 100 0)) 0", {
    columns: [drawing()],
    position: END,
    fuel: 1e8,
  });
  const picture = app.columns.locator("anf-memory");
  await expect(picture.locator("text.more")).toHaveText(["over 1,000 more pairs", "90 more elements"]);
  await picture.locator(".action", { hasText: "90 more elements" }).click();
  await picture.locator(".action", { hasText: "more pairs" }).click();
  await expect(picture.locator("text.more")).toHaveText(["999,975 more pairs", "70 more elements"]);
  await page.reload();
  await expect(picture.locator("text.more")).toHaveText(["999,975 more pairs", "70 more elements"]);
});

test("a picture is used by keyboard, and a variable in it leads to the step that set it", async ({ app, page }) => {
  await app.open(ADDERS, { columns: [column("cek", "core")], position: 4 });
  await app.button("Memory").press("Enter");
  await page.getByRole("group", { name: "Memory" }).focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(words(app.columns).first()).toContainText("adder → closure λ1");
  await app.columns.locator(".action", { hasText: "n = 5" }).click();
  await expect(app.source.locator(".redex")).toHaveText("(adder 5)");
});

test("a picture exports as SVG, in which the user's text stays text", async ({ app, page }) => {
  await app.open(`(define <b> (vector "</text>&" 1)) 0`, { columns: [column("ck", "core")], position: END });
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text, parsererror")].map(
        (text) => text.textContent,
      ),
    await app.export("memory-1"),
  );
  expect(texts).toEqual(["top level", "<b>", "vector #1", '"</text>&"', "1"]);
});

test("large pictures take turns to be drawn, and all come to show the same state", async ({ app }) => {
  const source = "(define v (build-vector 9 (lambda (n) (range 5)))) (vector-set! v 0 'last) 0";
  await app.open(source, { columns: [drawing("ck", "core"), drawing(), drawing("imp-cek", "abnf")], position: END });
  const vectors = words(app.columns).filter({ hasText: /^vector/ });
  await expect(vectors).toHaveText(Array(3).fill(/: 'last/));
  expect(await app.columns.first().locator("[data-id]").count()).toBeGreaterThan(30);
  await app.button("Step back").click();
  await expect(vectors).toHaveText(Array(3).fill(/: → pair/));
});
