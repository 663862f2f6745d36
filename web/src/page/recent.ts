import { css, html } from "lit";
import { state } from "lit/decorators.js";
import { define } from "../components/ui/define.js";
import { isolated } from "../components/ui/isolated.js";
import { Modal } from "../components/ui/modal.js";
import { controls } from "../styles/controls.js";
import { dialog } from "../styles/dialog.js";
import { count, shorten } from "../text/format.js";
import { type KeptProgram, keptPrograms, removeKept, writeKept } from "./kept-programs.js";
import { viewOf } from "./layout-text.js";
import type { PageState } from "./page-state.js";
import { REFUSALS, saveAsFile } from "./program-file.js";
import { type StorageFailure, storedKeys } from "./storage.js";

const TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** The programs that the user has typed. A removal can be undone for as long as the dialog is open. */
@define("anf-recent-dialog")
export class RecentDialog extends Modal {
  static override styles = [
    controls,
    dialog,
    css`
      dialog { width: min(640px, 100vw - 20px); }
      dialog > .body { padding: 8px 10px; }
      dialog > footer { justify-content: flex-start; font-size: 12px; }
      ul { margin: 0; padding: 0; list-style: none; }
      li { display: flex; flex-wrap: wrap; align-items: center; justify-content: flex-end; gap: 0 4px; padding: 2px 0; }
      li + li { border-top: 1px solid var(--track); }
      .program { display: grid; flex: 1 1 260px; grid-template-columns: minmax(0, 1fr); gap: 2px; min-width: 0; padding: 6px 8px; border-color: transparent; font-weight: 400; text-align: left; }
      .program:hover:enabled { border-color: transparent; background: var(--accent-wash); }
      .program:disabled { border-color: transparent; }
      .program:disabled code { text-decoration: line-through; }
      .program .muted { font-size: 12px; }
      code { font: 12.5px/19px var(--mono); font-variant-ligatures: none; }
      .removal { width: 64px; }
      p { margin: 6px 0; padding: 6px 8px; border-radius: 7px; }
    `,
  ];

  @state() private programs: KeptProgram[] = [];
  @state() private removed: KeptProgram[] = [];
  @state() private refusal: StorageFailure | undefined;
  private pageState: PageState | undefined;

  open(pageState: PageState): void {
    this.pageState = pageState;
    this.removed = [];
    this.refresh();
    this.showModal();
  }

  override render() {
    const { programs, refusal } = this;
    return this.frame(
      "Recent programs",
      html`<div class="body">
          ${refusal && html`<p class="warn" role="alert">${REFUSALS[refusal]}</p>`}
          ${programs.length === 0 && !refusal ? html`<p class="muted">Each program that you type will be kept here.</p>` : ""}
          <ul>${programs.map((program) => this.row(program))}</ul>
        </div>
        <footer class="muted">They are kept in this browser only, and go when its site data is cleared.</footer>`,
    );
  }

  private row(program: KeptProgram) {
    const { source, time } = program;
    const [first = "", ...rest] = source.trim().split("\n");
    const name = shorten(first, 120);
    const removed = this.removed.includes(program);
    const facts = [
      count(rest.length + 1, "line"),
      time > 0 && TIME.format(time),
      source === this.pageState?.view.source && "open now",
    ];
    const removal = removed ? "Restore" : "Remove";
    return html`<li>
      <button class="program" ?disabled=${removed} @click=${() => this.reopen(program)}>
        <code class="clip" translate="no">${isolated(name)}</code>
        <span class="clip muted">${facts.filter(Boolean).join(" · ")}</span>
      </button>
      <span>
        <button class="quiet" aria-label="Save as a file: ${name}" @click=${() => saveAsFile(source)}>Save as a file</button>
        <button class="quiet removal" aria-label="${removal}: ${name}" @click=${() => (removed ? this.restore(program) : this.discard(program))}>${removal}</button>
      </span>
    </li>`;
  }

  private reopen({ source, layout }: KeptProgram): void {
    this.pageState?.open(viewOf(source, layout));
    this.close();
  }

  private discard(program: KeptProgram): void {
    removeKept(program.source);
    this.removed = [...this.removed, program];
    this.refresh();
  }

  private restore(program: KeptProgram): void {
    this.refusal = writeKept(program);
    if (!this.refusal) this.removed = this.removed.filter((other) => other !== program);
  }

  /** Stores the program on show, which may have been waiting for room, and lists them all. */
  private refresh(): void {
    this.pageState?.save();
    this.refusal = storedKeys() ? this.pageState?.draft.refusal : "forbidden";
    this.programs = [...keptPrograms(), ...this.removed].sort((a, b) => b.time - a.time);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-recent-dialog": RecentDialog;
  }
}
