import { encodeFragment } from "../../../web/src/link/link.js";
import { defaultView, pane } from "../../../web/src/state/view.js";
import { expect, expectAnswer, linkedView, test } from "./hosts.js";

const SUM = "(define (sum n) (let loop ([i n] [s 0]) (if (zero? i) s (loop (- i 1) (+ s i))))) (sum 3)";

test("a figure shows a graph at its full height, and follows its run", async ({ page, openCourse }) => {
  await openCourse(
    `<anf-playground forms="closures ssa,phi=true,show=graph" machines="ck vm" event="8">${SUM}</anf-playground>`,
  );
  await expectAnswer(page, 6);
  await expect(page.locator(".block[aria-current=true]")).toContainText("i = φ(sum: n, else1: t2)");
  await expect(page.locator("anf-flow-canvas .taken")).toHaveAttribute("data-from", "3");
  const line = page.locator("anf-flow-canvas .line").first();
  await expect.poll(async () => (await line.boundingBox()).height).toBeGreaterThan(16);
  expect((await linkedView(page)).panes[1]).toMatchObject({ form: "ssa", phi: true, show: "graph" });
});

test("a fenced block picks a function's graph", async ({ page, openCourse }) => {
  const options = '; forms="asm,show=graph,function=main,live=true"';
  await openCourse(`<pre><code class="language-anf-playground">${options}\n${SUM}</code></pre>`);
  await expect(page.getByRole("group", { name: "Graph of main" })).toContainText("tail sum");
  await expect(page.getByText("Live here")).toBeVisible();
});

test("a sandboxed frame lays out a large graph", async ({ page, hosts }) => {
  const source = `(define (f x) (cond ${Array.from({ length: 20 }, (_, n) => `[(= x ${n}) ${n}]`).join(" ")} [else 0]))`;
  const link = encodeFragment({ ...defaultView(source), panes: [pane("ssa", { show: "graph" })], columns: [] });
  const address = `${hosts.siteWithoutCors}embed.html${link}`;
  await page.goto(hosts.publish(`<iframe src="${address}" sandbox="allow-scripts" width="900" height="600"></iframe>`));
  await expect(page.frameLocator("iframe").locator(".block")).toHaveCount(41);
});

test("a graph of a form that has none is a mistake", async ({ page, openCourse }) => {
  await openCourse(`<anf-playground forms="anf,show=graph">1</anf-playground>`);
  await expect(page.getByRole("alert")).toContainText("Unknown view “graph”. Use one of: text.");
});
