import { ARITHMETIC, column, expect, FACTORIAL, test } from "./playground.js";

const both = [column("ck", "core"), column("anf-cek", "anf")];

/** The names of the CSS animations that start within an element during an action. */
async function animationsDuring(app, element, action) {
  await element.evaluate((host) => {
    host.started = [];
    host.shadowRoot.addEventListener("animationstart", (event) => host.started.push(event.animationName));
  });
  await action();
  await app.settled();
  return () => element.evaluate((host) => host.started);
}

test("a column shows the control, the next rule, the stack and the environment", async ({ app }) => {
  await app.open(ARITHMETIC, { columns: both, position: 2 });
  const [ck, anf] = [app.columns.nth(0), app.columns.nth(1)];
  await expect(ck.locator(".control .redex")).toHaveText("(- 9 4)");
  await expect(ck.locator(".rule")).toHaveText("primitive");
  await expect(ck.locator(".schema")).toContainText("→");
  await expect(ck.locator(".frame")).toHaveText(["(+ 6 □)"]);
  await expect(ck.locator("anf-bindings")).toHaveCount(0);
  await expect(anf.locator(".frame")).toHaveCount(0);
  await expect(anf.locator(".binding")).toHaveText(["t1 6"]);
});

test("frames slide in and out, and new bindings flash", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await app.open(ARITHMETIC, { columns: both, position: 1 });
  const step = () => app.button("Step forward").click();
  await expect.poll(await animationsDuring(app, app.columns.nth(1).locator("anf-bindings"), step)).toContain("flash");
  const stack = app.columns.first().locator("anf-stack");
  await expect.poll(await animationsDuring(app, stack, step)).toContain("leave");
  await expect.poll(await animationsDuring(app, stack, () => app.button("Step back").click())).toContain("enter");
});

test("regions are boxes of cells, and a freed one fades", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await app.open("(+ (letregion r1 (@ r0 (+ (@ r1 20) (@ r1 22)))) 1)", {
    columns: [column("csk", "core")],
    position: 1,
  });
  await expect(app.columns.locator(".box.live")).toHaveText(["r0", "r1 20 22"]);
  const step = () => app.button("Step forward").click();
  await expect.poll(await animationsDuring(app, app.columns.locator("anf-regions"), step)).toContain("fade");
  await expect(app.columns.locator(".box.live")).toHaveText(["r0 42"]);
  await expect(app.columns.locator(".box.freed")).toContainText("r1 freed");
});

test("the output grows with the run", async ({ app }) => {
  await app.open('(display "a") (display "b") 0', { columns: both, position: 2 });
  await expect(app.columns.locator(".printed")).toHaveText(["a", "a"]);
  await app.button("Go to the end").click();
  await expect(app.columns.locator(".printed")).toHaveText(["ab", "ab"]);
});

test("columns are added, switched and removed", async ({ app }) => {
  await app.open(ARITHMETIC, { columns: [] });
  await app.button("+ Machine").click();
  await expect(app.verdict).toHaveText("The answer is 11");
  await expect(app.columns.locator(".totals")).toContainText("peak stack 1");
  await app.columns.getByRole("combobox", { name: "Machine" }).selectOption("anf-ck");
  await expect(app.columns.locator(".totals")).toContainText("peak stack 0");
  await app.columns.getByRole("combobox", { name: "Form to run" }).selectOption("anf-join");
  await app.button("+ Machine").click();
  await expect(app.verdict).toHaveText("Both answer 11");
  await app.button(/^Remove/, app.columns.first()).click();
  await expect(app.columns.getByRole("combobox", { name: "Machine" })).toHaveValue("ck");
});

test("a machine that cannot run regions offers one that can, and the VM offers assembly for SSA", async ({ app }) => {
  await app.open("(@ r0 5)", { columns: [column("ck", "core")] });
  await app.button("Switch to CSK").click();
  await expect(app.verdict).toHaveText("The answer is 5");

  await app.open("(@ r0 6)", { columns: [column("vm", "ssa")] });
  await app.button("Switch to Assembly").click();
  await expect(app.verdict).toHaveText("The answer is 6");
});

