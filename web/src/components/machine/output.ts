import { css, html, LitElement } from "lit";
import { property, query } from "lit/decorators.js";
import type { Origin, Transcript } from "../../state/transcript.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { Cursor } from "../ui/cursor.js";
import { define } from "../ui/define.js";
import { isolatedLists } from "../ui/isolated.js";

const CHARACTERS_SHOWN = 4000;

/** The offset of the character at a point, among those in an element. */
function offsetAt(element: Element, { clientX: x, clientY: y }: MouseEvent): number | undefined {
  const [walker, range] = [document.createTreeWalker(element, NodeFilter.SHOW_TEXT), new Range()];
  let before = 0;
  for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode()) {
    for (let at = 0; at < node.length; at++) {
      range.setStart(node, at);
      range.setEnd(node, at + 1);
      const { left, right, top, bottom } = range.getBoundingClientRect();
      if (x >= left && x <= right && y >= top - 2 && y <= bottom + 2) return before + at;
    }
    before += node.length;
  }
  return undefined;
}

/** What a machine has printed so far, followed in grey by what it will print. */
@define("anf-output")
export class Output extends LitElement {
  static override styles = [
    controls,
    code,
    css`
      :host { position: relative; display: block; min-width: 0; }
      div { position: relative; height: var(--output, 44px); padding: 2px 8px; overflow: auto; border-radius: 6px; background: var(--well); overflow-wrap: anywhere; white-space: pre-wrap; }
      .printed, .coming { cursor: pointer; }
      .printed { border-right: 2px solid var(--redex-line); font-weight: 700; }
      .coming { color: var(--muted); font-style: italic; }
      mark { outline: 2px solid var(--accent); }
      @media print { div { height: auto; } }
    `,
  ];

  @property({ attribute: false }) transcript!: Transcript;
  /** Goes to the step that made a piece of it. */
  @property({ attribute: false }) pick: (origin: Origin) => void = () => {};
  @query("div") private box!: HTMLElement;
  private readonly cursor = new Cursor(this);

  /** The stretch that is drawn. */
  private get window(): [number, number] {
    const { printed, whole } = this.transcript;
    return [Math.max(0, printed.length - CHARACTERS_SHOWN), Math.min(whole.length, printed.length + CHARACTERS_SHOWN)];
  }

  private get words(): { start: number; end: number }[] {
    const [from, to] = this.window;
    const words = this.transcript.whole.slice(from, to).matchAll(/\S+/g);
    return Array.from(words, ({ 0: word, index }) => ({ start: from + index, end: from + index + word.length }));
  }

  override render() {
    const { printed, whole } = this.transcript;
    const [from, to] = this.window;
    const word = this.cursor.index < 0 ? undefined : this.words[this.cursor.index];
    const stretch = (start: number, end: number) => {
      const text = (first: number, last: number) =>
        isolatedLists(whole.slice(Math.max(start, first), Math.min(end, last)));
      if (!word || word.end <= start || word.start >= end) return text(start, end);
      return [text(start, word.start), html`<mark>${text(word.start, word.end)}</mark>`, text(word.end, end)];
    };
    return html`<div class="code" translate="no" role="group" tabindex="0" aria-label="Output" title="Click a piece to go to the step that prints it." @click=${this.pointAt} @keydown=${this.press}><span class="printed">${from > 0 ? "…" : ""}${stretch(from, printed.length)}</span><span class="coming">${stretch(printed.length, to)}${to < whole.length ? "…" : ""}</span></div>
      ${this.cursor.announce(word && whole.slice(word.start, word.end))}`;
  }

  override updated(): void {
    const { box } = this;
    const shown = box.querySelector("mark") ?? box.querySelector("span");
    requestAnimationFrame(() => shown && box.scrollTo(0, shown.offsetTop + shown.offsetHeight - box.clientHeight + 4));
  }

  private pointAt(event: MouseEvent): void {
    const [from, to] = this.window;
    const at = getSelection()?.type === "Range" ? undefined : offsetAt(this.box, event);
    if (at !== undefined) this.pick(this.transcript.originAt(Math.min(to - 1, from + at - Math.sign(from))));
  }

  private press(event: KeyboardEvent): void {
    const { words, transcript } = this;
    const latest = words.findLastIndex(({ start }) => start < transcript.printed.length);
    this.cursor.press(event, words.length, (index) => this.pick(transcript.originAt(words[index]?.start ?? 0)), latest);
  }
}
