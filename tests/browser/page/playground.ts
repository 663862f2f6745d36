import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Form } from "../../../web/src/api/generated.js";
import { decodeFragment, encodeFragment } from "../../../web/src/link/link.js";
import { formInfo } from "../../../web/src/state/catalog.js";
import { defaultView, type View } from "../../../web/src/state/view.js";
import { test as base } from "../embed/hosts.js";

export { column, pane } from "../../../web/src/state/view.js";
export { expect };

export const FACTORIAL = "(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (f 20)";
export const ARITHMETIC = "(+ (* 2 3) (- 9 4))";
export const LOOP = "(define (loop) (loop)) (loop)";

/** In the page, where waiting costs no messages: resolves once nothing has been busy for two frames running. */
async function idle() {
  const isBusy = (root: Document | ShadowRoot): boolean =>
    [...root.querySelectorAll("*")].some(
      ({ ariaBusy, shadowRoot }) => ariaBusy === "true" || (shadowRoot && isBusy(shadowRoot)),
    );
  do {
    while (isBusy(document)) await new Promise((done) => setTimeout(done, 20));
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  } while (isBusy(document));
}

/** The page as a user finds things on it. */
export class Playground {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByRole("textbox", { name: "Source program" });
  }
  get source() {
    return this.page.locator("anf-source-pane");
  }
  get panes() {
    return this.page.locator("anf-form-pane");
  }
  get columns() {
    return this.page.locator("anf-column");
  }
  get map() {
    return this.page.locator("anf-form-map dialog");
  }
  get verdict() {
    return this.page.locator(".verdict");
  }
  get where() {
    return this.page.locator(".where");
  }
  get slider() {
    return this.page.getByRole("slider");
  }
  get term() {
    return this.page.locator("anf-term-pane anf-listing");
  }

  button(name: string | RegExp, within: Locator | Page = this.page) {
    return within.getByRole("button", { name, exact: true });
  }

  address(source?: string, view: Partial<View> = {}) {
    return source === undefined ? "./" : `./${encodeFragment({ ...defaultView(source), ...view })}`;
  }

  /** The view in the page's address, which follows once the user rests. */
  linked() {
    return decodeFragment(new URL(this.page.url()).hash);
  }

  async open(source?: string, view: Partial<View> = {}) {
    await this.page.goto(this.address(source, view));
    await this.settled();
  }

  /** Waits until nothing is being computed, for two frames running. */
  async settled() {
    // On a phone it may be behind another tab.
    await expect(this.page.locator(".cm-content")).toBeAttached();
    await this.page.evaluate(idle);
  }

  async replaceText(text: string) {
    await this.editor.click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async text() {
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }

  async pickExample(name: string) {
    await this.page.getByRole("combobox", { name: "Examples" }).selectOption(name);
    await this.settled();
  }

  async switchForm(pane: Locator, form: Form) {
    await pane.getByRole("heading").getByRole("button").click();
    await this.button(formInfo(form).short, this.map).click();
  }

  /** The code in a listing or a graph, on one line, without the rewriting view's labels. */
  async code(within: Locator) {
    const lines = await within
      .locator(".rows > div, .block > .line")
      .evaluateAll((rows) =>
        rows.map((row) => [...row.querySelectorAll("[data-at]")].map((piece) => piece.textContent).join("")),
      );
    return lines.join(" ");
  }

  async expectCode(within: Locator, code: string) {
    await expect.poll(() => this.code(within)).toBe(code);
  }

  /** Opens the export dialog, and downloads a subject. */
  async export(subject: string, format?: "Text" | "LaTeX") {
    const dialog = this.page.getByRole("dialog", { name: "Export" });
    if (!(await dialog.isVisible())) await this.button("Export").click();
    await dialog.getByRole("combobox").selectOption(subject);
    if (format) await this.button(format).click();
    return this.download();
  }

  async download() {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button("Download").click()]);
    return readFile(await download.path(), "utf8");
  }
}

/**
 * A test of the page also fails on a request to another host. It builds on the embeds' fixtures, since Playwright
 * starts its workers and browsers again for tests that have other ones.
 */
export const test = base.extend<{ app: Playground }>({
  app: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("request", (request) => {
      if (request.url().startsWith("http") && !request.url().startsWith(baseURL ?? "")) faults.push(request.url());
    });
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});
