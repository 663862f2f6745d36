import { alertOf } from "../components/ui/alert.js";
import { ATTRIBUTES } from "../figure/attribute-names.js";
import { readFence } from "./fence-options.js";

/** The classes that generators make of a fence's name. */
const MARK = ".anf-playground, .language-anf-playground, .highlight-anf-playground";
/** The classes of the boxes that highlighters put round a block. */
const WRAPPER = /highlight|sourceCode|anf-playground/;
/** What highlighters put into one. */
const FURNITURE = ".linenos, button, nav";
/** On a block whose mistake has been reported. */
const REFUSED = "data-anf-refused";

/** Turns each marked code block into a figure, now and whenever the page adds one. */
export function watchFencedBlocks(): void {
  const convertWithin = (root: Element) => {
    for (const block of root.matches("pre") ? [root] : root.querySelectorAll("pre")) convert(block);
  };
  convertWithin(document.documentElement);
  new MutationObserver((changes) => {
    for (const { addedNodes } of changes) {
      for (const node of addedNodes) if (node instanceof Element) convertWithin(node);
    }
  }).observe(document.documentElement, { childList: true, subtree: true });
}

function convert(block: Element): void {
  if (!block.isConnected || block.closest(`anf-playground, .linenos, [${REFUSED}]`)) return;
  const whole = wrapperOf(block);
  const named = whole.matches(MARK) || whole.querySelector(MARK) !== null;
  if (!named && !block.textContent?.includes("anf-playground")) return;
  const { marked, options, program } = readFence(codeOf(block));
  if (!named && !marked) return;
  const unknown = options.find(([name]) => !ATTRIBUTES.includes(name));
  if (unknown) {
    whole.setAttribute(REFUSED, "");
    whole.after(
      alertOf(`This figure could not start. Unknown option “${unknown[0]}”. Use one of: ${ATTRIBUTES.join(", ")}.`),
    );
    return;
  }
  const figure = document.createElement("anf-playground");
  for (const [name, value] of options) figure.setAttribute(name, value);
  if (whole.id) figure.id = whole.id;
  figure.append(Object.assign(document.createElement("pre"), { textContent: program }));
  whole.replaceWith(figure);
}

/** The outermost box that holds this block and no other text, such as a caption. */
function wrapperOf(block: Element): Element {
  let whole = block.closest(".highlighttable") ?? block;
  const text = whole.textContent?.trim();
  for (let box = whole.parentElement; box?.matches("div") && WRAPPER.test(box.className); box = box.parentElement) {
    if (box.textContent?.trim() !== text) break;
    whole = box;
  }
  return whole;
}

function codeOf(block: Element): string {
  const copy = document.createElement("div");
  copy.append(block.cloneNode(true));
  for (const part of copy.querySelectorAll(FURNITURE)) part.remove();
  return copy.textContent ?? "";
}
