import { examples } from "./example-files.js";
import { expect, test } from "./playground.js";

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
  test(`each example of “${group}” has its outcome`, async ({ app, page }) => {
    await app.open();
    for (const example of examples.filter((other) => other.group === group)) {
      await test.step(example.title, async () => {
        await app.pickExample(example.name);
        await expect(page.locator(".note p")).toHaveText(example.note.replaceAll("`", ""));
        await (example.view.mode === "run" ? expectRun : expectNormalForm)(app, example);
      });
    }
  });
}
