import { readFileSync } from "node:fs";
import { Student } from "../exercise/student.js";
import { expect, expectAnswer, expectProgram, test } from "./hosts.js";

const kept = JSON.parse(readFileSync(new URL("../../link/v1-links.json", import.meta.url), "utf8"));

// What each kept link shows: the verdict, and the place in the run.
const SHOWN = {
  "every default": [/answer 2$/, /^start/],
  "every option of a run": [/answer 2432902008176640000$/, /^step 17 of/],
  "every form and machine": [/answer 4$/, /^event 2 of 3/],
  "a derivation and its graph": [/1 redex/],
  "markup and other scripts, with no panes": [],
  "an endless loop": [/fuel/, /^event 1,000 of/],
  "written by hand": [],
  "with a dialect and input": [/42$/, /^start/],
  "with CPS": [/Stuck.*f/, /^start/],
  "closures, a graph with φs, and the VM": [/answer is 1$/, /^start/],
};

test("each kept link opens in the page", async ({ page }) => {
  for (const { name, link, view } of kept.filter(({ view }) => !view.exercise)) {
    await test.step(name, async () => {
      const [verdict, where] = SHOWN[name];
      await page.goto(link);
      await expectProgram(page, view.source.replaceAll("\r\n", "\n"));
      if (verdict) await expect(page.locator(".verdict")).toHaveText(verdict, { useInnerText: true });
      if (where) await expect(page.locator(".where")).toHaveText(where, { useInnerText: true });
      if (view.mode === "rewrite") await expect(page.locator("anf-derivation li")).toHaveCount(view.path.length + 1);
      else await expect(page.locator("anf-form-pane, anf-column")).toHaveCount(view.panes.length + view.columns.length);
    });
  }
});

test("a kept link to an exercise opens in the page", async ({ page }) => {
  await page.goto(kept.find(({ name }) => name === "every option of an exercise").link);
  const student = new Student(page);
  await student.spot("(g 1)");
  await expect(student.verdict).toContainText("Correct");
  await expect(student.card).toContainText(/needs a continuation\s*Level 2, no. 7/);
  await expect(student.button(/Hint|solution/)).toHaveCount(0);
});

// As `anf link` wrote them. The crate's test of that command holds it to the same settings for these options.
const BY_COMMAND = {
  "--forms anf-join --machines cek,imp-cesk:imperative --step 3":
    "#v1=eNpVzUEKwjAQheF9TzHMKtF2od3lKuIihCmOmklIohRKT-YdPJMJQqHL-eaHt6ALz5eXjOay4BSSR1MpEfborbuxUAN64Npvf_aRki383leVB0e5ptceo3XNcqGI7RLaTViZhntg-bchc-EgaMa1U-r7ATVrUEeYQR3gDKPWuoOT_gGI7jZk",
  "--rules B": "#v1=eNoBOgDF_3sibW9kZSI6InJld3JpdGUiLCJydWxlcyI6IkIifQooKM67ICh4KSAoKyB4ICgqIDIgMykpKQogMSkQ0w-q",
};

test("a link from the anf command opens in the page", async ({ page }) => {
  const input = "((λ (x) (+ x (* 2 3)))\n 1)";
  const [run, derivation] = Object.values(BY_COMMAND);
  await page.goto(run);
  await expectProgram(page, input);
  await expectAnswer(page, 7);
  await expect(page.locator(".where")).toContainText("step 3 of");
  await expect(page.locator("anf-form-pane, anf-column")).toHaveCount(3);

  await page.goto(derivation);
  await expect(page.locator("anf-term-pane")).toContainText("B3");
});

test("a link opens even if the page writes its address just after the link was entered", async ({ page }) => {
  await page.goto("./#src=(%2B%201%202)");
  await expectProgram(page, "(+ 1 2)");
  await page.evaluate(() => {
    const before = location.href;
    location.hash = "#src=(*%206%207)";
    history.replaceState(null, "", before);
  });
  await expectProgram(page, "(* 6 7)");
  await page.reload();
  await expectProgram(page, "(* 6 7)");
});
