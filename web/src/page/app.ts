import { html, LitElement } from "lit";
import { property, query, state } from "lit/decorators.js";
import { define } from "../components/ui/define.js";
import { Lazy } from "../components/ui/lazy.js";
import "../components/ui/menu.js";
import { prose } from "../components/ui/prose.js";
import { picker, segments } from "../components/ui/widgets.js";
import "../components/workbench/workbench.js";
import type { Workbench } from "../components/workbench/workbench.js";
import { MOST_PANELS, nextColumn } from "../state/catalog.js";
import { defaultView, type View } from "../state/view.js";
import { controls } from "../styles/controls.js";
import { type Theme, theme } from "../styles/theme.js";
import { sharedEngine } from "../worker/shared-engine.js";
import { appStyles } from "./app-styles.js";
import { EXAMPLES } from "./examples.js";
import { PageState } from "./page-state.js";
import { REFUSALS, SANDBOXED, saveAsFile } from "./program-file.js";
import { readStored, writeStored } from "./storage.js";

const MODES = [
  { name: "run", title: "Compile and run" },
  { name: "rewrite", title: "Rewrite by hand" },
] as const;

const THEMES = [
  { name: "auto", title: "As the system" },
  { name: "light", title: "Light" },
  { name: "dark", title: "Dark" },
] as const;

const HINTS = {
  run: "Point at any subterm to see what it became in each form and machine. The yellow one is the redex: what the machines work on next.",
  rewrite:
    "Each label in the current term is a rule that applies there. Pick them in any order, and see where they lead.",
};

const practicePart = new Lazy(() => import("./practice.js"));

/** The page: its header, and under it the workbench with the note on the example, or an exercise. */
@define("anf-app")
export class App extends LitElement {
  static override styles = [theme, controls, appStyles];

  @property({ reflect: true }) theme: Theme = THEMES.find(({ name }) => name === readStored("theme"))?.name ?? "auto";
  @query("anf-workbench") private workbench!: Workbench | null;
  @query(".root") private root!: HTMLElement;
  /** Whether the note, which a phone cuts short, shows whole. */
  @state() private noteOpened = false;
  private readonly phone = matchMedia("(max-width: 575px)");
  private readonly engine = sharedEngine();
  private readonly pageState: PageState = new PageState(this, EXAMPLES[0]?.view ?? defaultView(""));

  get playing(): boolean {
    return this.workbench?.playing === true;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("keydown", (event) => this.workbench?.press(event));
    this.phone.addEventListener("change", () => this.requestUpdate());
    // A file dropped beside the editor would replace the page.
    for (const type of ["dragover", "drop"] as const)
      addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    addEventListener("drop", (event) => this.workbench?.sourcePane.drop(event));
  }

  override render() {
    const { view, exercise } = this.pageState;
    if (exercise) return this.practice(exercise);
    const example = EXAMPLES.find(({ name }) => name === view.example);
    const pick = (picked: string) => this.pageState.open(EXAMPLES.find(({ name }) => name === picked)?.view ?? view);
    return html`<div class="root">
      <header>
        <h1><span>ANF</span> Playground</h1>
        ${picker(example ? `Example: ${example.title}` : "Examples", { label: "Examples", choices: EXAMPLES, value: example?.name, pick }, "button examples")}
        ${this.phone.matches ? html`<anf-menu label="Menu" sign="menu">${this.tools(view)}</anf-menu>` : this.tools(view)}
      </header>
      <main>
        ${this.note()}
        <anf-workbench
          .view=${view}
          .engine=${this.engine}
          .theme=${this.theme}
          @view-change=${({ detail }: CustomEvent<View>) => this.pageState.change(detail)}
          @program-replace=${() => this.pageState.draft.setAside()}
        >
          <button slot="source-tools" class="quiet" @click=${this.recent}>Recent</button>
        </anf-workbench>
      </main>
    </div>`;
  }

  override updated(): void {
    document.documentElement.dataset.theme = this.theme;
  }

  private tools(view: View) {
    return html`
      ${segments({ label: "View", choices: MODES, value: view.mode, pick: (mode) => this.change({ mode }) })}
      <button class="quiet turn" @click=${this.practise}>Practise</button>
      <span class="tools">
        ${view.mode === "run" ? this.adders(view) : ""}
        <button @click=${this.export}>Export</button>
        ${this.commonTools()}
      </span>
    `;
  }

