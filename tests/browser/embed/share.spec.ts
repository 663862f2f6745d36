import { encodeFragment } from "../../../web/src/link/link.js";
import { column, defaultView, pane } from "../../../web/src/state/view.js";
import { expectAccessible, IN_BOTH_FONTS } from "../accessibility.js";
import { editor, expect, expectAnswer, expectProgram, linkedView, test, type } from "./hosts.js";

const AWKWARD = `
  ; </pre></anf-playground> <!-- {{ title }} &amp; λ 𝜆


  (if (< 1 2) (string-length "</script><b>&") 0)
`;

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

async function share(page, site, view) {
  await page.goto(site + encodeFragment(view));
  await page.getByRole("button", { name: "Share" }).click();
  return page.getByRole("dialog", { name: "Share" });
}

async function copy(dialog, what) {
  const button = dialog.locator("anf-copy-button", { hasText: `Copy ${what}` });
  await button.getByRole("button").click();
  await expect(button.getByRole("status")).toHaveText("Copied");
  return dialog.page().evaluate(() => navigator.clipboard.readText());
}

test("the link and both snippets, pasted into an empty page, show the same program", async ({ page, hosts }) => {
  const dialog = await share(page, hosts.site, defaultView(AWKWARD));
  await expectAnswer(dialog, 13);
  const [link, element, frame] = [
    await copy(dialog, "link"),
    await copy(dialog, "element"),
    await copy(dialog, "frame"),
  ];
  // Markdown ends HTML at a blank line, and site generators read braces.
  expect(element).not.toMatch(/\n\s*\n|\{|[^\n -~]/);

  for (const [address, within] of [
    [hosts.publish(element), page],
    [hosts.publish(frame), page.frameLocator("iframe")],
    [link, page],
  ]) {
    await page.goto(address);
    await expectProgram(within, AWKWARD);
    await expectAnswer(within, 13);
  }
});

const SETTINGS = {
  "a run": {
    panes: [pane("anf-join", { names: "all" }), pane("imperative", { via: "anf", flatten: false })],
    columns: [column("cek", "bind"), column("imp-cesk", "abnf", { via: "anf-dup", names: "all" })],
    pace: "step",
    position: 3,
    fuel: 500,
  },
  "a dialect and input": { panes: [pane("rco")], dialect: "htdp", input: '1 "a" <b>&amp;\n\n{{ λ }}' },
  graphs: {
    panes: [pane("ssa", { phi: true, show: "graph", function: "a, 100% λ", live: true }), pane("closures")],
    columns: [column("vm", "ssa"), column("vm", "asm", { via: "anf" })],
  },
  "no panes": { panes: [], position: 1 },
  "a derivation": { mode: "rewrite", panes: [pane("anf")], columns: [], rules: "B", path: [0], graph: true },
};

test("the element's snippet carries the whole view", async ({ page, hosts }) => {
  const views = Object.values(SETTINGS).map((settings) => ({ ...defaultView("(+ (* 2 3) (- 9 4))"), ...settings }));
  const snippets = [];
  for (const view of views) {
    const dialog = await share(page, hosts.site, view);
    snippets.push(await dialog.getByRole("textbox", { name: "Element" }).inputValue());
    await dialog.getByRole("button", { name: "Close" }).click();
  }
  await page.goto(hosts.publish(snippets.join("\n")));
  for (const [index, name] of Object.keys(SETTINGS).entries()) {
    const figure = page.locator("anf-playground").nth(index);
    await figure.scrollIntoViewIfNeeded();
    expect(await linkedView(figure), name).toEqual(views[index]);
  }
});

test("the options change the snippets and the preview", IN_BOTH_FONTS, async ({ page, hosts }) => {
  const dialog = await share(page, hosts.site, defaultView("(* 6 7)"));
  await expectAnswer(dialog, 42);
  const frame = dialog.getByRole("textbox", { name: "Frame" });
  const height = async () => Number(/height="(\d+)"/.exec(await frame.inputValue())[1]);
  await expect.poll(height).toBeGreaterThan(500);
  await expectAccessible(page);

  await dialog.getByLabel("Hosted at").fill('https://example.edu/a"b/index.html');
  await dialog.getByRole("button", { name: "Dark" }).click();
  await dialog.getByLabel("Machines").uncheck();
  await dialog.getByLabel("Read only").check();
  await expect(dialog.getByRole("textbox", { name: "Element" })).toHaveValue(
    `<script type="module" src="https://example.edu/a&quot;b/anf-playground.js"></script>
<div><anf-playground forms="anf monadic abnf" theme="dark" readonly>
<pre>
(* 6 7)</pre>
</anf-playground></div>`,
  );
  await expect(frame).toHaveValue(/b\/embed\.html#theme=dark&amp;readonly&amp;v1=/);
  await expect(dialog.locator("anf-column")).toHaveCount(0);
  await expect.poll(height).toBeLessThan(500);
});

test("editing the preview leaves the page alone, and closing takes the preview away", async ({ page, hosts }) => {
  const dialog = await share(page, hosts.site, defaultView("(* 6 7)"));
  await type(editor(dialog), "1");
  await expectAnswer(dialog, 1);
  await dialog.getByRole("button", { name: "Close" }).click();
  await expect(page.locator("anf-figure")).toHaveCount(0);
  await expectProgram(page, "(* 6 7)");
});

test("a program too large for a link is not offered as one", async ({ page, hosts }) => {
  await page.goto(hosts.site);
  await type(editor(page), `;${"x".repeat(2 ** 20)}`);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("too large to share");
});
