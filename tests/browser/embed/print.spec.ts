import { execFileSync } from "node:child_process";
import { encodeFragment } from "../../../web/src/link/link.js";
import { column, defaultView, pane } from "../../../web/src/state/view.js";
import { expect, expectAnswer, test } from "./hosts.js";

const NUMBERS = Array.from({ length: 150 }, (_, index) => 1000 + index);
const LONG = `${NUMBERS.map((n) => `(define v${n} (+ (- ${n}) 1))`).join("\n")}\n(+ 1 v1149)`;

/** The words on the printed pages. */
async function printed(page) {
  const path = test.info().outputPath("printed.pdf");
  await page.pdf({ path, format: "A4" });
  return execFileSync("pdftotext", ["-raw", path, "-"], { encoding: "utf8" }).replace(/\s+/g, " ");
}

function expectSourceAndForm(text) {
  expect(NUMBERS.filter((n) => !text.includes(`(define v${n} (+ (- ${n}) 1))`))).toEqual([]);
  expect(NUMBERS.filter((n) => !new RegExp(`t\\d+ \\(- ${n}\\)`).test(text))).toEqual([]);
}

test("a long program prints whole, in dark ink, and the page goes on as before", async ({ page, hosts }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(hosts.site + encodeFragment({ ...defaultView(LONG), panes: [pane("anf")] }));
  await expectAnswer(page, -1147);
  await expect(page.locator("anf-form-pane")).toContainText("v1000");
  expectSourceAndForm(await printed(page));
  await expect(page.locator("anf-form-pane")).not.toContainText("v1149");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".cm-content")).toHaveCSS("color", "rgb(27, 28, 34)");
});

test("a machine prints the frames that are scrolled out of sight", async ({ page, hosts }) => {
  const nested = NUMBERS.slice(0, 20).reduce((inner, n) => `(+ ${n} ${inner})`, "(* 2 3)");
  await page.goto(
    hosts.site + encodeFragment({ ...defaultView(nested), columns: [column("ck", "core")], position: 1 }),
  );
  await expect(page.locator("anf-column")).toContainText("Stack · 20");
  expect((await printed(page)).match(/\(\+ 10\d\d □\)/g)).toHaveLength(20);
  await expect(page.locator("anf-stack .card").first()).toHaveCSS("position", "absolute");
});

test("figures that were never scrolled to print whole", async ({ page, openCourse }) => {
  const figure = (program) => `${"<p>Text</p>".repeat(60)}<anf-playground machines="ck">${program}</anf-playground>`;
  await openCourse(figure("(* 6 (+ 3 4))") + figure(LONG));
  await expectAnswer(page.locator("anf-playground").last(), -1147);
  await expect(page.locator("anf-form-pane").last()).toContainText("v1000");
  const text = await printed(page);
  expect(text).toContain("The answer is 42");
  // Once as the source and once as the machine's control, and not again as the text that stood in.
  expect(text.match(/\(\* 6 \(\+ 3 4\)\)/g)).toHaveLength(2);
  expectSourceAndForm(text);
});
