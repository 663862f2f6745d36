import { examples } from "./example-files.js";
import { expect, test } from "./playground.js";
import { outOfSight, scrolling } from "./sight.js";

const LAPTOPS = [
  { width: 1366, height: 657 },
  { width: 1280, height: 720 },
];

/** What an example's `expect-sight` can name, besides `pane N`. */
const SUBJECTS = {
  badges: "anf-badges .chip",
  bindings: ".binding",
  charts: "anf-costs figure",
  derivation: "anf-derivation li",
  graph: "anf-graph .term",
  input: "anf-source-pane textarea",
  output: "anf-output",
  picture: "anf-memory [data-id]",
  redexes: ".redex:not(.continued)",
  regions: "anf-regions .box",
  results: ".ending",
  sizes: "anf-form-pane :is(.figure, footer):has-text('nodes')",
  spent: ".spent",
  square: ".equality",
  stacks: ".frame, .floor:has-text('empty'), .floor:has-text('halt')",
  term: "anf-term-pane .rows > div",
  "top frames": ".frame.top",
  totals: ".totals",
  work: "anf-form-pane footer b",
};

async function expectInSight(app, { name, fields, view }) {
  const { page } = app;
  const { width, height } = page.viewportSize();
  const where = `${name} at ${width}×${height}`;
  expect(await app.text(), where).toBe(view.source);
  expect(await scrolling(page), where).toEqual([0, 0]);
  const subjects = { source: app.editor.locator(".cm-line"), note: page.locator(".note p") };
  for (const subject of fields.get("expect-sight").split(", ")) {
    const [, pane] = /^pane (\d)$/.exec(subject) ?? [];
    subjects[subject] = pane ? app.panes.nth(pane - 1).locator(".rows > div, .block") : page.locator(SUBJECTS[subject]);
  }
  for (const [subject, parts] of Object.entries(subjects))
    expect.soft(await outOfSight(parts), `${where}, ${subject}`).toEqual([]);
}

async function expectRun(app, { fields, view }) {
  const verdict = new RegExp(`^\\s*${fields.get("expect-verdict")?.replace(/[()]/g, "\\$&")}(: .*)?\\s*$`);
  await expect(app.verdict).toHaveText(view.columns.length > 0 ? [verdict] : []);
  await expect(app.columns.locator(".control")).toHaveCount(view.columns.length);
  await expect(app.panes.locator("anf-listing, anf-flow-canvas")).toHaveCount(view.panes.length);
  if (fields.has("expect-peaks")) {
    const totals = await app.columns
      .locator("anf-costs")
      .evaluateAll((all) => all.map((costs) => costs.shadowRoot.textContent));
    const peaks = totals.map((text) => [...text.matchAll(/peak \w+ (\d+)/g)].map(([, peak]) => peak).join("/"));
    expect(peaks.join(", ")).toBe(fields.get("expect-peaks"));
  }
  if (fields.has("expect-text") || view.columns.length === 0)
    expect(await app.code(app.panes)).toContain(fields.get("expect-text"));
}

async function expectNormalForm(app, { fields }) {
  await app.button("To normal form").click();
  await expect(app.verdict).toHaveText(/Normal form after [1-9]/);
  const text = await app.page.locator("anf-term-pane anf-copy-button").evaluate((button) => button.text);
  expect(text.replace(/\s+/g, " ")).toBe(fields.get("expect-normal-form"));
}

test("the menu holds every example file, grouped, and each note has two sentences", async ({ app, page }) => {
  await app.open();
  const menu = page.getByRole("combobox", { name: "Examples" });
  await expect(menu.locator("optgroup option")).toHaveText(examples.map(({ title }) => title));
  expect(new Set(examples.map(({ name }) => name)).size).toBe(examples.length);
  for (const { note } of examples) expect(note.match(/\.( |$)/g), note).toHaveLength(2);
  await app.button("Next example →").click();
  await expect(menu).toHaveValue(examples[1].name);
});

for (const group of new Set(examples.map((example) => example.group))) {
  test(`each example of “${group}” shows a laptop what its note is about, and has its outcome`, async ({
    app,
    page,
  }) => {
    const screens = [...LAPTOPS];
    await page.setViewportSize(screens[0]);
    await app.open();
    for (const example of examples.filter((other) => other.group === group)) {
      await test.step(example.title, async () => {
        await app.pickExample(example.name);
        await expect(page.locator(".note p")).toHaveText(example.note.replaceAll("`", ""));
        await expectInSight(app, example);
        // The next example opens on this screen, so each is seen on both at the cost of one change.
        await page.setViewportSize(screens.reverse()[0]);
        await app.settled();
        await expectInSight(app, example);
        await (example.view.mode === "run" ? expectRun : expectNormalForm)(app, example);
      });
    }
  });
}
