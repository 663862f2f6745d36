import { NEEDS } from "../../../web/src/browsers.js";
import { expect, expectAnswer, test } from "./hosts.js";

test("menus open and close without popovers", async ({ page, hosts }) => {
  await page.addInitScript(() => delete HTMLElement.prototype.popover);
  await page.goto(`${hosts.site}#src=(*%206%207)`);
  await expectAnswer(page, 42);
  await page.getByRole("button", { name: "Options for A-normal form" }).click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.getByRole("checkbox", { name: "Name every operand" }).check();
  await page.mouse.click(5, 5);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.locator("anf-form-pane").first()).toContainText("[t1 6]");
});

for (const [lack, remove, message] of [
  ["toSpliced", () => delete Array.prototype.toSpliced, NEEDS],
  ["adopted style sheets", () => delete Document.prototype.adoptedStyleSheets, NEEDS],
  ["WebAssembly", () => delete window.WebAssembly, "needs WebAssembly"],
]) {
  test(`a browser without ${lack} is told so, by the page and both embeds`, async ({ page, hosts, openCourse }) => {
    await page.addInitScript(remove);
    for (const file of ["index.html", "embed.html"]) {
      await page.goto(`${hosts.site}${file}#src=1`);
      await expect(page.getByRole("alert")).toContainText(message);
    }
    await openCourse("<anf-playground>(* 6 7)</anf-playground>");
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page.locator("pre")).toHaveText("(* 6 7)");
  });
}

test("a page whose script cannot run says what it needs", async ({ page, hosts }) => {
  await page.route("**/*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.goto(hosts.site);
  await expect(page.getByText(NEEDS)).toHaveCSS("opacity", "1");
});
