import { css, html, LitElement } from "lit";
import { property, query } from "lit/decorators.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { isolatedLists } from "../code/isolated.js";
import { define } from "../ui/define.js";

const CHARACTERS_SHOWN = 4000;

/** What a machine has printed so far, followed in grey by what it will print. */
@define("anf-output")
export class Output extends LitElement {
  static override styles = [
    controls,
    code,
    css`
      :host { display: block; min-width: 0; }
      div { position: relative; height: 44px; padding: 2px 8px; overflow: auto; border-radius: 6px; background: var(--well); overflow-wrap: anywhere; white-space: pre-wrap; }
      .printed { border-right: 2px solid var(--redex-line); font-weight: 700; }
      .coming { color: var(--muted); font-style: italic; }
      @media print { div { height: auto; } }
    `,
  ];

  @property({ attribute: false }) printed = "";
  @property({ attribute: false }) whole = "";
  @query("div") private box!: HTMLElement;
  @query(".printed") private past!: HTMLElement;

  override render() {
    const { printed, whole } = this;
    const past = printed.length > CHARACTERS_SHOWN ? `…${printed.slice(-CHARACTERS_SHOWN)}` : printed;
    const limit = printed.length + CHARACTERS_SHOWN;
    const coming = whole.slice(printed.length, limit) + (whole.length > limit ? "…" : "");
    return html`<div class="code" translate="no" role="group" tabindex="0" aria-label="Output"><span class="printed">${isolatedLists(past)}</span><span class="coming" title="Still to be printed">${isolatedLists(coming)}</span></div>`;
  }

  override updated(): void {
    const { box, past } = this;
    requestAnimationFrame(() => box.scrollTo(0, past.offsetTop + past.offsetHeight - box.clientHeight + 4));
  }
}
