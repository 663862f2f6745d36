import { css, html, LitElement, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { Diagnostic, Dialect, Parsed, Span, Summary } from "../../api/generated.js";
import { innermost, type Linking, sameSpan } from "../../state/linking.js";
import { dialectOfFile, readProgram } from "../../state/text-file.js";
import type { View } from "../../state/view.js";
import { controls } from "../../styles/controls.js";
import { panel } from "../../styles/panel.js";
import { isolatedText } from "../../text/direction.js";
import { count, shorten } from "../../text/format.js";
import type { EngineDownload } from "../../worker/engine-download.js";
import { type Problem, spanOf } from "../../worker/problem.js";
import type { Analysis } from "../../worker/protocol.js";
import { define } from "../ui/define.js";
import { DownloadStatus } from "../ui/download-status.js";
import { fillButton } from "../ui/fill.js";
import { icon } from "../ui/icons.js";
import { isolatedLists } from "../ui/isolated.js";
import { Lazy } from "../ui/lazy.js";
import { prose } from "../ui/prose.js";
import "./badges.js";
import { dialectPicker } from "./dialect-picker.js";
import type { Editor } from "./editor.js";
import type { EditorMark } from "./marks.js";
import { MOST_REMARKS, marksOf, mistakeMarks } from "./source-marks.js";
import { standIn, standInStyles } from "./stand-in.js";

const FAILURE_CHARACTERS = 160;
const INPUT_ROWS = 3;

const fixedSourcePart = new Lazy(() => import("./fixed-source.js"));

/** The editor, with what the engine says of its text: a mistake, or the grammars that it fits. */
@define("anf-source-pane")
export class SourcePane extends LitElement {
  static override styles = [
    controls,
    panel,
    standInStyles,
    css`
      :host([dropping]) { outline: 2px dashed var(--accent); }
      footer { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px; overflow-wrap: anywhere; }
      footer p { margin: 0; }
      footer .failed { margin: 0 -6px 2px; padding: 4px 8px; border-radius: 6px; background: var(--bad-wash); color: var(--bad); }
      h2 { flex: none; }
      .dialect { color: var(--muted); }
      .input { display: flex; align-items: baseline; gap: 8px; margin-bottom: 2px; color: var(--ink); font-weight: 600; white-space: nowrap; }
      .input textarea { flex: 1; min-width: 0; min-height: 0; padding: 3px 7px; border: 1px solid var(--edge); border-radius: 6px; background: var(--panel); color: var(--ink); font: 13px/18px var(--mono); resize: none; }
      button.bad { align-items: flex-start; justify-content: flex-start; max-height: 96px; margin: 0 -6px; padding: 5px 8px; overflow: auto; border-color: transparent; background: var(--bad-wash); font-weight: 400; text-align: left; white-space: normal; }
      button.bad .icon { margin-top: 1px; }
      button.bad :is(b, code) { color: inherit; font-weight: 700; }
    `,
  ];

  @property({ attribute: false }) text = "";
  @property({ attribute: false }) readonly = false;
  /** Leaves out "Open file". */
  @property({ attribute: false }) embedded = false;
  /** Of the last text that could be read. */
  @property({ attribute: false }) analysis: Analysis | undefined;
  @property({ attribute: false }) problem: Problem | undefined;
  @property({ attribute: false }) download!: EngineDownload;
  @property({ attribute: false }) linking!: Linking;
  @property({ attribute: false }) dialect: Dialect | undefined;
  /** Whether to say if the program is in CPS. */
  @property({ attribute: false }) cps = false;
  /** Undefined where nothing runs. */
  @property({ attribute: false }) input: string | undefined;
  @property({ attribute: false }) summary: Summary | undefined;
  /** Whether the engine has yet to give an answer that is close at hand. */
  @property({ attribute: false }) answering = false;
  @property({ attribute: false }) restart: (part: Partial<View>) => void = () => {};
  @property({ attribute: false }) edited: (text: string, replaced: boolean) => void = () => {};

  @state() private fileError = "";
  @state() private editorError = "";
  @query("anf-editor:defined") private editor!: Editor | null;
  @query("input") private chooser!: HTMLInputElement;
  private editorFetched: Promise<void> | undefined;

  constructor() {
    super();
    const approach = (event: Event) => {
      if (!event.composedPath().some((node) => node instanceof DownloadStatus)) this.fetchEditor();
    };
    for (const sign of ["pointerdown", "focusin"]) this.addEventListener(sign, approach);
    this.addEventListener("dragover", (event) => this.drag(event, true));
    this.addEventListener("dragleave", (event) => this.drag(event, false));
    this.addEventListener("drop", (event) => this.drop(event));
  }

  /** Opens the file that was dropped, if it was a file. */
  drop(event: DragEvent): void {
    if (!this.drag(event, false)) return;
    event.stopPropagation();
    this.open(event.dataTransfer?.files[0]);
  }

  private get current(): Analysis | undefined {
    return !this.problem && this.analysis?.source.text === this.text ? this.analysis : undefined;
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("text")) this.fileError = "";
  }

  override render() {
    const opener = html`
      <button class="quiet" @click=${() => this.chooser.click()}>Open file</button>
      <input type="file" hidden @change=${this.choose} />
    `;
    const parsed = this.problem ? undefined : this.analysis?.parsed;
    // A figure is in the dialect that its author gave it.
    const choose = this.readonly || this.embedded ? undefined : (dialect?: Dialect) => this.restart({ dialect });
    return html`
      <header><h2>Source</h2>${dialectPicker(this.dialect, this.analysis?.parsed.dialect, choose)}<span class="spacer"></span>${fillButton("the source")}<slot></slot>${this.readonly || this.embedded ? "" : opener}</header>
      ${this.readonly ? this.fixed() : this.editable()}
      <footer>
        ${this.inputBox()}
        <anf-download-status .download=${this.download}></anf-download-status>
        <div role="alert">${this.mistake()}</div>
        ${parsed && html`${guard([this.summary], () => this.failures())}${this.remarks(parsed)}<anf-badges .parsed=${parsed} .cps=${this.cps} .linking=${this.linking}></anf-badges>`}
      </footer>
    `;
  }

  override updated(changed: PropertyValues<this>): void {
    // A browser never repeats a failed import, so the editor is not asked for while the connection may be down.
    if (!this.answering && !this.download.isPending) this.fetchEditor();
    if (!changed.has("linking")) return;
    const before = changed.get("linking");
    const { pointed, redex } = this.linking;
    const moved = (!sameSpan(before?.pointed, pointed) && pointed) || (!sameSpan(before?.redex, redex) && redex);
    if (moved) this.editor?.reveal(moved.start);
  }

  private get drawnMarks() {
    return guard([this.text, this.analysis, this.problem, this.linking, this.summary, this.answering], () =>
      this.marks(),
    );
  }

  private editable() {
    return html`<anf-editor class="body" .text=${this.text} .marks=${this.drawnMarks} .edited=${this.edited} .pointed=${this.point} .picked=${this.pick}>${standIn(this.text)}</anf-editor>`;
  }

  private fixed() {
    const draw = () =>
      html`<anf-fixed-source class="body" .text=${this.text} .outline=${this.current?.outline} .marks=${this.drawnMarks} .linking=${this.linking}></anf-fixed-source>`;
    return fixedSourcePart.render(this, draw);
  }

  private fetchEditor(): void {
    if (this.readonly) return;
    this.editorFetched ??= import("./editor.js").then(
      async () => {
        this.dispatchEvent(new Event("editor-ready"));
        this.requestUpdate();
        await this.editor?.updateComplete;
        if (this.linking.redex) this.editor?.reveal(this.linking.redex.start);
      },
      () => {
        this.editorError = "The editor could not be fetched. Check the connection, and reload the page.";
      },
    );
  }

  /** Undefined while they are about to change, which spares the editor a flicker. */
  private marks(): EditorMark[] | undefined {
    const { current, problem, linking, summary } = this;
    if (this.answering && !problem && !linking.pointed) return undefined;
    return current ? marksOf(current.parsed, linking, summary) : mistakeMarks(problem);
  }

  private mistake() {
    const { problem } = this;
    const ownError = this.editorError || this.fileError;
    const message = ownError || problem?.message;
    if (!message) return "";
    const located = !ownError && problem && "line" in problem && problem.line !== undefined;
    return html`<button class="bad" @click=${() => this.editor?.goTo(spanOf(problem)?.start ?? 0)}>
      ${icon("alert")}<span>${located ? html`<b>Line ${problem.line}, column ${problem.column}.</b> ` : ""}${prose(message)}</span>
    </button>`;
  }

  /** What a check prints could scroll by, under a verdict that looks like success. */
  private failures() {
    const [first, ...others] = this.summary?.failedChecks ?? [];
    const more = others.length > 0 ? ` ${count(others.length, "more check")} failed too.` : "";
    return (
      first &&
      html`<p class="failed" role="status">${isolatedLists(shorten(first.message, FAILURE_CHARACTERS))}${more}</p>`
    );
  }

  private remarks({ notes }: Parsed) {
    const light = (note?: Diagnostic) => () => this.linking.point(spanOf(note));
    // One of each kind: a clean-up matters more than the hundredth free variable.
    return notes
      .filter(({ code }, index) => index < MOST_REMARKS && notes.findIndex((note) => note.code === code) === index)
      .map(
        (note) =>
          html`<p class="clip" title=${isolatedText(note.message)} @pointerenter=${light(note)} @pointerleave=${light()}>${prose(note.message)}</p>`,
      );
  }

  /** Stays through a mistake, so that it does not come and go while the user types. */
  private inputBox() {
    const { input } = this;
    if (input === undefined || !this.analysis?.parsed.readsInput) return "";
    const typed = ({ target }: Event) => target instanceof HTMLTextAreaElement && this.restart({ input: target.value });
    return html`<label class="input">Input
      <textarea translate="no" spellcheck="false" autocapitalize="off" placeholder="What the program reads" rows=${input.split("\n", INPUT_ROWS).length} ?readonly=${this.readonly} .value=${live(input)} @input=${typed}></textarea>
    </label>`;
  }

  private subtermAt(offset: number | undefined): Span | undefined {
    const outline = this.current?.outline;
    const index = outline && offset !== undefined ? innermost(outline, 2, offset) : -1;
    const [start = 0, end = 0] = outline?.subarray(index * 2, index * 2 + 2) ?? [];
    return index < 0 ? undefined : { start, end };
  }

  private readonly point = (offset: number | undefined): void => this.linking.point(this.subtermAt(offset));

  private readonly pick = (offset: number | undefined, byClick: boolean): void => {
    const subterm = this.subtermAt(offset);
    if (subterm) this.linking.mark(subterm, byClick);
  };

  /** Takes a drag of files, and says whether this is one. */
  private drag(event: DragEvent, over: boolean): boolean {
    if (this.readonly || !event.dataTransfer?.types.includes("Files")) return false;
    event.preventDefault();
    this.toggleAttribute("dropping", over);
    return true;
  }

  private async choose(): Promise<void> {
    await this.open(this.chooser.files?.[0]);
    this.chooser.value = "";
  }

  private async open(file: File | undefined): Promise<void> {
    try {
      if (!file) return;
      const text = await readProgram(file);
      this.edited(text, true);
      this.restart({ dialect: dialectOfFile(file.name, text) });
      this.fileError = "";
    } catch (error) {
      this.fileError = error instanceof Error ? error.message : String(error);
    }
  }
}
