import { css, html, LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import type { Diagnostic, Grammar, Parsed } from "../../api/generated.js";
import type { Linking } from "../../state/linking.js";
import { controls } from "../../styles/controls.js";
import { isolatedText } from "../../text/direction.js";
import { spanOf } from "../../worker/problem.js";
import { define } from "../ui/define.js";
import "../ui/menu.js";
import { prose } from "../ui/prose.js";

const TITLES: Record<Grammar, string> = {
  rco: "RCO",
  monadic: "monadic",
  anf: "ANF",
  "strict-anf": "strict ANF",
  abnf: "AB-normal",
  cps: "CPS",
};

const meanings = (cps: boolean) => html`<anf-menu label="Which ANF does my course mean?" sign="help">
  <p>Courses differ on the word “ANF”. Each of these asks more than the one before.</p>
  <p><b>RCO</b>: every operand is a value. Siek's “remove complex operands”.</p>
  <p><b>Monadic</b>: so is every test. Several courses call this, or RCO, “ANF”.</p>
  <p><b>ANF</b>: no let binds a let.</p>
  <p><b>Strict ANF</b>: nor a conditional. Flanagan and Bowman mean this.</p>
  ${cps ? html`<p><b>CPS</b> is not on this scale: every call is a tail call, on values or on primitives of values.</p>` : ""}
</anf-menu>`;

/** The grammars that a program fits, and the subterm at fault in one that it does not. */
@define("anf-badges")
export class Badges extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px; }
      p { display: var(--asides, block); margin: 0; }
      .badges { display: flex; flex-wrap: wrap; align-items: center; gap: 0 4px; }
      .badges button { min-height: 24px; padding: 0; border: 0; background: none; }
      .badges .misfit { background: var(--track); color: var(--muted); }
      .badges [aria-pressed="true"] .chip { outline: 1px solid var(--edge); }
    `,
  ];

  @property({ attribute: false }) parsed!: Parsed;
  @property({ attribute: false }) linking!: Linking;
  /** Whether a program is in CPS is no news to one who is not looking at CPS. */
  @property({ attribute: false }) cps = false;
  /** The grammar whose badge was picked. */
  @state() private asked: Grammar | undefined;

  override render() {
    const { language } = this.parsed;
    const isWanted = (grammar: Grammar) => grammar !== "cps" || this.cps;
    const grammars = this.parsed.grammars.filter(isWanted);
    // RCO gets a badge only where it is news: the program fits it, and nothing stricter.
    const fits = grammars.length > 1 ? grammars.filter((grammar) => grammar !== "rco") : grammars;
    const misfits = this.parsed.misfits.filter(({ grammar }) => grammar !== "rco" && isWanted(grammar));
    const misfit = misfits.find(({ grammar }) => grammar === this.asked) ?? misfits[0];
    const light = (reason?: Diagnostic) => () => this.linking.point(spanOf(reason));
    return html`
      <div class="badges" role="group" aria-label="Grammars">
        ${fits.map((grammar) => html`<span class="picker"><span class="chip good">✓ ${TITLES[grammar]}</span></span>`)}
        ${misfits.map(({ grammar, reason }) => {
          const ask = () => {
            this.asked = grammar;
            light(reason)();
          };
          return html`<button aria-pressed=${grammar === misfit?.grammar} title=${isolatedText(reason.message)} @click=${ask} @focus=${ask} @pointerenter=${ask} @blur=${light()} @pointerleave=${light()}>
            <span class="chip misfit">not ${TITLES[grammar]}</span>
          </button>`;
        })}
        ${language === "source" ? meanings(this.cps) : ""}
      </div>
      ${misfit && html`<p class="clip" title=${isolatedText(misfit.reason.message)}>${prose(misfit.reason.message)}</p>`}
    `;
  }
}
