import { programText } from "./program-text.js";

const STYLES = `
  :host { display: block; margin-block: 1em; }
  :host([hidden]) { display: none; }
  pre { margin: 0; overflow: auto; }
`;

/** `<anf-playground>`: shows its program as text, and as a live figure once it scrolls into view. */
export class AnfPlayground extends HTMLElement {
  /** Where "Open in the playground" leads when an element has no `playground` attribute. */
  static defaultPlayground = "index.html";

  static readonly observedAttributes = [
    ...["src", "forms", "machines", "step", "event", "fuel", "rules", "path", "graph"],
    ...["theme", "readonly", "playground"],
  ];

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #children = new MutationObserver(() => this.#refresh());
  readonly #visibility = new IntersectionObserver(
    (entries) => {
      if (this.#seen || !entries.some((entry) => entry.isIntersecting)) return;
      this.#seen = true;
      this.#refresh();
    },
    { rootMargin: "200px" },
  );
  #seen = false;
  /** Counts refreshes, so that a slow one cannot overwrite a later one. */
  #latest = 0;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    this.#root.adoptedStyleSheets = [sheet];
  }

  connectedCallback(): void {
    this.#children.observe(this, { childList: true, characterData: true, subtree: true });
    this.#visibility.observe(this);
    this.#refresh();
  }

  disconnectedCallback(): void {
    this.#children.disconnect();
    this.#visibility.disconnect();
  }

  attributeChangedCallback(): void {
    if (this.#seen) this.#refresh();
  }

  async #refresh(): Promise<void> {
    const turn = ++this.#latest;
    if (!this.#seen) return this.#showText();
    try {
      const { figureFor } = await import("./figure-for.js");
      const update = await figureFor(this, AnfPlayground.defaultPlayground);
      if (turn !== this.#latest) return;
      const figure = this.#root.querySelector("anf-figure");
      if (figure) Object.assign(figure, update);
      else this.#root.replaceChildren(Object.assign(document.createElement("anf-figure"), update));
    } catch (error) {
      if (turn === this.#latest) this.#showText(error instanceof Error ? error.message : String(error));
    }
  }

  #showText(problem?: string): void {
    this.#root.replaceChildren(Object.assign(document.createElement("pre"), { textContent: programText(this) }));
    if (problem === undefined) return;
    const textContent = `This figure could not start. ${problem}`;
    this.#root.append(Object.assign(document.createElement("p"), { role: "alert", textContent }));
  }
}
