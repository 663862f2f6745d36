import { ARITHMETIC, expect, test } from "./playground.js";

const PROGRAM = '; café “quoted”\n(string-append "é€"\n  "x")';
const windows1252 = (text) =>
  Buffer.from([...text].map((sign) => ({ "“": 0x93, "”": 0x94, "€": 0x80 })[sign] ?? sign.charCodeAt(0)));
const utf16 = (text) => Buffer.from(text, "utf16le");

async function openFile(app, buffer) {
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.button("Open file").click()]);
  await chooser.setFiles({ name: "program.scm", mimeType: "text/plain", buffer });
}

test("the editor highlights, matches brackets, indents, and types λ for Ctrl+\\", async ({ app, page }) => {
  await app.open("");
  await app.editor.click();
  await page.keyboard.type("(define (f n)\n(if n\n(+ 1\n2)\n3))");
  expect(await app.text()).toBe("(define (f n)\n  (if n\n      (+ 1\n         2)\n      3))");
  await expect(app.editor.locator(".keyword")).toHaveText(["define", "if"]);
  await expect(app.editor.locator(".cm-matchingBracket")).toHaveText(["(", ")"]);

  await app.replaceText("((");
  await page.keyboard.press("Control+\\");
  await page.keyboard.type(" (x) x) 7)");
  expect(await app.text()).toBe("((λ (x) x) 7)");
  await expect(app.verdict).toHaveText("All three answer 7");
});

test("an unclosed bracket is marked where it was opened", async ({ app }) => {
  await app.open("(+ 1 2)\n(* 3\n   (- 4 5)");
  await expect(app.source.getByRole("alert")).toContainText("Line 2, column 1.");
  await expect(app.editor.locator(".cm-line").nth(1).locator(".mistake")).toHaveText("(");
});

test("badges say which grammars fit, and why one does not", async ({ app }) => {
  await app.open("(let ([y (let ([x (f 1)]) (+ x 2))]) y)");
  await expect(app.source.locator(".badges .chip")).toHaveText(["✓ monadic", "not ANF", "not strict ANF"]);
  await app.button("not ANF").hover();
  await expect(app.source.locator(".linked")).toHaveText("(let ([x (f 1)]) (+ x 2))");
  await expect(app.source.locator("footer p").last()).toContainText("let");
  await expect(app.editor.locator(".remark")).toHaveText("f");
});

test("badges that wrap do not overlap", async ({ app }) => {
  await app.open("(+ 1 (if (f 1) 2 3))", { editorWeight: 0.5, columns: [] });
  const boxes = await app.source
    .locator(".badges > *")
    .evaluateAll((all) => all.map((badge) => badge.getBoundingClientRect().toJSON()));
  expect(boxes.at(-1).top).toBeGreaterThan(boxes[0].top + 10);
  for (const [index, box] of boxes.entries())
    expect(boxes.slice(0, index).filter(({ right, bottom }) => right > box.left && bottom > box.top)).toEqual([]);
});

test("a file opens in each encoding, with any line ends", async ({ app }) => {
  const crlf = PROGRAM.replaceAll("\n", "\r\n");
  const files = [
    Buffer.from(PROGRAM),
    Buffer.from(`\ufeff${crlf}`),
    Buffer.from(PROGRAM.replaceAll("\n", "\r")),
    utf16(`\ufeff${crlf}`),
    utf16(`\ufeff${crlf}`).swap16(),
    utf16(PROGRAM),
    utf16(PROGRAM).swap16(),
    windows1252(crlf),
  ];
  await app.open("", { panes: [] });
  for (const file of files) {
    await app.replaceText("0");
    await expect(app.verdict).toHaveText("All three answer 0");
    await openFile(app, file);
    await expect(app.verdict).toHaveText('All three answer "é€x"');
    expect(await app.text()).toBe(PROGRAM);
  }
});

test("a dropped file opens, a binary or huge one is refused, and the text stays", async ({ app, page }) => {
  await app.open(ARITHMETIC);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["(* 6 7)"], "answer.scm"));
    return transfer;
  });
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await expect(app.verdict).toHaveText("All three answer 42");
  expect(await app.text()).toBe("(* 6 7)");

  await openFile(app, Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0, 0, 0x0d]));
  await expect(app.source.getByRole("alert")).toHaveText("program.scm is not a text file.");
  await openFile(app, Buffer.alloc(5 * 2 ** 20, " "));
  await expect(app.source.getByRole("alert")).toContainText("too large");
  await openFile(app, Buffer.from("(display (+ 1 2))\0"));
  await expect(app.source.getByRole("alert")).toHaveText("program.scm is not a text file.");
  expect(await app.text()).toBe("(* 6 7)");
});

test("the text survives a reload and a new visit, also when it has a mistake", async ({ app, page }) => {
  await app.open();
  await app.replaceText("(+ 1");
  await page.keyboard.type(" 23");
  await page.reload();
  await expect(app.editor).toHaveText("(+ 1 23");
  await page.goto("about:blank");
  await app.open();
  await expect(app.editor).toHaveText("(+ 1 23");
});

test("picking an example can be undone, even after another and a reload", async ({ app, page }) => {
  await app.open();
  await app.replaceText("(* 6 7)");
  await app.pickExample("factorial");
  await app.editor.press("ControlOrMeta+z");
  await expect(app.editor).toHaveText("(* 6 7)");

  await app.pickExample("factorial");
  await app.pickExample("headline");
  await page.goBack();
  await expect(app.editor).toContainText("(f 20)");
  await page.reload();
  await app.button("Undo: back to my program").click();
  await expect(app.verdict).toHaveText("All three answer 42");
});

test("a damaged link says so, and leaves the user's text alone", async ({ app, page }) => {
  await app.open();
  await app.replaceText("(* 6 7)");
  await page.goto("about:blank");
  await page.goto("./#v1=broken");
  await expect(page.locator(".note").getByRole("alert")).toContainText("link");
  await expect(app.editor).toHaveText("(* 6 7)");
});

test("#src= opens a program", async ({ app, page }) => {
  await page.goto(`./#src=${encodeURIComponent(ARITHMETIC)}`);
  await expect(app.verdict).toHaveText("All three answer 11");
});