test("the transport steps, seeks, plays and pauses, by button, slider and key", async ({ app, page }) => {
  await app.open(FACTORIAL);
  await expect(app.where).toHaveText("start of 103 events");
  for (const [key, where] of [
    ["ArrowRight", "event 1 of 103"],
    ["End", "end of 103 events"],
    ["ArrowLeft", "event 103 of 103"],
    ["Home", "start of 103 events"],
  ]) {
    await page.keyboard.press(key);
    await expect(app.where).toHaveText(where);
  }
  await page.keyboard.press("Space");
  await expect(app.where).toHaveText(/^event/);
  await app.button("Pause").click();
  await app.slider.fill("50");
  await app.slider.press("ArrowRight");
  await expect(app.where).toHaveText("event 51 of 103");
  await app.editor.press("ArrowRight");
  await expect(app.where).toHaveText("event 51 of 103");
  await app.button("Go to the start").click();
  await expect(app.columns.locator(".step")).toHaveText(Array(3).fill("step 0"));
});

test("by event the columns wait for each other and count their administrative steps; by step they race", async ({
  app,
}) => {
  await app.open(ARITHMETIC, { columns: both, position: 2 });
  await expect(app.columns.locator(".control .redex")).toHaveText(["(- 9 4)", "(- 9 4)"]);
  await expect(app.columns.locator(".tally b")).toHaveText(["2", "0"]);
  await expect(app.columns.locator(".step")).toHaveText(["step 4", "step 1"]);
  await app.button("By step").click();
  await expect(app.where).toHaveText("step 4 of 7");
  await expect(app.columns.nth(0).locator(".step")).toHaveText("step 4");
  await expect(app.columns.nth(1).locator(".answer")).toHaveText("11");
  await app.button("By event").click();
  await expect(app.where).toHaveText("event 2 of 3");
});

test("the administrative steps shown at each event add up to the total", async ({ app }) => {
  await app.open("(let ([x (+ 1 2)]) (let ([y (if (zero? x) 0 x)]) y))", { columns: [column("cek", "core")] });
  let sum = 0;
  for (let event = 0; event < 4; event++) {
    await app.button("Step forward").click();
    await app.settled();
    sum += Number(await app.columns.locator(".tally b").textContent());
  }
  await expect(app.where).toHaveText("end of 3 events");
  await expect(app.columns.locator(".totals")).toContainText(`${sum} administrative`);
});

test("charts share a scale, and a click seeks", async ({ app }) => {
  await app.open();
  await app.pickExample("headline");
  const heights = await app.columns
    .locator("figure.memory path")
    .evaluateAll((paths) => paths.map((path) => path.getBBox().height));
  expect(heights.map((height) => Math.round((7 * height) / heights[0]))).toEqual([7, 4, 4]);
  const rows = await app.columns
    .locator(".totals")
    .evaluateAll((all) => all.map((row) => row.getBoundingClientRect().top));
  expect(new Set(rows).size).toBe(1);

  await app.open(FACTORIAL, { columns: [column("anf-cek", "anf")], pace: "step" });
  const steps = Number(await app.slider.getAttribute("max"));
  await app.columns.locator(".plot").click();
  await expect.poll(async () => Math.abs(Number(await app.slider.inputValue()) - steps / 2)).toBeLessThan(2);
});

test("one line says when the answers differ, and each column says how it ends", async ({ app }) => {
  await app.open("(+ (letregion r1 (@ r1 1)) 2)", { columns: [column("csk", "core"), column("csk", "anf")] });
  await expect(app.verdict).toHaveText("They disagree: stuck, answer 3");
  await expect(app.columns.locator(".step b")).toHaveText(["stuck", "answer 3"]);
  await app.button("Go to the end").click();
  await expect(app.columns.first().getByRole("group", { name: "Result" })).toContainText("r1");
});

for (const example of ["naming", "headline", "output"]) {
  test(`nothing shifts while “${example}” plays`, async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await app.open();
    await app.pickExample(example);
    const parts = page.locator(
      "anf-source-pane, anf-form-pane, anf-column, anf-transport :is(button, input, .pill), .control, .next, anf-stack, anf-bindings, anf-regions, anf-output, .plot, .totals",
    );
    // A part that is replaced between being found and being measured has no box, so all are found again.
    const boxes = async () =>
      (await parts.evaluateAll((all) =>
        all.every((part) => part.isConnected) ? all.map((part) => JSON.stringify(part.getBoundingClientRect())) : null,
      )) ?? boxes();
    await app.button("Go to the start").click();
    await app.settled();
    const first = await boxes();
    while (!(await app.where.textContent()).startsWith("end")) {
      await page.keyboard.press("ArrowRight");
      await app.settled();
      expect(await boxes()).toEqual(first);
    }
    await app.button("Play").click();
    expect(await boxes()).toEqual(first);
  });
}
