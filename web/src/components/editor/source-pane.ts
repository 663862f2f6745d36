import { css, html, LitElement, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Diagnostic, Grammar, Parsed, Span } from "../../api/generated.js";
import { innermost, type Linking, sameSpan } from "../../state/linking.js";
import { readProgram } from "../../state/text-file.js";
import { controls } from "../../styles/controls.js";
import { panel } from "../../styles/panel.js";
import type { Problem } from "../../worker/problem.js";
import type { Analysis } from "../../worker/protocol.js";
import { isolatedText } from "../code/direction.js";
import { define } from "../ui/define.js";
import { icon } from "../ui/icons.js";
import { prose } from "../ui/prose.js";
import "./editor.js";
import type { Editor } from "./editor.js";
import type { EditorMark } from "./marks.js";

const GRAMMARS: Record<Grammar, string> = {
  monadic: "monadic",
  anf: "ANF",
  "strict-anf": "strict ANF",
  abnf: "AB-normal",
  rco: "RCO",
};
const MOST_REMARKS = 500;

function placeOf(problem: Problem | undefined): Span | undefined {
  if (!problem || !("start" in problem) || problem.start === undefined) return undefined;
  return { start: problem.start, end: problem.end ?? problem.start };
}

function marked(look: EditorMark["look"], span: Span | undefined, message = ""): EditorMark[] {
  return span ? [{ start: span.start, end: span.end, look, message }] : [];
}

/** The editor, with what the engine says of its text: a mistake, or the grammars that it fits. */
@define("anf-source-pane")
export class SourcePane extends LitElement {
  static override styles = [
    controls,
    panel,
    css`
      :host([dropping]) { outline: 2px dashed var(--accent); }
      footer { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px; overflow-wrap: anywhere; }
      footer p { margin: 0; }
      .badges { display: flex; flex-wrap: wrap; gap: 0 4px; }
      .badges button { min-height: 24px; padding: 0; border: 0; background: none; }
      .badges .misfit { background: var(--track); color: var(--muted); }
      .badges [aria-pressed="true"] .chip { outline: 1px solid var(--edge); }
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
  @property({ attribute: false }) linking!: Linking;
  @property({ attribute: false }) edited: (text: string, replaced: boolean) => void = () => {};

  @state() private fileError = "";
  /** The grammar whose badge was picked. */
  @state() private asked: Grammar | undefined;
  @query("anf-editor") private editor!: Editor;
  @query("input") private chooser!: HTMLInputElement;

  constructor() {
    super();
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
    return !this.problem && this.analysis?.source === this.text ? this.analysis : undefined;
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("text")) this.fileError = "";
  }

  override render() {
    const opener = html`
      <button class="quiet" @click=${() => this.chooser.click()}>Open file</button>
      <input type="file" hidden @change=${this.choose} />
    `;
    return html`
      <header><h2>Source</h2><span class="spacer"></span><slot></slot>${this.readonly || this.embedded ? "" : opener}</header>
      <anf-editor
        class="body"
        .text=${this.text}
        .readonly=${this.readonly}
        .marks=${guard([this.text, this.analysis, this.problem, this.linking], () => this.marks())}
        .edited=${this.edited}
        .pointed=${this.point}
      ></anf-editor>
      <footer>
        <div role="alert">${this.mistake()}</div>
        ${!this.problem && this.analysis ? this.findings(this.analysis.parsed) : ""}
      </footer>
    `;
  }

  override updated(changed: PropertyValues<this>): void {
    if (!changed.has("linking")) return;
    const before = changed.get("linking");
    const { pointed, redex } = this.linking;
    const moved = (!sameSpan(before?.pointed, pointed) && pointed) || (!sameSpan(before?.redex, redex) && redex);
    if (moved) this.editor.reveal(moved.start);
  }

  private marks(): EditorMark[] {
    const { current, problem, linking } = this;
    if (!current) return marked("mistake", placeOf(problem), problem?.message);
    return [
      ...marked("redex", linking.redex),
      ...marked("linked", linking.pointed),
      ...current.parsed.notes.slice(0, MOST_REMARKS).flatMap((note) => marked("remark", placeOf(note), note.message)),
    ];
  }

  private mistake() {
    const { problem, fileError } = this;
    const message = fileError || problem?.message;
    if (!message) return "";
    const located = !fileError && problem && "line" in problem && problem.line !== undefined;
    return html`<button class="bad" @click=${() => this.editor.goTo(placeOf(problem)?.start ?? 0)}>
      ${icon("alert")}<span>${located ? html`<b>Line ${problem.line}, column ${problem.column}.</b> ` : ""}${prose(message)}</span>
    </button>`;
  }

  private findings({ grammars, misfits, notes }: Parsed) {
    const misfit = misfits.find(({ grammar }) => grammar === this.asked) ?? misfits[0];
    const light = (diagnostic?: Diagnostic) => () => this.linking.point(placeOf(diagnostic));
    // One of each kind: a clean-up matters more than the hundredth free variable.
    const remarks = notes.filter(
      ({ code }, index) => index < MOST_REMARKS && notes.findIndex((note) => note.code === code) === index,
    );
    return html`
      ${remarks.map((note) => html`<p class="clip" title=${isolatedText(note.message)} @pointerenter=${light(note)} @pointerleave=${light()}>${prose(note.message)}</p>`)}
      <div class="badges" role="group" aria-label="Grammars">
        ${grammars.map((grammar) => html`<span class="picker"><span class="chip good">✓ ${GRAMMARS[grammar]}</span></span>`)}
        ${misfits.map(({ grammar, reason }) => {
          const ask = () => {
            this.asked = grammar;
            light(reason)();
          };
          return html`<button aria-pressed=${grammar === misfit?.grammar} @click=${ask} @focus=${ask} @pointerenter=${ask} @blur=${light()} @pointerleave=${light()}>
            <span class="chip misfit">not ${GRAMMARS[grammar]}</span>
          </button>`;
        })}
      </div>
      ${misfit && html`<p class="clip" title=${isolatedText(misfit.reason.message)}>${prose(misfit.reason.message)}</p>`}
    `;
  }

  private readonly point = (offset: number | undefined): void => {
    const outline = this.current?.outline;
    const index = outline && offset !== undefined ? innermost(outline, 2, offset) : -1;
    const [start = 0, end = 0] = outline?.subarray(index * 2, index * 2 + 2) ?? [];
    this.linking.point(index < 0 ? undefined : { start, end });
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
      if (file) this.edited(await readProgram(file), true);
      this.fileError = "";
    } catch (error) {
      this.fileError = error instanceof Error ? error.message : String(error);
    }
  }
}
