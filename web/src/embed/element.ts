import { browserProblem } from "../browsers.js";
import { alertOf } from "../components/ui/alert.js";
import { ATTRIBUTES } from "../figure/attribute-names.js";
import type { Figure } from "../figure/figure.js";
import { isolateTokens } from "../text/direction.js";
import { whenIdle } from "./idle-queue.js";
import { programText } from "./program-text.js";

// A figure that started out of sight takes no room until it is seen, so that the page does not shift under its reader.
const STYLES = `
  :host { display: block; margin-block: 1em; }
  :host([hidden]) { display: none; }
  pre { margin: 0; overflow: auto; direction: ltr; text-align: left; }
  @media screen { pre + anf-figure { height: 0; overflow: hidden; opacity: 0; } }
  @media print { pre { white-space: pre-wrap; } pre.stand-in { display: none; } }
`;

/** `<anf-playground>`: shows its program as text, and as a live figure once it scrolls into view or is printed. */
export class AnfPlayground extends HTMLElement {
  /** Where "Open in the playground" leads when an element has no `playground` attribute. */
  static defaultPlayground = "index.html";

  static readonly observedAttributes = ATTRIBUTES;

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #children = new MutationObserver(() => this.#refresh());
  readonly #visibility = new IntersectionObserver(
    (entries) => {
      if (this.#seen || !entries.some((entry) => entry.isIntersecting)) return;
      this.#seen = true;
      this.#start();
    },
    { rootMargin: "200px" },
  );
  #seen = false;
  #started = false;
  #loading = false;
  #figure: Figure | undefined;
  #withdraw: (() => void) | undefined;
  /** Counts refreshes, so that a slow one cannot overwrite a later one. */
  #latest = 0;

  constructor() {
    super();
    if (browserProblem()) return;
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    this.#root.adoptedStyleSheets = [sheet];
  }

  connectedCallback(): void {
    this.#children.observe(this, { childList: true, characterData: true, subtree: true });
    this.#visibility.observe(this);
    // A browser prints at once, so a figure that was never scrolled to must be ready beforehand.
    this.#withdraw = whenIdle({
      busy: () => this.#loading || this.#figure?.busy === true,
      started: () => this.#started,
      start: () => this.#start(),
    });
    this.#refresh();
  }

  disconnectedCallback(): void {
    this.#children.disconnect();
    this.#visibility.disconnect();
    this.#withdraw?.();
  }

  attributeChangedCallback(): void {
    if (this.#started) this.#refresh();
  }

  #start(): void {
    this.#started = true;
    this.#refresh();
  }

  async #refresh(): Promise<void> {
    const turn = ++this.#latest;
    const problem = browserProblem();
    if (problem || !this.#started) return this.#showText(problem);
    this.#loading = true;
    try {
      const { figureFor } = await import("./figure-for.js");
      const update = await figureFor(this, AnfPlayground.defaultPlayground);
      if (turn === this.#latest)
        this.#showFigure(Object.assign(this.#figure ?? document.createElement("anf-figure"), update));
    } catch (error) {
      if (turn === this.#latest) this.#showText(error instanceof Error ? error.message : String(error));
    }
    if (turn === this.#latest) this.#loading = false;
  }

  #showFigure(figure: Figure): void {
    if (!this.#figure) this.#root.replaceChildren(figure);
    this.#figure = figure;
    figure.previousSibling?.remove();
    figure.inert = !this.#seen;
    if (!this.#seen) figure.before(Object.assign(this.#text(), { className: "stand-in" }));
  }

  #showText(problem?: string): void {
    this.#figure = undefined;
    this.#root.replaceChildren(this.#text(), ...(problem ? [alertOf(`This figure could not start. ${problem}`)] : []));
  }

  #text(): HTMLElement {
    const isolate = (textContent: string) => Object.assign(document.createElement("bdi"), { dir: "ltr", textContent });
    const text = Object.assign(document.createElement("pre"), { translate: false });
    for (const piece of isolateTokens(programText(this), isolate)) text.append(piece);
    return text;
  }
}
