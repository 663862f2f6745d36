import { css, html, LitElement, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { define } from "../components/ui/define.js";
import { keepUsedKeys } from "../components/ui/keys.js";
import { Lazy } from "../components/ui/lazy.js";
import "../components/workbench/workbench.js";
import { AttemptStore } from "../exercise/attempt-store.js";
import type { Attempt } from "../exercise/questions/attempt.js";
import { encodeFragment } from "../link/link.js";
import { defaultView, type View } from "../state/view.js";
import { controls } from "../styles/controls.js";
import { type Theme, theme } from "../styles/theme.js";
import { sharedEngine } from "../worker/shared-engine.js";

export type FigureSettings = Pick<Figure, "original" | "theme" | "readonly" | "playground">;

const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);

/** A longer answer is left out of the link to the playground, which is written at every keystroke. */
const LONGEST_LINKED_ANSWER = 50_000;

const exercisePart = new Lazy(() => import("../exercise/card.js"));

/** An embedded workbench or exercise, with a way back to its author's view and a way on to the full playground. */
@define("anf-figure")
export class Figure extends LitElement {
  static override styles = [
    theme,
    controls,
    css`
      .root { display: block; padding: 8px 8px 4px; border: 1px solid var(--line); border-radius: 12px; background: var(--page); }
      .foot { display: flex; align-items: center; justify-content: flex-end; gap: 10px; min-height: 26px; margin-top: 2px; padding: 0 4px; font-size: 12px; }
      a { padding: 4px 0; }
      label { display: block; padding: 4px; }
      input { width: 100%; margin-top: 4px; }
      @media print { .root { background: none; } .foot { display: none; } }
    `,
  ];

  /** The author's view. Setting an equal one keeps the reader's edits. */
  @property({ attribute: false, hasChanged: differ }) original: View = defaultView("");
  @property({ reflect: true }) theme: Theme = "auto";
  @property({ type: Boolean }) readonly = false;
  /** The address of the full playground. */
  @property() playground = "";
  /** Opened in its place from a sandbox without an origin, which the new tab may inherit. */
  sandboxedPlayground: string | undefined;

  /** Where the attempts at an exercise are kept. */
  attemptStore = new AttemptStore();

  @state() private view = this.original;
  /** To the exercise on show. */
  @state() private answer = "";
  @state() private tabRefused = false;

  constructor() {
    super();
    keepUsedKeys(this);
  }

  /** Whether the engine is still at work for it. */
  get busy(): boolean {
    return this.renderRoot.querySelector("anf-workbench, anf-exercise")?.ariaBusy !== "false";
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("original")) this.reset();
  }

  override render() {
    const link = this.playground + this.fragment;
    return html`<div class="root" part="frame">
      ${this.view.exercise ? exercisePart.render(this, () => this.exercise()) : this.workbench()}
      <div class="foot">
        <button class="quiet" ?hidden=${!differ(this.view, this.original)} @click=${this.resetByReader}>${this.view.exercise ? "Back to the first question" : "Reset"}</button>
        <a href=${link} target="_blank" @click=${this.openFromSandbox}>Open in the playground</a>
      </div>
      ${
        this.tabRefused
          ? html`<label>This page does not let its figure open a tab. Copy the address:
              <input type="text" readonly .value=${link} /></label>`
          : ""
      }
    </div>`;
  }

  private get fragment(): string {
    const { view, answer } = this;
    const carried = view.exercise?.kind === "convert" && answer !== "" && answer.length <= LONGEST_LINKED_ANSWER;
    return encodeFragment(carried && view.exercise ? { ...view, exercise: { ...view.exercise, answer } } : view);
  }

  private workbench() {
    return html`<anf-workbench
      embedded
      .view=${this.view}
      .engine=${sharedEngine()}
      .theme=${this.theme}
      .readonly=${this.readonly}
      @view-change=${this.follow}
    ></anf-workbench>`;
  }

  private exercise() {
    return html`<anf-exercise
      .attemptStore=${this.attemptStore}
      .engine=${sharedEngine()}
      .question=${this.view}
      @view-change=${this.follow}
      @attempt-change=${this.followAttempt}
    ></anf-exercise>`;
  }

  private followAttempt({ detail }: CustomEvent<Attempt>): void {
    this.answer = detail.answer;
  }

  private follow({ detail }: CustomEvent<View>): void {
    this.view = detail;
  }

  private reset(): void {
    this.view = this.original;
  }

  private resetByReader(): void {
    // The button is about to be hidden, and the focus would be lost with it.
    this.renderRoot.querySelector("a")?.focus();
    this.reset();
  }

  /** A sandbox without "allow-popups" drops a click on a link without a word, whereas `open` tells. */
  private async openFromSandbox(event: MouseEvent): Promise<void> {
    if (origin !== "null" && parent === window) return;
    event.preventDefault();
    const page = (origin === "null" && this.sandboxedPlayground) || this.playground;
    this.tabRefused = !open(page + this.fragment);
    await this.updateComplete;
    this.renderRoot.querySelector("input")?.select();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-figure": Figure;
  }
}
