import { expectAccessible, IN_BOTH_FONTS } from "../accessibility.js";
import { column, expect, pane, test } from "./playground.js";
import { outOfSight } from "./sight.js";

const SUM = "(define (sum n) (let loop ([i n] [s 0]) (if (zero? i) s (loop (- i 1) (+ s i))))) (sum 2)";
const CK = column("ck", "core");
const graphOf = (form, options = {}) => pane(form, { show: "graph", ...options });

const graph = (app) => app.page.locator("anf-flow-graph");
const blocks = (app) => graph(app).locator(".block");
const line = (app, text) => graph(app).locator(".line", { hasText: text });
const functions = (app) => app.page.getByRole("combobox", { name: "Function" });

/** The edge just taken, or else the current block; and the current line. */
const place = (app) =>
  app.page.locator("anf-flow-canvas").evaluate(({ shadowRoot: root }) => {
    const all = [...root.querySelectorAll(".block")];
    const name = (block) => /\w+/.exec(block?.textContent ?? "")?.[0];
    const { from, to } = root.querySelector(".taken")?.dataset ?? {};
    const current = root.querySelector("[aria-current=true]");
    const way = from === undefined ? "" : `${name(all[from])}${all[to] === current ? "" : " astray"} → `;
    return current ? `${way}${name(current)}: ${current.querySelector(".redex").textContent}` : "nowhere";
  });

const round = (from) => [
  ["(zero? i)", `${from} → loop: t1 = zero? i`],
  ["(if (zero? i) s (loop (- i 1) (+ s i)))", `${from} → loop: branch t1 then1 else1`],
];
const BODY = [
  ["(- i 1)", "loop → else1: t2 = - i 1"],
  ["(+ s i)", "loop → else1: t3 = + s i"],
  ["(loop (- i 1) (+ s i))", "loop → else1: jump loop(t2, t3)"],
];

for (const [name, columns] of [
  ["ck alone", [CK]],
  ["ck and vm", [CK, column("vm", "ssa")]],
]) {
  test(`a loop plays round its graph in lockstep with the source, on ${name}`, async ({ app, page }) => {
    await app.open(SUM, { panes: [graphOf("ssa")], columns, position: 1 });
    expect(await place(app)).toBe("main: tail sum(2)");
    await app.button("Step forward").click();
    await expect.poll(() => place(app)).toBe("sum: jump loop(n, 0)");
    for (const [source, where] of [...round("sum"), ...BODY, ...round("else1"), ...BODY, ...round("else1")]) {
      await app.button("Step forward").click();
      await expect.poll(() => place(app)).toBe(where);
      await expect.poll(async () => (await app.editor.locator(".redex").allTextContents()).join("")).toBe(source);
    }
    await app.button("Go to the start").click();
    await page.getByRole("combobox", { name: "Speed" }).selectOption("16");
    await app.button("Play").click();
    await expect(app.columns.first().locator(".answer")).toHaveText("3");
    await expect.poll(() => place(app)).toBe("nowhere");
  });
}

test("a while loop is followed by its source, though its branch and its jumps have the same one", async ({ app }) => {
  await app.open("(define (f n) (while (> n 0) (set! n (- n 1))) n) (f 2)", {
    panes: [graphOf("ssa")],
    columns: [CK],
    position: 3,
  });
  for (const where of [
    /loop1: branch/,
    /^loop1 → then1: \S+ = - /,
    /^loop1 → then1: jump/,
    /^then1 → loop1: t1 = > /,
  ]) {
    await app.button("Step forward").click();
    await expect.poll(() => place(app)).toMatch(where);
  }
});

test("by step, the text, the graph and the column all stand on the one line that vm is at", async ({ app }) => {
  const source = "(define (f a b) (if a b 0)) (+ 1 (f 2 3))";
  await app.open(source, { panes: [pane("asm"), graphOf("asm")], columns: [column("vm", "asm")], pace: "step" });
  const lit = [app.panes.first(), graph(app), app.columns].map((part) => part.locator(".redex"));
  for (const text of ["mov a0, 2", "mov a1, 3", "call f", "mov a, a0", "mov b, a1", "jf a, L1", "ret b"]) {
    await app.button("Step forward").click();
    for (const redex of lit) await expect(redex).toHaveText([text]);
  }
  await expect(graph(app).locator(".taken")).toHaveText("true");
  await expect(app.columns.locator(".frame")).toHaveText([/main\+4: mov t1, rv/]);
  await app.button("Code").click();
  await expect(lit[2]).toHaveText(["ret b"]);
});

