// What the page and its figures show while the engine downloads, and when that fails.
import { expectAccessible } from "./accessibility.js";
import { ARITHMETIC, test as base, column, expect, pane } from "./page/playground.js";
import { startSlowHost } from "./slow-host.js";

const VIEW = { panes: [pane("anf")], columns: [column("anf-cek", "anf")] };
const UNREACHABLE = "The engine could not be downloaded. Check the connection.";

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  host: async ({}, use, { project }) => {
    const host = await startSlowHost(project.use.baseURL);
    await use(host);
    host.stop();
  },
  baseURL: ({ host }, use) => use(host.address),
});

const bar = (within) => within.getByRole("progressbar", { name: "Downloading the engine" });
const failure = (within) => within.locator("anf-download-status").getByRole("alert");
const retry = (within) => within.getByRole("button", { name: "Try again" });
const shareDone = (within) => bar(within).evaluate((progress) => progress.position);

async function breakDownload(host, page) {
  await host.send(0.3);
  await expect.poll(() => shareDone(page.locator("anf-download-status").first())).toBeGreaterThan(0);
  await host.cut();
  await expect(failure(page).first()).toHaveText(UNREACHABLE);
}

/** Records each verdict and each text of a form that is ever drawn. */
async function watchResults(page) {
  await page.evaluate(() => {
    const seen = new Set();
    const look = (root) => {
      for (const element of root.querySelectorAll("*")) {
        if (element.matches(".verdict")) seen.add(element.textContent.trim());
        if (element.matches("anf-listing")) seen.add(element.whole);
        if (element.shadowRoot) look(element.shadowRoot);
      }
    };
    const frame = () => {
      look(document);
      requestAnimationFrame(frame);
    };
    frame();
    Object.assign(window, { seen });
  });
  return () => page.evaluate(() => [...seen].join("\n"));
}

for (const tellsLength of [true, false]) {
  test(`the program and a true bar show during the download, from a host that ${tellsLength ? "tells" : "hides"} the length`, async ({
    app,
    page,
    host,
  }) => {
    host.tellsLength = tellsLength;
    await page.goto(app.address(ARITHMETIC, VIEW));
    await expect(page.locator(".stand-in")).toHaveText(ARITHMETIC);
    expect(await shareDone(page)).toBe(0);
    for (const share of [0.3, 0.7]) {
      await host.send(share);
      // Some parts of the engine compress better than others.
      await expect.poll(async () => Math.abs((await shareDone(page)) - share)).toBeLessThan(0.1);
    }
    await expect(bar(page)).toBeInViewport();
    await expect(app.button("Stop")).toHaveCount(0);
    await host.send(1);
    await expect(app.verdict).toHaveText("The answer is 11");
    await expect(bar(page)).toHaveCount(0);
    expect(host.requests).toBe(1);
  });
}

const CHANGES = {
  "an edit": async (app) => {
    await app.source.locator("anf-editor").click();
    await app.replaceText("(* 11 5)");
  },
  "an example": (app) => app.page.getByRole("combobox", { name: "Examples" }).selectOption("naming"),
  "a link": (app) => app.page.goto(app.address("(* 11 5)", VIEW)),
};

for (const [what, change] of Object.entries(CHANGES)) {
  for (const when of ["during the download", "after a failure"]) {
    test(`${what} ${when} gets its own results, and the first program's never show`, async ({ app, page, host }) => {
      await page.goto(app.address("(+ 4000 (* 2 121))", VIEW));
      const results = await watchResults(page);
      if (when === "after a failure") await breakDownload(host, page);
      else await host.send(0.5);
      await change(app);
      await expect(app.source).not.toContainText("4000");
      await expect(bar(page)).toBeVisible();
      await host.send(1);
      await expect(app.verdict).toHaveText(/answer (is )?55/);
      await expect.poll(results).toMatch(/answer (is )?55/);
      expect(await results()).not.toMatch(/4000|4242/);
    });
  }
}

test("each kind of failure is told plainly, and trying again keeps the text", async ({ app, page, host }) => {
  await page.goto(app.address(ARITHMETIC, VIEW));
  await app.source.locator("anf-editor").click();
  await app.replaceText("(* 6 7) ; mine");
  await breakDownload(host, page);
  await expectAccessible(page);
  await retry(page).click();
  await host.answer(503);
  await expect(failure(page)).toContainText("the server answered 503");
  await retry(page).click();
  // This answer may be cached, and must not be taken from there by the next try.
  await host.answer(200);
  await expect(failure(page)).toHaveText(UNREACHABLE);
  await retry(page).click();
  await host.send(1);
  await expect(app.verdict).toHaveText("The answer is 42");
  expect(await app.text()).toBe("(* 6 7) ; mine");
  await expect(failure(page)).toHaveCount(0);
});

test("trying again while still offline does not cost the editor", async ({ app, page, context, host }) => {
  await page.goto(app.address(ARITHMETIC, VIEW));
  await host.send(0.3);
  await context.setOffline(true);
  await host.cut();
  await Promise.all([page.waitForEvent("requestfailed"), retry(page).click()]);
  await expect(failure(page)).toHaveText(UNREACHABLE);
  await context.setOffline(false);
  await retry(page).click();
  await host.send(1);
  await app.replaceText("(* 6 7)");
  await expect(app.verdict).toHaveText("The answer is 42");
});

test("a phone shows the source with the bar, and then the term to rewrite", async ({ app, page, host }) => {
  await page.setViewportSize({ width: 390, height: 750 });
  await page.goto(app.address(ARITHMETIC, { mode: "rewrite" }));
  await expect(bar(page)).toBeInViewport();
  await host.send(1);
  await expect(app.term).toBeInViewport();
});

test("a question chosen during the download is not replaced by one asked for before", async ({ app, page, host }) => {
  await page.goto("./");
  await app.button("Practise").click();
  await expect(bar(page.locator("anf-exercise"))).toBeVisible();
  await app.button("Endless").click();
  await app.button(/^3\. /).click();
  await host.send(1);
  await expect(app.button("Check")).toBeVisible();
  await app.settled();
  await expect(app.button(/^3\. /)).toHaveAttribute("aria-current", "true");
});

test("figures share the download, and one button tries again for all of them", async ({ page, host }) => {
  const body = `<!doctype html><script type="module" src="anf-playground.js"></script>
    <anf-playground forms="anf">(+ (* 2 3) 4)</anf-playground>
    <anf-playground readonly forms="" machines="ck">(* 6 7)</anf-playground>
    <anf-playground exercise="anf">(f (g 1))</anf-playground>`;
  await page.setViewportSize({ width: 1000, height: 1400 });
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("course.html");
  const figures = page.locator("anf-playground");
  await expect(bar(page)).toHaveCount(3);
  await expect(figures).toContainText(["(+ (* 2 3) 4)", "(* 6 7)", "(f (g 1))"]);
  await breakDownload(host, page);
  await expect(failure(page)).toHaveCount(3);
  await retry(figures.nth(1)).click();
  await host.send(1);
  await expect(figures.nth(0).locator("anf-form-pane")).toContainText("(+ t1 4)");
  await expect(figures.nth(1).locator(".verdict")).toHaveText("The answer is 42");
  await expect(figures.nth(2).getByRole("button", { name: "Check" })).toBeVisible();
  expect(host.requests).toBe(2);
});