  private commonTools() {
    return html`
      ${picker("Theme", { label: "Theme", choices: THEMES, value: this.theme, pick: (name) => this.setTheme(name) }, "button")}
      <button @click=${this.help}>Help</button>
      <button class=${this.pageState.exercise ? "" : "primary"} @click=${this.share}>Share</button>
    `;
  }

  private practice(exercise: View) {
    const open = ({ detail }: CustomEvent<View>) => this.pageState.open(detail);
    const draw = () =>
      html`<anf-practice .engine=${this.engine} .question=${exercise} @view-change=${open}></anf-practice>`;
    const tools = html`<span class="tools">${this.commonTools()}</span>`;
    return html`<div class="root practice">
      <header>
        <h1><span>ANF</span> Playground</h1>
        <button class="quiet turn" @click=${() => this.turn(this.pageState.view)}>← Back to the playground</button>
        ${this.phone.matches ? html`<anf-menu label="Menu" sign="menu">${tools}</anf-menu>` : tools}
      </header>
      <main>${practicePart.render(this, draw)}</main>
    </div>`;
  }

  /** Goes to an exercise or back. The button that was pressed goes, so the one that leads back takes the focus. */
  private async turn(view: View | undefined): Promise<void> {
    if (view) this.pageState.open(view);
    await this.updateComplete;
    this.root.querySelector<HTMLElement>(".turn")?.focus();
  }

  private async practise(): Promise<void> {
    const { resumed } = await import("./practice.js");
    this.turn(resumed());
  }

  private adders(view: View) {
    const { columns } = view;
    return html`
      <button aria-haspopup="dialog" @click=${() => this.workbench?.openMap()}>Forms</button>
      <button ?disabled=${columns.length >= MOST_PANELS} @click=${() => this.change({ columns: [...columns, nextColumn(view)] })}>+ Machine</button>
    `;
  }

  private note() {
    const { view, linkError } = this.pageState;
    const { refusal } = this.pageState.draft;
    if (refusal && !linkError) {
      return html`<div class="note">
        <p class="warn" role="alert">${REFUSALS[refusal]}</p>
        <button class="quiet" ?hidden=${SANDBOXED} @click=${() => saveAsFile(view.source)}>Save as a file</button>
        ${this.wayBack()}
      </div>`;
    }
    const index = EXAMPLES.findIndex(({ name }) => name === view.example);
    const example = EXAMPLES[index];
    const next = example && EXAMPLES[index + 1];
    const text = example?.view.mode === view.mode ? example.note : HINTS[view.mode];
    const toggle = () => {
      this.noteOpened = !this.noteOpened;
    };
    return html`<div class="note ${this.noteOpened || linkError ? "" : "brief"}">
      ${linkError ? html`<p class="bad" role="alert">${linkError}</p>` : html`<p aria-live="polite">${prose(text)}</p>`}
      ${this.phone.matches && !linkError ? html`<button class="quiet" aria-expanded=${this.noteOpened} @click=${toggle}>${this.noteOpened ? "Less" : "Read on"}</button>` : ""}
      ${this.wayBack()}
      ${next && html`<button class="quiet" title=${next.title} @click=${() => this.pageState.open(next.view)}>Next example →</button>`}
    </div>`;
  }

  private wayBack() {
    const { previous } = this.pageState;
    return (
      previous &&
      html`<button class="quiet" @click=${() => this.pageState.undo()}>${previous.example ? "Undo" : "Undo: back to my program"}</button>`
    );
  }

  private change(part: Partial<View>): void {
    this.pageState.change({ ...this.pageState.view, ...part });
  }

  private setTheme(name: Theme): void {
    this.theme = name;
    writeStored("theme", name);
  }

  /** A dialog, which is fetched and added when it is first wanted. */
  private dialog<Tag extends keyof HTMLElementTagNameMap>(tag: Tag): HTMLElementTagNameMap[Tag] {
    return this.root.querySelector(tag) ?? this.root.appendChild(document.createElement(tag));
  }

  private async recent(): Promise<void> {
    await import("./recent.js");
    this.dialog("anf-recent-dialog").open(this.pageState);
  }

  private async help(): Promise<void> {
    await import("./help.js");
    this.dialog("anf-help-dialog").open();
  }

  private async export(): Promise<void> {
    await import("../export/dialog.js");
    if (this.workbench) this.dialog("anf-export-dialog").open(this.workbench);
  }

  private async share(): Promise<void> {
    await import("../share/dialog.js");
    const dialog = this.dialog("anf-share-dialog");
    dialog.theme = this.theme;
    dialog.open(this.pageState.shown);
  }
}
