import { readAttributes, readTheme } from "../figure/attributes.js";
import { dialectOfFile, readProgram } from "../state/text-file.js";
import "../figure/figure.js";
import type { FigureSettings } from "../figure/figure.js";
import { programText } from "./program-text.js";

/** What an `<anf-playground>` asks its figure to show. Throws an `Error` that tells the page's author what is wrong. */
export async function figureFor(element: Element, defaultPlayground: string): Promise<FigureSettings> {
  const src = element.getAttribute("src");
  const source = src === null ? programText(element) : await fetchProgram(src);
  const playground = new URL(element.getAttribute("playground") ?? defaultPlayground, document.baseURI);
  if (!/^(https?|file):$/.test(playground.protocol)) throw new Error("“playground” must be the address of a page.");
  playground.hash = "";
  const view = readAttributes((name) => element.getAttribute(name), source);
  const file = src === null ? "" : new URL(src, document.baseURI).pathname;
  return {
    original: { ...view, dialect: view.dialect ?? dialectOfFile(file, source) },
    theme: readTheme(element.getAttribute("theme")),
    readonly: element.hasAttribute("readonly"),
    playground: playground.href,
  };
}

async function fetchProgram(address: string): Promise<string> {
  const response = await fetch(address).catch(() => {
    throw new Error(`${address} could not be fetched.`);
  });
  if (!response.ok) throw new Error(`${address} answered ${response.status}.`);
  return readProgram(new File([await response.blob()], address));
}
