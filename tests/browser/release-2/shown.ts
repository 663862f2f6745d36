import type { FrameLocator, Locator, Page } from "@playwright/test";

/** The parts whose text tells a program, its view and its step. Explanations are left out, since they may be reworded. */
const PARTS = {
  source: "anf-source-pane :is(.cm-line, .rows > div)",
  dialect: "anf-source-pane .dialect .clip",
  redex: "anf-source-pane .redex",
  mark: "anf-source-pane .marked",
  panes: "anf-form-pane h2 .clip",
  code: "anf-form-pane :is(.rows > div, .block > .line)",
  block: "anf-flow-canvas [aria-current=true] > .line",
  live: "anf-flow-graph .live code",
  position: ".where",
  outcome: "anf-workbench .verdict",
  machines: "anf-column header .picker .clip",
  steps: "anf-column .step",
  controls: "anf-column .redex",
  frames: "anf-column .frame",
  bindings: "anf-column .binding",
  memory: "anf-memory svg text",
  output: "anf-output .printed",
  term: "anf-term-pane .rows > div",
  derivation: "anf-derivation li > button",
  graph: "anf-graph .figure",
  task: "anf-exercise :is(h1, h2, h3)",
  question: "anf-exercise [aria-label=Question] anf-term .code",
  answer: "anf-exercise .cm-line:not(:has(.cm-placeholder))",
  picks: "anf-exercise label:has(:checked)",
  right: "anf-exercise .verdict.good .headline b",
  wrong: "anf-exercise .verdict.bad .headline b",
  hints: "anf-exercise .hint > p > b",
  solution: "anf-exercise button:text-is('Show a solution')",
  fields: "anf-source-pane textarea, anf-exercise :is(textarea, input[type=text])",
};

/** What a page, a figure or a frame shows. Parts that it does not have are left out. */
export async function shown(within: Page | FrameLocator | Locator) {
  const textsOf = (elements) =>
    elements.map((one) => (one.matches("textarea, input") ? one.value : one.textContent.replace(/\s+/g, " ").trim()));
  const parts = await Promise.all(
    Object.entries(PARTS).map(async ([name, selector]) => [name, await within.locator(selector).evaluateAll(textsOf)]),
  );
  return Object.fromEntries(parts.filter(([, texts]) => texts.length > 0));
}
