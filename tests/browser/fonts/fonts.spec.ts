import { IN_BOTH_FONTS } from "../accessibility.js";
import { expect, test } from "../page/playground.js";

test.skip(process.platform !== "linux", "Only on Linux does Chromium take its fonts from fontconfig.");

/** The families that the browser has drawn the text of one element in. */
async function familiesOf(locator) {
  const page = locator.page();
  await locator.evaluate((element) => {
    window.inspected = element;
  });
  const tools = await page.context().newCDPSession(page);
  for (const method of ["DOM.enable", "CSS.enable", "DOM.getDocument"]) await tools.send(method);
  const { result } = await tools.send("Runtime.evaluate", { expression: "inspected" });
  const node = await tools.send("DOM.requestNode", { objectId: result.objectId });
  const { fonts } = await tools.send("CSS.getPlatformFontsForNode", node);
  return fonts.map(({ familyName }) => familyName);
}

// If fontconfig cannot read the tests' file, it silently goes back to the machine's fonts.
test("the page is drawn in the tests' own fonts", IN_BOTH_FONTS, async ({ app, page }, { project }) => {
  await app.open();
  expect(await familiesOf(page.locator(".note p"))).toContain({ arimo: "Arimo", roboto: "Roboto" }[project.name]);
  expect(await familiesOf(app.editor.locator(".keyword").first())).toEqual(["DejaVu Sans Mono"]);
});
