import type { FrameLocator, Locator, Page } from "@playwright/test";
import { encodeFragment } from "../../../web/src/link/link.js";
import { defaultView } from "../../../web/src/state/view.js";

export const QUESTION = "(+ 1 (if b (f x) 0))";
export const EAGER = "(let ([u (f x)]) (let ([t (if b u 0)]) (+ 1 t)))";
export const RIGHT = "(let ([r (if b (f x) 0)]) (+ 1 r))";

export function exerciseLink(source: string, exercise = {}) {
  const usual = { kind: "convert", task: "anf", hints: true, solution: true };
  return encodeFragment({ ...defaultView(source), exercise: { ...usual, ...exercise } });
}

/** An exercise as a student finds things in it. */
export class Student {
  readonly card: Locator;

  constructor(within: Page | FrameLocator | Locator) {
    this.card = within.locator("anf-exercise");
  }

  get title() {
    return this.card.getByRole("heading");
  }
  get question() {
    return this.card.getByRole("group", { name: "Question" }).locator("anf-term .code");
  }
  get editor() {
    return this.card.getByRole("textbox", { name: "Your answer" });
  }
  get result() {
    return this.card.getByRole("textbox", { name: "It becomes" });
  }
  get verdict() {
    return this.card.getByRole("status").first();
  }
  get hints() {
    return this.card.locator(".hint");
  }
  get both() {
    return this.card.getByRole("group", { name: "Both runs" });
  }

  button(name: string | RegExp) {
    return this.card.getByRole("button", { name, exact: true });
  }

  choice(name: string) {
    return this.card.getByLabel(name, { exact: true });
  }

  async write(text: string) {
    await this.editor.click();
    await this.editor.press("ControlOrMeta+a");
    await this.card.page().keyboard.insertText(text);
  }

  async answer(text: string) {
    await this.write(text);
    await this.button("Check").click();
  }

  async spot(...subterms: string[]) {
    for (const subterm of subterms) await this.choice(subterm).check();
    await this.button("Check").click();
  }

  async predict(subterm: string, result: string) {
    await this.choice(subterm).check();
    await this.result.fill(result);
    await this.result.press("Enter");
  }
}
