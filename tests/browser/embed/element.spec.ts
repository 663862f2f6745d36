import { expectAccessible, IN_BOTH_FONTS } from "../accessibility.js";
import {
  editor,
  expect,
  expectAnswer,
  expectProgram,
  fixedSource,
  GUIDE,
  linkedView,
  openLink,
  test,
  toNormalForm,
  type,
} from "./hosts.js";

const TERM = "(+ (* 2 3) (let ([x 1]) (- x 5)))";
const figure = (attributes, program = TERM) => `<anf-playground ${attributes}>${program}</anf-playground>`;

test("the guide's example runs from another origin, under a sub-path and the guide's policy", async ({
  page,
  openCourse,
}) => {
  await openCourse(/<anf-playground forms="anf monadic".*?<\/anf-playground>/s.exec(GUIDE)[0]);
  await expect(fixedSource(page)).toHaveText(TERM);
  await expectAnswer(page, 2);
  await expect(page.locator("anf-form-pane")).toHaveText([/A-normal form.*t1/s, /Monadic form.*t1/s]);
  await expect(page.locator("anf-column")).toHaveCount(2);
  await expect(page.locator(".where")).toContainText("step 4 of");
  await type(fixedSource(page), "7");
  await expect(fixedSource(page)).toHaveText(TERM);
});

test(
  "a read-only figure fetches no editor, and its source is still coloured, linked and annotated",
  IN_BOTH_FONTS,
  async ({ page, openCourse }) => {
    const fetched = [];
    page.on("request", (request) => fetched.push(request.url()));
    await openCourse(figure('machines="ck" event="1" readonly', "(if 1 (* 2 3) y) ; six\n(- 9 4)"));
    await expectAnswer(page, 5);
    const source = fixedSource(page);
    await expect(source.locator(".keyword, .remark, .comment")).toHaveText(["if", "y", "; six"]);
    await expect(source.locator(".redex")).toHaveText("(if 1 (* 2 3) y)");
    expect(await source.locator(".value").evaluateAll((all) => all.map((one) => one.dataset.value))).toEqual([
      "6",
      "5",
    ]);
    await source.getByText("-", { exact: true }).click();
    await expect(page.locator("anf-form-pane .linked")).toHaveText("(- 9 4)");
    await page.getByRole("button", { name: "Next time that it is the redex" }).click();
    await expect(source.locator(".redex")).toHaveText("(- 9 4)");
    await expectAccessible(page);
    expect(fetched.filter((url) => url.includes("editor"))).toEqual([]);
    await page.locator("anf-playground").evaluate((element) => element.removeAttribute("readonly"));
    await expect(editor(page)).toBeVisible();
    expect(fetched.filter((url) => url.includes("editor"))).toHaveLength(1);
  },
);

test("a figure shows a picture of the memory, hands it on, and fills the window from a scaled slide", async ({
  page,
  openCourse,
}) => {
  await openCourse(
    figure('forms="" machines="cek,show=memory,open=#15" event="9"', `(define xs '(${"0 ".repeat(20)})) 1`),
  );
  await expect(page.locator("anf-memory [data-id]")).toHaveCount(21);
  expect((await linkedView(page)).columns).toMatchObject([{ show: "memory", open: ["#15"] }]);
  await page.locator("main").evaluate((main) => Object.assign(main.style, { scale: 0.5, overflow: "hidden" }));
  await page.getByRole("button", { name: /^Fill the window with CEK/ }).press("Enter");
  await expect.poll(async () => (await page.locator("anf-column").boundingBox()).width).toBeGreaterThan(1400);
});

test("a figure looks the same beside hostile CSS", async ({ page, hosts, openCourse }) => {
  const rules = `color: red; font: italic 900 40px/3 cursive; letter-spacing: 5px; word-spacing: 9px; text-align: right;
    text-transform: uppercase; text-indent: 3em; text-shadow: 2px 2px lime; white-space: nowrap; direction: rtl;
    color-scheme: dark; --ink: red; --panel: red; --mono: cursive; --weight: 9; --tallest: 5px; --natural: 5px;
    --header: 5px; --footer: 5px; --body: 9; --bar: 50px; --asides: none; --inset: 50px; --plot: 5px;`;
  hosts.publish(
    `html, main, anf-playground { ${rules.replaceAll(";", " !important;")} }
     div, span, button, pre, a, input, .root, .row, .cm-editor { display: none !important; }`,
    { name: "hostile.css" },
  );
  const html = figure('forms="anf abnf" machines="ck anf-cek" event="2"');
  const plain = await page.context().newPage();
  await openCourse(html, plain);
  await openCourse(`<link rel="stylesheet" href="hostile.css">${html}`);
  await expectAnswer(page, 2);
  await expect(page.locator("main")).toHaveCSS("color", "rgb(255, 0, 0)");
  const look = (tab) =>
    tab.locator("anf-workbench *").evaluateAll((parts) =>
      parts.map((part) => {
        const { width, height } = part.getBoundingClientRect();
        const { color, backgroundColor, font, direction, textAlign, textShadow } = getComputedStyle(part);
        const size = `${Math.round(width)}×${Math.round(height)}`;
        return [part.localName, size, color, backgroundColor, font, direction, textAlign, textShadow].join(" ");
      }),
    );
  await expect(async () => expect(await look(page)).toEqual(await look(plain))).toPass({ timeout: 30_000 });
});

