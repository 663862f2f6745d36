import type { Locator, Page } from "@playwright/test";

/** In the page: those of some elements that are not wholly in the window, and in every box that could cut them. */
function cutOff(elements) {
  const isWhole = (element) => {
    const text = new Range();
    text.selectNodeContents(element);
    // A line of code is as wide as its pane, and only its text must show.
    const own = element.matches(".cm-line, .rows > div") && element.textContent ? text : element;
    const { left, right, top, bottom } = own.getBoundingClientRect();
    const fits = (box) =>
      left >= box.left - 1 && right <= box.right + 1 && top >= box.top - 1 && bottom <= box.bottom + 1;
    const outer = (node) => node.parentElement ?? node.getRootNode().host;
    for (let around = outer(element); around; around = outer(around)) {
      const cuts = getComputedStyle(around).overflow !== "visible" || around.matches(".row > *");
      if (cuts && !fits(around.getBoundingClientRect())) return false;
    }
    return bottom > top && fits(new DOMRect(0, 0, innerWidth, innerHeight));
  };
  if (elements.length === 0) return ["there is none"];
  return elements.filter((one) => !isWhole(one)).map((one) => one.textContent.trim().slice(0, 40) || one.localName);
}

/** What a locator finds that cannot be seen whole without scrolling. */
export const outOfSight = (locator: Locator) => locator.evaluateAll(cutOff);

/** How far the whole page can be scrolled, across and down. */
export const scrolling = (page: Page) =>
  page.evaluate(() => [
    document.documentElement.scrollWidth - innerWidth,
    document.documentElement.scrollHeight - innerHeight,
  ]);