test("where the code has copies of the redex, the source alone names no block", async ({ app }) => {
  const source = "(define (f x) (* 2 (if x 3 4))) (f #f)";
  const via = "anf-dup";
  await app.open(source, { panes: [graphOf("asm", { via })], columns: [CK, column("vm", "asm")], position: 3 });
  await expect(graph(app).locator(".redex", { hasText: "mul" })).toHaveCount(2);
  expect(await place(app)).toBe("nowhere");
  await app.open(source, {
    panes: [graphOf("asm", { via })],
    columns: [CK, column("vm", "asm", { via })],
    position: 3,
  });
  await expect.poll(() => place(app)).toMatch(/^f → L1: mul rv, 2, /);
});

test("the graph is linked to the source both ways, and a click marks a subterm", async ({ app }) => {
  await app.open(SUM, { panes: [graphOf("ssa")], columns: [CK] });
  const linked = async (within) => (await within.locator(".linked").allTextContents()).join("|");
  await line(app, "t3 = + s i").getByText("+").hover();
  await expect.poll(async () => (await linked(app.editor)).replaceAll("|", "")).toBe("(+ s i)");
  await line(app, "t3 = + s i").getByText("+").click();
  await expect(app.page.locator(".times")).toHaveText("is the redex 2 times");
  await app.editor.click();
  await app.page.mouse.move(0, 0);
  await app.page.keyboard.press("ControlOrMeta+Home");
  for (const _ of SUM.slice(0, SUM.indexOf("zero?") + 1)) await app.page.keyboard.press("ArrowRight");
  await expect.poll(() => linked(graph(app))).toContain("zero? i");
});

test("the live variables are those at the current line, or at the one pointed at", async ({ app, page }) => {
  await app.open(SUM, { panes: [graphOf("ssa", { phi: true })], columns: [CK], position: 6 });
  const live = async () => (await graph(app).locator(".live code").textContent()).split(", ").sort().join(" ");
  await expect(graph(app).locator(".live")).toBeHidden();
  await app.button("Live").click();
  await expect.poll(live).toBe("i s t2");
  for (const [text, names] of [
    ["return s", "s"],
    ["branch", "i s t1"],
    ["t2 = - i 1", "i s"],
  ]) {
    await line(app, text).hover();
    await expect(graph(app).locator(".probed")).toContainText(text);
    await expect.poll(live).toBe(names);
  }
  await page.mouse.move(0, 0);
  await page.keyboard.press("ArrowRight");
  await expect.poll(live).toBe("t2 t3");
});

test("the keyboard walks the lines, and a screen reader is told the edges", IN_BOTH_FONTS, async ({ app, page }) => {
  await app.open(SUM, { panes: [graphOf("ssa", { live: true })], columns: [CK, column("vm", "ssa")], position: 3 });
  const canvas = page.getByRole("group", { name: "Graph of sum" });
  await expect(canvas.getByRole("listitem").nth(2)).toContainText("Leaves the function.");
  await canvas.press("ArrowDown");
  await canvas.press("ArrowDown");
  await expect(page.locator("anf-flow-canvas [aria-live]")).toHaveText(
    "branch t1 then1 else1. Goes to then1 if true, and to else1 if false.",
  );
  await expect(graph(app).locator(".probed")).toHaveText("branch t1 then1 else1");
  await canvas.press("Enter");
  await expect(page.locator(".times")).toHaveText("is the redex 3 times");
  await expectAccessible(page, { alsoDark: true });
});

test("the graph, its function, its φs and its live variables are chosen, and a link keeps them", async ({
  app,
  page,
}) => {
  const source = `(define (id x) x) ${SUM} (map id '(1))`;
  await app.open(source, { panes: [pane("ssa")], columns: [CK] });
  await app.button("Graph").click();
  await expect(blocks(app).first()).toContainText("sum(n):");
  await expect(functions(app).locator("optgroup").last()).toHaveAttribute("label", "Library");
  await expect(functions(app).locator("option")).toHaveText(["Follow the run", "main", "id", "sum", "map"]);
  await functions(app).selectOption({ label: "sum" });
  await app.button("Live").click();
  await app.button("Options for SSA").click();
  await page.getByLabel("φs for block parameters").check();
  await page.keyboard.press("Escape");
  await app.button("Step forward").click();
  await page.reload();
  await app.settled();
  await expect(line(app, "i = φ")).toHaveText("i = φ(sum: n, else1: t2)");
  await expect(app.button("Live")).toHaveAttribute("aria-pressed", "true");
  await functions(app).selectOption({ label: "Follow the run" });
  await expect(blocks(app).first()).toContainText("main():");
  await app.button("Text").click();
  await expect.poll(() => app.code(app.panes)).toContain("i = φ(sum: n, else1: t2)");
});

test("the graph fits its pane, and grows when that fills the window", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 657 });
  await app.open(SUM, { panes: [graphOf("ssa")], columns: [CK], split: 0.55 });
  expect(await outOfSight(blocks(app))).toEqual([]);
  const { height } = await blocks(app).first().boundingBox();
  await app.button(/^Fill the window/, app.panes).press("Enter");
  await expect.poll(async () => (await blocks(app).first().boundingBox()).height).toBeGreaterThan(1.5 * height);
  expect(await outOfSight(blocks(app))).toEqual([]);
});