test("twenty figures start as they scroll into view, with one download and one worker", async ({
  page,
  openCourse,
}) => {
  const downloads = [];
  page.context().on("request", (request) => request.url().endsWith(".wasm") && downloads.push(request.url()));
  const programs = Array.from({ length: 20 }, (_, n) => figure('machines="ck anf-cek"', `(* ${n} (+ 1 2))`));
  await openCourse(programs.join("<p>Text</p>".repeat(15)));
  const figures = page.locator("anf-playground");
  await expectAnswer(figures.first(), 0);
  await expect(figures.last().locator("pre")).toHaveText("(* 19 (+ 1 2))");
  await expect(figures.last().locator("anf-figure")).toBeHidden();
  for (let n = 0; n < 20; n++) {
    await figures.nth(n).scrollIntoViewIfNeeded();
    await expectAnswer(figures.nth(n), 3 * n);
    await expect(figures.nth(n).locator("pre")).toHaveCount(0);
  }
  expect([downloads.length, page.workers().length]).toEqual([1, 1]);
});

test("a removed figure gives back its runs and can be collected", async ({ page, openCourse }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.held = new Set();
    Worker.prototype.postMessage = function (message) {
      if (message.method === "release") for (const handle of message.args) held.delete(handle);
      else if (message.args?.[0]?.handle) held.add(message.args[0].handle);
      post.call(this, message);
    };
  });
  await openCourse(
    figure('machines="ck cek"', "(let loop ([n 0]) (if (= n 999) n (loop (+ n 1))))") + figure('rules="A"'),
  );
  await expectAnswer(page.locator("anf-playground").first(), 999);
  await expect(page.locator("anf-term-pane")).toContainText("A3");
  expect(await page.evaluate(() => held.size)).toBe(3);
  // By script, since Playwright's own actions keep hold of what they touch.
  await page.evaluate(() => {
    const inside = (node) =>
      [...(node.shadowRoot?.querySelectorAll("*") ?? [])].flatMap((child) => [child, ...inside(child)]);
    const figures = [...document.querySelectorAll("anf-playground")];
    const parts = figures.flatMap((element) => [element, ...inside(element)]);
    parts.find((part) => part.matches("button.play")).click();
    window.parts = parts.map((part) => new WeakRef(part));
    for (const element of figures) element.remove();
  });
  await expect.poll(() => page.evaluate(() => held.size)).toBe(0);
  // CodeMirror keeps one Range, on the last text that it measured in any editor.
  await page.locator("main").evaluate((main, html) => main.insertAdjacentHTML("beforeend", html), figure(""));
  await type(editor(page), "1");
  const alive = async () => {
    await page.requestGC();
    return page.evaluate(() => parts.flatMap((part) => part.deref()?.localName ?? []));
  };
  await expect.poll(alive).toEqual([]);
});

test("a moved figure keeps the reader's edits, and goes on working", async ({ page, openCourse }) => {
  await openCourse(figure('machines="ck"'));
  await type(editor(page), "(* 6 7)");
  await expectAnswer(page, 42);
  await page.locator("anf-playground").evaluate((element) => document.body.prepend(element));
  await expectProgram(page, "(* 6 7)");
  await type(editor(page), "(* 6 8)");
  await expectAnswer(page, 48);
});

test("a reader's edits and step arrive in the full playground, and Reset undoes them", async ({
  page,
  hosts,
  openCourse,
}) => {
  await openCourse(figure('machines="ck anf-cek"'));
  await type(editor(page), "(+ (* 4 10) 2)");
  await expectAnswer(page, 42);
  await page.getByRole("button", { name: "Step forward" }).click();
  const [full] = await Promise.all([page.context().waitForEvent("page"), openLink(page).click()]);
  await expectProgram(full, "(+ (* 4 10) 2)");
  await expect(full.locator(".where")).toHaveText("event 1 of 2");
  expect(full.url()).toContain(`${hosts.site}index.html#v1=`);
  await page.getByRole("button", { name: "Reset" }).click();
  await expectProgram(page, TERM);
});

test("a figure takes no keys, focus, address, storage or styles from its host", async ({ page, openCourse }) => {
  await openCourse(`<input autofocus aria-label="Search">${figure('machines="ck"')}${"<p>Text</p>".repeat(99)}`);
  const address = page.url();
  await expectAnswer(page, 2);
  await expect(page.getByLabel("Search")).toBeFocused();
  await page.getByLabel("Search").blur();
  for (const key of ["ArrowRight", "End"]) await page.keyboard.press(key);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(1000);
  await expect(page.locator(".where")).toContainText("start");
  await type(editor(page), "5");
  await expectAnswer(page, 5);
  expect(page.url()).toBe(address);
  const traces = () =>
    [localStorage, sessionStorage, document.cookie, document.styleSheets, document.adoptedStyleSheets].map(
      ({ length }) => length,
    );
  expect(await page.evaluate(traces)).toEqual([0, 0, 0, 0, 0]);
});

