import { css, html, LitElement, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Span } from "../../api/generated.js";
import { controls } from "../../styles/controls.js";
import { formatNumber } from "../../text/format.js";
import { define } from "../ui/define.js";
import { iconButton } from "../ui/widgets.js";

/** Where each occurrence of some words starts, whatever their case. */
function occurrences(words: string, text: string): number[] {
  if (words === "") return [];
  const pattern = new RegExp(words.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"), "gi");
  return Array.from(text.matchAll(pattern), ({ index }) => index);
}

/** A field that steps through the occurrences of what is typed into it. */
@define("anf-find-bar")
export class FindBar extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: flex; flex: none; align-items: center; padding: 4px 5px 4px 8px; border-bottom: 1px solid var(--line); }
      input[type="text"] { flex: 1; width: 0; min-height: 26px; padding: 0 6px; font: 12px var(--mono); }
      [role="status"] { padding: 0 4px 0 8px; font-size: 12px; font-variant-numeric: tabular-nums; white-space: nowrap; }
      @media print { :host { display: none; } }
    `,
  ];

  @property({ attribute: false }) label = "";
  @property({ attribute: false }) text = "";
  /** Told the current occurrence, and whether the user asked to go there. */
  @property({ attribute: false }) show: (match: Span | undefined, wanted: boolean) => void = () => {};
  @property({ attribute: false }) close: () => void = () => {};

  @state() private words = "";
  @state() private current = 0;
  private starts: number[] = [];

  async takeFocus(): Promise<void> {
    await this.updateComplete;
    const field = this.renderRoot.querySelector("input");
    field?.focus();
    field?.select();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("text")) this.search(this.words, false);
  }

  override render() {
    const { words, starts, current } = this;
    const tally = starts.length > 0 ? `${formatNumber(current + 1)}/${formatNumber(starts.length)}` : "none";
    return html`
      <input type="text" spellcheck="false" placeholder="Find" aria-label=${this.label} @input=${this.type} @keydown=${this.press} />
      <span class="muted" role="status">${words && tally}</span>
      ${iconButton("up", "Previous match", () => this.move(-1))}
      ${iconButton("down", "Next match", () => this.move(1))}
      ${iconButton("close", "Close the search", this.close)}
    `;
  }

  private type({ target }: Event): void {
    if (target instanceof HTMLInputElement) this.search(target.value, true);
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === "Enter") this.move(event.shiftKey ? -1 : 1);
    else if (event.key === "Escape") this.close();
    else return;
    event.preventDefault();
  }

  private search(words: string, wanted: boolean): void {
    this.words = words;
    this.starts = occurrences(words, this.text);
    this.goTo(0, wanted);
  }

  private move(by: number): void {
    const { length } = this.starts;
    if (length > 0) this.goTo((this.current + by + length) % length, true);
  }

  private goTo(index: number, wanted: boolean): void {
    const start = this.starts[index];
    this.current = index;
    this.show(start === undefined ? undefined : { start, end: start + this.words.length }, wanted);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-find-bar": FindBar;
  }
}