test("the graph exports as SVG, in which a user's text stays text", async ({ app, page }) => {
  const source = `(define (<f&> x) (if x (display "</text><script>'") 0)) (<f&> #t)`;
  await app.open(source, { panes: [graphOf("ssa")], columns: [CK], position: 3 });
  const { tags, texts } = await page.evaluate(
    (xml) => {
      const all = [...new DOMParser().parseFromString(xml, "image/svg+xml").querySelectorAll("*")];
      return {
        tags: [...new Set(all.map(({ localName }) => localName))].sort(),
        texts: all.filter(({ localName }) => localName === "text").map(({ textContent }) => textContent),
      };
    },
    await app.export("ssa-graph-1"),
  );
  expect(tags).toEqual(["desc", "g", "path", "rect", "svg", "text", "tspan"]);
  expect(texts.slice(0, 2).sort()).toEqual(["false", "true"]);
  expect(texts.slice(2)).toEqual(
    await graph(app)
      .locator(".line")
      .allTextContents()
      .then((all) => all.map((one) => one.trim())),
  );
  expect(texts.join()).toContain(`"</text><script>'"`);
});

/** A function of `2 * clauses + 2` blocks. */
const cases = (clauses) =>
  `(define (f x) (+ 1 (cond ${Array.from({ length: clauses }, (_, n) => `[(= x ${n}) (- x ${n})]`).join("\n")} [else 0]))) (f 90)`;

test("a function of 200 blocks is laid out in a worker and drawn in parts, while the page goes on", async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (Array.isArray(message)) window.layOut = () => post.call(this, message);
      else post.call(this, message);
    };
  });
  await page.goto(
    app.address(cases(100), { panes: [graphOf("ssa", { function: "f" })], columns: [column("vm", "ssa")] }),
  );
  await page.waitForFunction(() => window.layOut);
  await app.button("Step forward").click();
  await expect(app.columns.locator(".control .redex")).toHaveText("tail f(90)");
  await expect(graph(app)).toContainText("One moment…");

  const counts = await graph(app).evaluate(async (host) => {
    window.layOut();
    const seen = [0];
    while (seen.at(-1) < 202) {
      await new Promise(requestAnimationFrame);
      seen.push(host.shadowRoot.querySelector("anf-flow-canvas")?.shadowRoot.querySelectorAll(".block").length ?? 0);
    }
    return seen;
  });
  expect(Math.max(...counts.slice(1).map((count, frame) => count - counts[frame]))).toBeLessThan(70);

  await app.slider.fill("184");
  await expect(graph(app).locator(".redex")).toContainText("- x 90");
  await expect.poll(() => outOfSight(graph(app).locator("[aria-current=true]"))).toEqual([]);
});

test("a graph that is too large to read whole scrolls, until it is fitted", async ({ app }) => {
  await app.open(cases(8), { panes: [graphOf("ssa")], columns: [CK] });
  expect(await outOfSight(blocks(app))).not.toEqual([]);
  await app.button("Fit").click();
  await expect.poll(() => outOfSight(blocks(app))).toEqual([]);
});

test("a narrow pane keeps its title, and offers the graph in its options", async ({ app, page }) => {
  await app.open(SUM, { panes: [pane("asm"), pane("anf", { weight: 4 })], editorWeight: 4, columns: [] });
  expect(
    await app.panes
      .first()
      .locator("h2 .clip")
      .evaluate((title) => title.scrollWidth - title.clientWidth),
  ).toBe(0);
  await app.button("Options for Assembly").click();
  await page.getByLabel("Show as a graph").check();
  await expect(line(app, "jf t1")).toBeAttached();
});

test("a far larger function is refused alone, and its text is still there", async ({ app }) => {
  await app.open(cases(400), { panes: [graphOf("ssa")], columns: [] });
  await expect(graph(app).locator(".message")).toHaveText(/^This function has [\d,]+ blocks, .* 500 at most/);
  await functions(app).selectOption({ label: "main" });
  await expect(line(app, "tail f(90)")).toBeVisible();
  await app.button("Text").click();
  await expect.poll(() => app.code(app.panes)).toContain("f(x):");
});

test("closures, SSA, assembly and the VM fetch none of the graph's code while they show text", async ({
  app,
  page,
}) => {
  await app.open(SUM, { panes: [pane("closures"), pane("ssa"), pane("asm")], columns: [CK, column("vm", "ssa")] });
  await expect(app.verdict).toHaveText("Both answer 3");
  await expect(app.panes.locator("anf-listing")).toHaveCount(3);
  expect(await page.evaluate(() => customElements.get("anf-flow-graph"))).toBeUndefined();
});
