import { ARITHMETIC, column, expect, LOOP, pane, test } from "./playground.js";

const one = { columns: [column("anf-cek", "anf")] };
const ENDLESS = { ...one, fuel: 1e12 };

async function expectAlive(app) {
  await app.replaceText("(* 6 7)");
  await expect(app.verdict).toHaveText(/answer (is )?42/);
}

test("an endless loop ends as out of fuel, and the user can go on", async ({ app }) => {
  await app.open(LOOP);
  await expect(app.verdict).toHaveText("Out of fuel after 10,000,000 steps");
  await app.button("Go on").click();
  await expect(app.verdict).toHaveText("Out of fuel after 20,000,000 steps");
  await expectAlive(app);
});

test("a long run shows progress, and can be read, stopped and resumed", async ({ app, page }) => {
  const opening = app.open(LOOP, ENDLESS);
  // The engine's download has a bar too, and a step can be taken only once the run has begun.
  const progress = page.getByRole("progressbar", { name: "Progress", exact: true });
  await expect(app.columns.locator(".control .redex")).toBeVisible();
  await expect(progress).toBeVisible();
  await app.button("Step forward").click();
  await expect(app.columns.locator(".control .redex")).toHaveText("(loop)");
  await app.button("Stop").click();
  await opening;
  await expect(app.verdict).toHaveText(/Stopped after [\d,]+ steps/);
  await app.button("Resume").click();
  await expect(progress).toBeVisible();
  await expectAlive(app);
});

test("a saved looping program opens at every reload, and an edit cancels its run", async ({ app, page }) => {
  await app.open(ARITHMETIC, one);
  await app.replaceText(LOOP);
  await page.reload();
  await expect(app.editor).toHaveText(LOOP);
  await expectAlive(app);
});

test("runaway recursion ends with a message, and its stack can be read", async ({ app }) => {
  await app.open("(define (f n) (+ 1 (f n))) (f 0)", one);
  await expect(app.verdict).toHaveText(/Out of (fuel|memory) after/);
  await app.button("Go to the end").click();
  await expect(app.columns.locator(".frame .depth").first()).toHaveText(/^\d+,\d{3},\d{3}$/);
  await app.columns.getByRole("group", { name: /^Stack/ }).evaluate((stack) => stack.scrollTo(0, stack.scrollHeight));
  await expect(app.columns.locator(".frame .depth").last()).toHaveText("1");
  await expect(app.columns.locator(".frame").last()).toBeInViewport();
  await expectAlive(app);
});

test("the step limit is exact, and does not hide the output", async ({ app }) => {
  const ck = { columns: [column("ck", "core")] };
  await app.open(ARITHMETIC, { ...ck, fuel: 7 });
  await expect(app.verdict).toHaveText("The answer is 11");
  await app.open(ARITHMETIC, { ...ck, fuel: 6 });
  await expect(app.verdict).toHaveText("Out of fuel after 6 steps");
  await app.open(`(display "hello") ${LOOP}`, { ...ck, fuel: 100 });
  await expect(app.verdict).toHaveText("Out of fuel after 100 steps");
  await expect(app.columns.getByRole("group", { name: "Output" })).toHaveText("hello");
});

const deaths = {
  throws: () => {
    setTimeout(() => {
      throw new Error("killed");
    });
  },
  vanishes: () => {
    setTimeout(() => self.close());
  },
};

for (const [how, die] of Object.entries(deaths)) {
  test(`a worker that ${how} is replaced, and the text and the run stay`, async ({ app, page }) => {
    await app.open(ARITHMETIC, one);
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent("close"), worker.evaluate(die)]);
    await app.button("Go to the end").click();
    await expect(app.columns.locator(".answer")).toHaveText("11");
    expect(await app.text()).toBe(ARITHMETIC);
  });
}

test("an edit cancels a job that never yields", async ({ app, page }) => {
  await app.open(ARITHMETIC, one);
  await page.workers()[0].evaluate(() => {
    const post = self.postMessage.bind(self);
    self.postMessage = (reply) => {
      post(reply);
      for (;;);
    };
  });
  await app.replaceText("1");
  await expect(app.button("Stop")).toBeVisible();
  await expectAlive(app);
});

test("a run of a million steps is scrubbed, and the columns land on the last position", async ({ app }) => {
  await app.open("(define (down n) (if (= n 0) 0 (down (- n 1)))) (down 300000)", { pace: "step" });
  expect(Number(await app.slider.getAttribute("max"))).toBeGreaterThan(1_000_000);
  await app.slider.evaluate((slider) => {
    for (let step = 5000; step <= 1_000_000; step += 5000) {
      slider.value = step;
      slider.dispatchEvent(new Event("input"));
    }
  });
  await expect(app.columns.locator(".step")).toHaveText(Array(3).fill("step 1,000,000"));
});

test("a stack 100,000 deep draws only the cards in sight", async ({ app }) => {
  await app.open("(define (f n) (if (= n 0) stuck (+ n (f (- n 1))))) (f 100000)", { ...one, position: 1e9 });
  const cards = app.columns.locator(".frame");
  await expect(cards.first().locator(".depth")).toHaveText("100,000");
  expect(await cards.count()).toBeLessThan(40);
  await app.columns
    .getByRole("group", { name: /^Stack/ })
    .evaluate((stack) => stack.scrollTo(0, stack.scrollHeight / 2));
  await expect(cards.filter({ hasText: "n = 50002" })).toBeInViewport();
  expect(await cards.count()).toBeLessThan(40);
});

test("a form 10,000 lines long draws only the lines in sight", async ({ app }) => {
  const operands = Array.from({ length: 10_000 }, (_, index) => `(- ${index})`);
  await app.open(`(+ ${operands.join("\n")})`, { panes: [pane("anf")], columns: [] });
  const lines = app.panes.locator(".rows > div");
  await expect(lines.first()).toHaveText("(let ([t1 (- 0)])");
  await app.panes
    .locator(".scroller")
    .evaluate((scroller) => scroller.scrollTo(0, 9000 * scroller.querySelector(".rows > div").offsetHeight));
  await expect(lines.filter({ hasText: "[t9005 (- 9004)]" })).toBeInViewport();
  expect(await lines.count()).toBeLessThan(70);
});

test("a form past its limit is refused alone", async ({ app }) => {
  await app.open(`(+ ${"(if (zero? 0) 1 2) ".repeat(40)})`, { ...one, panes: [pane("anf-dup"), pane("anf")] });
  await expect(app.panes.first().locator(".problem")).toContainText("2,000,000");
  await expect(app.panes.last().locator("anf-listing")).toBeVisible();
  await expect(app.verdict).toHaveText("The answer is 40");
});

test("nesting works up to its limit in the worker, and is refused past it", async ({ app }) => {
  const nested = (depth) => `${"(- ".repeat(depth)}1${")".repeat(depth)}`;
  await app.open(nested(990));
  await expect(app.verdict).toHaveText("All three answer 1");
  await app.replaceText(nested(20_000));
  await expect(app.source.getByRole("alert")).toContainText("1,000");
  await expectAlive(app);
});

test("a source past 1 MiB is refused, and still survives a reload", async ({ app, page }) => {
  await app.open();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "large.scm", mimeType: "text/plain", buffer: Buffer.from("(+ 1 2)\n".repeat(140_000)) });
  await expect(app.source.getByRole("alert")).toContainText("1 MiB");
  await page.reload();
  await expect(app.source.getByRole("alert")).toContainText("1 MiB");
  await expect(app.editor.locator(".cm-line").first()).toHaveText("(+ 1 2)");
  await expectAlive(app);
});
