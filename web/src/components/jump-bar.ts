import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { Span } from "../api/generated.js";
import type { Goal } from "../api/options.js";
import type { Moves } from "../state/moves.js";
import type { Player } from "../state/player.js";
import type { View } from "../state/view.js";
import { code } from "../styles/code.js";
import { controls } from "../styles/controls.js";
import { count, shorten } from "../text/format.js";
import { define, mutable } from "./ui/define.js";
import { icon } from "./ui/icons.js";
import { isolated } from "./ui/isolated.js";
import { iconButton } from "./ui/widgets.js";

/** The longer moves: over and out of calls, to a number, and to the times that a marked subterm is the redex. */
@define("anf-jump-bar")
export class JumpBar extends LitElement {
  static override styles = [
    controls,
    code,
    css`
      :host { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 16px; padding-bottom: var(--bar, 10px); }
      :host > * { display: flex; align-items: center; gap: 6px; min-width: 0; white-space: nowrap; }
      .pair { display: flex; }
      .pair button { min-height: 28px; gap: 2px; padding: 0 8px; }
      .pair > :first-child { padding: 0 6px; border-radius: 7px 0 0 7px; }
      .pair > :last-child { margin-left: -1px; padding-right: 4px; border-radius: 0 7px 7px 0; }
      input[type="number"] { width: 104px; min-height: 28px; padding-block: 2px; }
      .subterm { flex: 1 1 300px; }
      code.marked { flex: 0 1 auto; margin: 2px; padding: 0 4px; }
      @media print { :host { display: none; } }
    `,
  ];

  @property(mutable) moves!: Moves;
  @property(mutable) player!: Player;
  @property({ attribute: false }) view!: View;
  /** The source, as the engine counts it. */
  @property({ attribute: false }) text = "";
  @property({ attribute: false }) change: (part: Partial<View>) => void = () => {};

  override render() {
    const { pace, mark } = this.view;
    const { timeline } = this.player;
    // Set only when the position changes, so that nothing else undoes what is being typed.
    const position = guard([this.view, timeline.position()], () => live(String(timeline.position())));
    return html`
      <span>
        ${this.pair("Over", { to: "over" }, "Step back over a call", "Step over a call")}
        ${this.pair("Out", { to: "out" }, "Step back out of this call", "Step out of this call")}
      </span>
      <label>Go to ${pace} <input type="number" min="0" max=${timeline.end()} .value=${position} @change=${this.goToTyped} /></label>
      <span class="subterm">
        ${mark ? this.marked(mark) : html`<span class="clip muted">Click a subterm in any pane, to go to the times that it is the redex.</span>`}
        <span class="clip" role="status">${this.moves.notice}</span>
      </span>
    `;
  }

  private pair(title: string, goal: Goal, back: string, forward: string) {
    return html`<span class="pair">
      ${iconButton("back", back, () => this.moves.go(goal, true), "")}
      <button aria-label=${forward} title=${forward} @click=${() => this.moves.go(goal)}>${title}${icon("forward")}</button>
    </span>`;
  }

  private marked(source: Span) {
    const times = this.moves.occurrences?.count;
    const text = shorten(
      this.text.slice(source.start, Math.min(source.end, source.start + 400)).replace(/\s+/g, " "),
      40,
    );
    const unmark = () => {
      this.moves.show(true);
      this.change({ mark: undefined });
      // This button is about to go, and the focus would be lost with it.
      this.renderRoot.querySelector("button")?.focus();
    };
    return html`
      ${this.pair("Next", { to: "redex", source }, "Previous time that it is the redex", "Next time that it is the redex")}
      <code class="clip marked" translate="no">${isolated(text)}</code>
      <span class="clip muted times">${times === undefined ? "" : times === 0 ? "is never the redex" : `is the redex ${times === 1 ? "once" : count(times, "time")}`}</span>
      ${iconButton("close", "Remove the mark", unmark)}
    `;
  }

  private goToTyped({ target }: Event): void {
    if (target instanceof HTMLInputElement) this.player.goTo(Math.trunc(target.valueAsNumber) || 0);
  }
}
