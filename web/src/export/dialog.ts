import { css, html } from "lit";
import { state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import "../components/ui/copy-button.js";
import { define } from "../components/ui/define.js";
import { Modal } from "../components/ui/modal.js";
import { saveFile } from "../components/ui/save-file.js";
import { segments, select } from "../components/ui/widgets.js";
import type { Workbench } from "../components/workbench/workbench.js";
import { controls } from "../styles/controls.js";
import { dialog } from "../styles/dialog.js";
import { formatNumber, shorten } from "../text/format.js";
import { problemOf } from "../worker/problem.js";
import { handoutText } from "./handout.js";
import { handoutLatex } from "./latex.js";
import { MOST_STEPS, type StepRange, type Subject, subjectsOf } from "./subjects.js";

const FORMATS = [
  { name: "txt", title: "Text" },
  { name: "tex", title: "LaTeX" },
] as const;
const LONGEST_PREVIEW = 100_000;

@define("anf-export-dialog")
export class ExportDialog extends Modal {
  static override styles = [
    controls,
    dialog,
    css`
      .choices { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 14px; margin-bottom: 12px; }
      select { max-width: 100%; }
      input { width: 92px; }
      textarea, img { display: block; width: 100%; height: 340px; }
      textarea { white-space: pre; font-variant-ligatures: none; }
      img { border: 1px solid var(--line); border-radius: 7px; background: #fff; object-fit: scale-down; }
      footer .muted { flex: 1; }
    `,
  ];

  @state() private subjects: Subject[] = [];
  @state() private subject: Subject | undefined;
  @state() private format: "txt" | "tex" = "txt";
  @state() private range: StepRange = { from: 0, to: 0 };
  @state() private result = "";
  @state() private message = "";
  private workbench!: Workbench;
  private job: AbortController | undefined;

  open(workbench: Workbench): void {
    this.workbench = workbench;
    this.subjects = subjectsOf(workbench);
    this.pick(this.subjects[0]?.name);
    this.showModal();
  }

  override render() {
    const { subject, subjects, result } = this;
    const setFormat = (format: "txt" | "tex") => {
      this.format = format;
      this.make();
    };
    const preview = subject?.picture
      ? result && html`<img alt="Preview of ${subject.title}" src="data:image/svg+xml,${encodeURIComponent(result)}" />`
      : html`<textarea readonly translate="no" aria-label="Preview" .value=${shorten(result, LONGEST_PREVIEW)}></textarea>`;
    return this.frame(
      "Export",
      html`<div class="body">
          <div class="choices">
            ${select({ label: "What to export", choices: subjects, value: subject?.name, pick: (name) => this.pick(name) })}
            ${subject?.picture ? "" : segments({ label: "Format", choices: FORMATS, value: this.format, pick: setFormat })}
            ${subject?.lastStep === undefined ? "" : [this.bound("From step", "from"), this.bound("to step", "to")]}
          </div>
          ${preview}
        </div>
        <footer>
          <span class="muted" role="status">${this.message}</span>
          <anf-copy-button spelled .text=${result} ?hidden=${!result}></anf-copy-button>
          <button class="primary" ?disabled=${!result} @click=${this.save}>Download</button>
        </footer>`,
    );
  }

  private bound(label: string, end: keyof StepRange) {
    const last = this.subject?.lastStep ?? 0;
    const changed = ({ target }: Event) => {
      if (!(target instanceof HTMLInputElement)) return;
      const step = Math.max(0, Math.min(Math.trunc(target.valueAsNumber) || 0, last));
      const { from, to } = this.range;
      // The other end follows, to keep the range in order and within bounds.
      this.range =
        end === "from"
          ? { from: step, to: Math.min(Math.max(to, step), step + MOST_STEPS) }
          : { from: Math.max(Math.min(from, step), step - MOST_STEPS), to: step };
      this.make();
    };
    // Set only when the range changes, so that an answer from the engine does not undo what is being typed.
    const value = guard([this.range], () => live(String(this.range[end])));
    return html`<label>${label} <input type="number" min="0" max=${last} .value=${value} @change=${changed} /></label>`;
  }

  private pick(name: string | undefined): void {
    this.subject = this.subjects.find((subject) => subject.name === name);
    this.range = { from: 0, to: Math.min(this.subject?.lastStep ?? 0, MOST_STEPS) };
    this.make();
  }

  private async make(): Promise<void> {
    const { subject, range } = this;
    const job = new AbortController();
    this.job?.abort();
    this.job = job;
    this.result = "";
    this.message = subject ? "Working…" : "There is nothing to export yet.";
    if (!subject) return;
    try {
      const made = await this.workbench.session.perform((call) => subject.make(call, range), job);
      if (job.signal.aborted) return;
      this.result = typeof made === "string" ? made : this.format === "tex" ? handoutLatex(made) : handoutText(made);
      this.message =
        (subject.lastStep ?? 0) > MOST_STEPS
          ? `Up to ${MOST_STEPS} of the ${formatNumber(subject.lastStep ?? 0)} steps at a time.`
          : "";
    } catch (error) {
      if (job === this.job) this.message = problemOf(error).message;
    }
  }

  private save(): void {
    saveFile(`${this.subject?.name}.${this.subject?.picture ? "svg" : this.format}`, this.result);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-export-dialog": ExportDialog;
  }
}