test("a theme can be forced, and changed without losing edits", async ({ page, openCourse }) => {
  const [light, dark] = ["rgb(27, 28, 34)", "rgb(232, 233, 238)"];
  await page.emulateMedia({ colorScheme: "dark" });
  await openCourse(figure('theme="light"'));
  await expect(editor(page)).toHaveCSS("color", light);
  await type(editor(page), "(f (g 1))");
  await page.locator("anf-playground").evaluate((element) => element.removeAttribute("theme"));
  await expect(editor(page)).toHaveCSS("color", dark);
  await expectProgram(page, "(f (g 1))");
});

test("a figure follows its children and attributes", async ({ page, openCourse }) => {
  await openCourse(figure(""));
  await expect(page.locator("anf-form-pane")).toHaveCount(1);
  await expect(page.locator("anf-transport")).toHaveCount(0);
  await page.locator("anf-playground").evaluate((element) => {
    element.textContent = "(* 3 3)";
    element.setAttribute("machines", "cek");
  });
  await expectAnswer(page, 9);
});

test("machines name their forms, and both take options", async ({ page, openCourse }) => {
  await openCourse(
    figure('forms="imperative,via=anf,flatten=false" machines="imp-cesk:imperative,names=all anf-ck" fuel="99"'),
  );
  await expectAnswer(page, 2);
  expect(await linkedView(page)).toMatchObject({
    panes: [{ form: "imperative", via: "anf", flatten: false }],
    columns: [
      { machine: "imp-cesk", form: "imperative", names: "all" },
      { machine: "anf-ck", form: "anf", names: "needed" },
    ],
    fuel: 99,
  });
});

test("each wrong attribute is reported, and the program still shows", async ({ page, openCourse }) => {
  const mistakes = [
    ['forms="nonesuch"', "Unknown form “nonesuch”. Use one of: core, anf,"],
    ['machines="secd"', "Unknown machine “secd”"],
    ['forms="anf,name=all"', "Unknown option “name”"],
    ['step="-1"', "“step” must be a whole number"],
    ['src="missing.scm"', "missing.scm answered 404"],
    ['playground="javascript:void 0"', "must be the address of a page"],
  ];
  await openCourse(mistakes.map(([attributes]) => figure(attributes)).join(""));
  for (const [index, [attributes, message]] of mistakes.entries()) {
    const one = page.locator("anf-playground").nth(index);
    await expect(one.getByRole("alert"), attributes).toContainText(message);
    await expect(one.locator("pre"), attributes).toHaveText(TERM);
  }
});

test("a src file may be UTF-16 with CRLF", async ({ page, hosts, openCourse }) => {
  hosts.publish(Buffer.from("\ufeff((λ (x) x)\r\n 8)", "utf16le"), { name: "wide.scm" });
  await openCourse(figure('src="wide.scm" machines="ck"', ""));
  await expectProgram(page, "((λ (x) x)\n 8)");
  await expectAnswer(page, 8);
});

test("a src file's extension gives its dialect, and its input can be changed", async ({ page, hosts, openCourse }) => {
  hosts.publish("(loop (break (+ input 1)))", { name: "next.snek" });
  await openCourse(figure('src="next.snek" machines="ck" input="41"', ""));
  await expectAnswer(page, 42);
  await expect(page.getByText("in Snek")).toBeVisible();
  await page.getByRole("textbox", { name: "Input" }).fill("6");
  await expectAnswer(page, 7);
});

test("the script may be loaded twice, from different addresses", async ({ page, hosts }) => {
  const script = (folder) => `<script type="module" src="${folder}anf-playground.js"></script>`;
  await page.goto(hosts.publish(script(hosts.site) + script("anf/") + figure('machines="ck"')));
  await expectAnswer(page, 2);
});

test("the example course page runs, is accessible, and fits a phone", IN_BOTH_FONTS, async ({ page, hosts }) => {
  await page.goto(`${hosts.course}/`);
  const [forms, machines, exercise] = await page.locator("anf-playground").all();
  await expect(fixedSource(forms)).toHaveText(TERM);
  await machines.scrollIntoViewIfNeeded();
  await expectAnswer(machines, 120);
  await exercise.scrollIntoViewIfNeeded();
  await expectProgram(exercise, '(+ 1 (if (string=? "<b>" "&") 10 20))');
  await toNormalForm(exercise);
  await expect(exercise.locator(".verdict")).toContainText("Normal form");
  await expectAccessible(page);
  await page.setViewportSize({ width: 375, height: 700 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await expect(forms.locator("anf-form-pane:visible")).toHaveCount(2);
  await expect(machines.locator("anf-column:visible")).toHaveCount(1);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the program text shows", async ({ page, hosts }) => {
    await page.goto(`${hosts.course}/`);
    await expect(page.getByText(TERM)).toBeVisible();
    await expect(page.locator("anf-playground script")).toBeVisible();
  });
});
