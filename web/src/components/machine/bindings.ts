import { css, html, LitElement, type PropertyValues } from "lit";
import { property, query } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Binding, State } from "../../api/generated.js";
import { type Linking, sameSpan } from "../../state/linking.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { isolatedText } from "../../text/direction.js";
import { formatNumber, shorten } from "../../text/format.js";
import { Cursor } from "../ui/cursor.js";
import { define } from "../ui/define.js";
import { isolated } from "../ui/isolated.js";
import { isNear } from "./motion.js";
import { capturedBy, formatBinding, markOf } from "./values.js";

const identity = (binding: Binding) => `${binding.name} ${binding.mark} ${binding.value} ${capturedBy(binding)}`;

/** A machine's environment. What the last move bound or changed flashes, and stays bold. */
@define("anf-bindings")
export class Bindings extends LitElement {
  static override styles = [
    controls,
    code,
    css`
      :host { position: relative; display: flex; min-height: 0; }
      .scroller { position: relative; flex: 1; min-width: 0; overflow: hidden auto; outline-offset: -2px; --spare: 0; }
      .row { position: relative; display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 5px; padding: 1px 3px 2px; border-bottom: 1px solid var(--track); line-height: 19px; }
      .scroller::after { content: ""; display: block; height: var(--spare); }
      .binding { cursor: pointer; isolation: isolate; }
      .name { flex: none; max-width: 50%; margin-right: auto; }
      .value { flex: 1 1 0; max-width: max-content; }
      .mark { color: var(--muted); font: 10.5px var(--sans); }
      .captured { flex: 100%; color: var(--muted); font-size: 11.5px; line-height: 15px; text-align: right; }
      .fresh { font-weight: 700; }
      /* Only its opacity changes, which needs no work from the main thread. */
      .fresh::before { content: ""; position: absolute; inset: 0; z-index: -1; background: var(--redex); opacity: 0; animation: flash 0.9s ease-out; }
      .cursor { outline: 2px solid var(--accent); outline-offset: -2px; }
      .muted { font-size: 11px; }
      /* Registers are many and short, so they stand side by side. */
      :host([packed]) .scroller { display: flex; flex-wrap: wrap; align-content: flex-start; gap: 3px 4px; }
      :host([packed]) .scroller::after { flex: 100%; }
      :host([packed]) .row { flex: none; flex-wrap: nowrap; gap: 4px; max-width: min(100%, 210px); padding: 1px 6px; border: 1px solid var(--line); border-radius: 6px; }
      :host([packed]) .name { max-width: 14ch; }
      :host([packed]) .name + *::before { content: "= "; color: var(--muted); }
      :host([packed]) .mark { flex: none; }
      :host([packed]) .value { flex: 0 1 auto; }
      :host([packed]) .captured { display: none; }
      :host([packed]) .fresh::before { border-radius: 5px; }
      @keyframes flash { from { opacity: 1; } }
    `,
  ];

  @property() label = "";
  /** Nothing is animated from one run to the next. */
  @property({ attribute: false }) run: number | undefined;
  @property({ attribute: false }) state!: State;
  @property({ attribute: false }) linking!: Linking;
  /** Goes to the step that gave a binding its value. */
  @property({ attribute: false }) pick: (id: string) => void = () => {};

  @query(".scroller") private scroller!: HTMLElement;
  private readonly cursor = new Cursor(this);
  private fresh = new Set<string>();

  override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("state");
    if (changed.has("run")) this.fresh = new Set();
    if (!before || before.step === this.state.step || changed.has("run")) return;
    const old = new Set(before.environment.map(identity));
    const made = this.state.environment.map(identity).filter((binding) => !old.has(binding));
    this.fresh = new Set(isNear(before, this.state) ? made : []);
  }

  override render() {
    const { environment, hiddenBindings } = this.state;
    const chosen = environment[this.cursor.index];
    const press = (event: KeyboardEvent) =>
      this.cursor.press(event, environment.length, (index) => this.pick(environment[index]?.id ?? ""));
    return html`<div class="scroller" role="group" tabindex="0" aria-label=${this.label} @keydown=${press} @pointerleave=${() => this.linking.point(undefined)}>
      ${hiddenBindings > 0 ? html`<div class="row muted">${formatNumber(hiddenBindings)} older not shown</div>` : ""}
      ${environment.length === 0 ? html`<div class="row muted">none</div>` : ""}
      ${environment.map((binding) => keyed(this.fresh.has(identity(binding)) && identity(binding), this.row(binding, binding === chosen)))}
    </div>${this.cursor.announce(chosen && formatBinding(chosen, environment))}`;
  }

  override updated(changed: PropertyValues<this>): void {
    // Measuring now would lay the page out once for each column.
    if (changed.has("state") || this.cursor.index >= 0) requestAnimationFrame(() => this.reveal());
  }

  /** Scrolls to the keyboard's row, or else to the newest. */
  private reveal(): void {
    const { scroller } = this;
    const row = [".cursor", ".fresh", ".row"].flatMap((look) =>
      [...scroller.querySelectorAll<HTMLElement>(look)].slice(-1),
    )[0];
    const least = row ? row.offsetTop + row.offsetHeight - scroller.clientHeight : 0;
    // The first row in sight is whole, with room left under the last to allow that.
    const top =
      [...scroller.querySelectorAll<HTMLElement>(".row")].find(({ offsetTop }) => offsetTop >= least - 1)?.offsetTop ??
      least;
    scroller.style.setProperty("--spare", `${top > 0 ? Math.max(0, top - least) : 0}px`);
    if (top !== scroller.scrollTop) scroller.scrollTo(0, top);
  }

  private row(binding: Binding, isChosen: boolean) {
    const { id, name, introduced, value, source } = binding;
    const { environment } = this.state;
    const [mark, captured] = [markOf(binding, environment), capturedBy(binding)];
    const linked = sameSpan(source, this.linking.pointed) ? "linked" : "";
    return html`<div
      class="row binding code ${this.fresh.has(identity(binding)) ? "fresh" : ""} ${isChosen ? "cursor" : ""}"
      translate="no"
      title="${isolatedText(shorten(formatBinding(binding, environment), 600))}\nClick to go to the step that gave it this value."
      @pointerover=${() => this.linking.point(source)}
      @click=${() => this.pick(id)}
    >
      <span class="clip name ${linked} ${introduced ? "introduced" : ""}">${name}</span>
      ${mark && html`<span class="mark">${mark}</span>`}
      <span class="clip value constant">${isolated(shorten(value, 200))}</span>
      ${captured && html`<span class="clip captured">${isolated(shorten(captured, 200))}</span>`}
    </div>`;
  }
}
