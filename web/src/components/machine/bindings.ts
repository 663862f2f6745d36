import { css, html, LitElement, type PropertyValues } from "lit";
import { property, query } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Binding, State } from "../../api/generated.js";
import { type Linking, sameSpan } from "../../state/linking.js";
import { figure, shorten } from "../../state/words.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { isolatedText } from "../code/direction.js";
import { isolated } from "../code/isolated.js";
import { define } from "../ui/define.js";
import { isNear } from "./motion.js";

const ROW = 23;

const identity = ({ name, value }: Binding) => `${name} ${value}`;

/** A machine's environment. What the last move bound or changed flashes, and stays bold. */
@define("anf-bindings")
export class Bindings extends LitElement {
  static override styles = [
    controls,
    code,
    css`
      :host { display: flex; min-height: 0; }
      .scroller { flex: 1; min-width: 0; overflow: hidden auto; outline-offset: -2px; }
      .row { display: flex; align-items: center; gap: 8px; height: ${ROW}px; padding: 0 3px; border-bottom: 1px solid var(--track); }
      .name { flex: none; max-width: 60%; }
      .value { flex: 1; text-align: right; }
      .fresh { animation: flash 0.9s ease-out; font-weight: 700; }
      .muted { font-size: 11px; }
      @keyframes flash { from { background: var(--redex); } }
    `,
  ];

  @property() label = "";
  @property({ attribute: false }) state!: State;
  @property({ attribute: false }) linking!: Linking;

  @query(".scroller") private scroller!: HTMLElement;
  private fresh = new Set<string>();

  override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("state");
    if (!before || before.step === this.state.step) return;
    const old = new Set(before.environment.map(identity));
    const made = this.state.environment.map(identity).filter((binding) => !old.has(binding));
    this.fresh = new Set(isNear(before, this.state) ? made : []);
  }

  override render() {
    const { environment, hiddenBindings } = this.state;
    return html`<div class="scroller" role="group" tabindex="0" aria-label=${this.label} @pointerleave=${() => this.linking.point(undefined)}>
      ${hiddenBindings > 0 ? html`<div class="row muted">${figure(hiddenBindings)} older not shown</div>` : ""}
      ${environment.length === 0 ? html`<div class="row muted">none</div>` : ""}
      ${environment.map((binding) => keyed(this.fresh.has(identity(binding)) && identity(binding), this.row(binding)))}
    </div>`;
  }

  override updated(changed: PropertyValues<this>): void {
    if (!changed.has("state")) return;
    const { environment, hiddenBindings } = this.state;
    const newest = environment.findLastIndex((binding) => this.fresh.has(identity(binding)));
    const row = (newest < 0 ? environment.length : newest + 1) + Math.sign(hiddenBindings);
    // Measuring now would lay the page out once for each column.
    requestAnimationFrame(() => this.scroller.scrollTo(0, ROW * (row - Math.floor(this.scroller.clientHeight / ROW))));
  }

  private row(binding: Binding) {
    const { name, introduced, value, source } = binding;
    const linked = sameSpan(source, this.linking.pointed) ? "linked" : "";
    return html`<div
      class="row binding code ${this.fresh.has(identity(binding)) ? "fresh" : ""}"
      translate="no"
      title=${isolatedText(`${name} = ${shorten(value, 600)}`)}
      @pointerover=${() => this.linking.point(source)}
    >
      <span class="clip name ${linked} ${introduced ? "introduced" : ""}">${name}</span>
      <span class="clip value constant">${isolated(shorten(value, 200))}</span>
    </div>`;
  }
}
