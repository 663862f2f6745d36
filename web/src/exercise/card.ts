import { html, LitElement } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import type { CheckedDetail } from "../../element.js";
import type { Span } from "../api/generated.js";
import type { Editor } from "../components/editor/editor.js";
import { listingOf } from "../components/editor/fixed-source.js";
import { callback, define } from "../components/ui/define.js";
import "../components/ui/download-status.js";
import { prose } from "../components/ui/prose.js";
import { sameSpan } from "../state/linking.js";
import { Session } from "../state/session.js";
import { code, remarks } from "../styles/code.js";
import { controls } from "../styles/controls.js";
import type { EngineClient } from "../worker/client.js";
import { spanOf } from "../worker/problem.js";
import { another } from "./generate.js";
import "./run-both.js";
import { AttemptController } from "./attempt-controller.js";
import { AttemptStore } from "./attempt-store.js";
import { cardStyles } from "./card-styles.js";
import { hintsOf, refusalOf, solutionOf, verdictOf } from "./feedback.js";
import { type Question, titleOf } from "./questions/question.js";
import type { Sheet, Solution } from "./questions/sheet.js";
import { RESPONSES } from "./responses.js";
import { layersOf } from "./term.js";

/** One exercise. It sends `anf-checked` at each check, and `view-change` to ask for another question. */
@define("anf-exercise")
export class ExerciseCard extends LitElement {
  static override styles = [controls, code, remarks, cardStyles];

  @property({ attribute: false }) question!: Question;
  @property({ attribute: false }) engine!: EngineClient;
  /** Set before it is connected, if at all. */
  attemptStore = new AttemptStore();
  /** Where it stands in a series, and the way on from there. */
  @property() caption = "";
  @property(callback) next: (() => void) | undefined;

  @state() private pointed: Span | undefined;
  /** What is open below, with the sheet or the answer that it is for. */
  @state() private solved: { sheet: Sheet; solution: Solution } | undefined;
  @state() private run: { sheet: Sheet; answer: string } | undefined;
  @query("anf-editor") private editor!: Editor | null;
  @query("#result") private result!: HTMLElement | null;
  @query("h2") private heading!: HTMLElement;

  readonly session: Session = new Session(this);
  private readonly work: AttemptController = new AttemptController(this);

  private get solution(): Solution | undefined {
    return this.question.exercise.solution && this.solved?.sheet === this.work.sheet
      ? this.solved?.solution
      : undefined;
  }

  private get running(): boolean {
    const { sheet, attempt } = this.work;
    return this.run?.sheet === sheet && this.run?.answer === attempt.answer;
  }

  private get hints() {
    return this.question.exercise.hints ? (this.work.sheet?.hints.slice(0, this.work.attempt.hints) ?? []) : [];
  }

  override render() {
    const { work, solution, pick, point, check, goTo } = this;
    const { sheet, attempt, feedback, problem } = work;
    const { exercise } = this.question;
    const tries = attempt.tries > 0 ? `try ${attempt.tries}` : "";
    // A screen reader says what is added: each new verdict whole, and nothing when one grows stale.
    const verdict = feedback && keyed(feedback, verdictOf(feedback, attempt.checked ? goTo : undefined));
    const notice = this.session.slow ? "Still working…" : work.notice || this.attemptStore.warning;
    return html`<section aria-labelledby="title">
      <header>
        <h2 id="title" tabindex="-1">${titleOf(exercise)}</h2>
        <span class="muted clip">${this.caption}</span><span class="spacer"></span>
        <span class="muted tries">${sheet && sheet.rounds > 1 ? `step ${sheet.round + 1} of ${sheet.rounds}` : tries}</span>
      </header>
      <div class="question" role="group" aria-label="Question">
        <anf-term
          .listing=${sheet?.listing ?? guard([work.source], () => listingOf(work.source.text, undefined))}
          .layers=${this.layers()}
          .candidates=${sheet?.candidates ?? []}
          .point=${point}
          .pick=${pick}
        ></anf-term>
        ${sheet && html`<p>${prose(sheet.prompt)}</p>`}
      </div>
      <div class="body">
        <anf-download-status .download=${this.engine.download}></anf-download-status>
        ${problem && refusalOf(problem)}
        ${sheet && RESPONSES[exercise.kind]({ work, sheet, check, goTo, point, pick })}
        <div role="status" aria-atomic="false">${verdict}</div>
        <div aria-live="polite">${hintsOf(this.hints, sheet?.hints.length ?? 0)}</div>
        <div role="alert">${notice && html`<p class="box warn">${prose(notice)}</p>`}</div>
        ${sheet && this.buttons(sheet)}
        <div aria-live="polite">${solution && solutionOf(solution)}</div>
        ${this.running ? html`<anf-both .engine=${this.engine} .source=${work.source} .answer=${attempt.answer} .task=${exercise.task}></anf-both>` : ""}
      </div>
    </section>`;
  }

  override updated(): void {
    this.ariaBusy = String(this.work.pending);
  }

  private layers() {
    const { attempt, feedback, problem, picks } = this.work;
    const place = attempt.checked ? feedback?.place : undefined;
    const picking = this.question.exercise.kind !== "convert";
    return [
      ...layersOf("marked", picks),
      ...layersOf("found", this.solution?.spans ?? []),
      ...layersOf("redex", [this.hints.findLast(({ source }) => source)?.source]),
      ...layersOf("linked", [picking ? this.pointed : place]),
      ...layersOf("mistake", [spanOf(problem), picking ? place : undefined]),
    ];
  }

  private buttons(sheet: Sheet) {
    const { work, solution, running } = this;
    const { kind, hints, solution: offered } = this.question.exercise;
    const onward = work.correct && this.onward(sheet);
    const shown = this.hints.length;
    return html`<div class="buttons">
      <button class=${onward ? "" : "primary"} @click=${this.check}>Check</button>
      ${onward ? html`<button class="primary" @click=${() => this.turn(onward.go)}>${onward.label}</button>` : ""}
      ${hints ? html`<button aria-disabled=${shown === sheet.hints.length} @click=${this.hint}>${shown > 0 ? "Next hint" : "Hint"}</button>` : ""}
      ${kind === "convert" ? html`<button aria-expanded=${running} @click=${() => this.toggleRun(sheet)}>Run both<span class="wordy">side by side</span></button>` : ""}
      <span class="spacer"></span>
      ${offered ? html`<button aria-expanded=${solution !== undefined} @click=${() => this.toggleSolution(sheet)}>Show a solution</button>` : ""}
      <button @click=${this.another}>Another like this</button>
    </div>`;
  }

  private onward({ round, rounds }: Sheet): { label: string; go(): void } | undefined {
    if (round + 1 < rounds) return { label: "Next step →", go: () => this.work.goTo(round + 1) };
    if (this.next) return { label: "Next question →", go: this.next };
    return rounds > 1 ? { label: "Start again", go: () => this.work.goTo(0) } : undefined;
  }

  /** The button that was pressed is about to go, and what comes is read from the top. */
  private turn(go: () => void): void {
    this.pointed = undefined;
    this.heading.focus();
    go();
  }

  /** On a short screen, what a button adds would be out of sight. */
  private async reveal(part: string): Promise<void> {
    await this.updateComplete;
    this.renderRoot.querySelector(part)?.scrollIntoView({ block: "nearest" });
  }

  private readonly goTo = (offset: number): void => {
    this.editor?.goTo(offset);
    this.result?.focus();
  };

  private readonly point = (span: Span | undefined): void => {
    if (!sameSpan(span, this.pointed)) this.pointed = span;
  };

  private readonly pick = (span: Span): void => {
    const { picks } = this.work;
    const others = picks.filter((pick) => !sameSpan(pick, span));
    const toggled = others.length < picks.length ? others : [...picks, span];
    this.work.respond({ picks: this.question.exercise.kind === "spot" ? toggled : [span], none: false });
  };

  private readonly check = async (): Promise<void> => {
    const feedback = await this.work.check();
    this.reveal(".buttons");
    if (!feedback) return;
    const { verdict, headline, message = headline, mistake, remarks } = feedback;
    const { source, exercise } = this.question;
    const { answer, score, tries, hints, sawSolution } = this.work.attempt;
    const asked = { kind: exercise.kind, task: exercise.task, source, generated: exercise.seed !== undefined };
    const given = { answer, picks: this.work.picks, score, tries, hints, sawSolution };
    const detail = structuredClone({ verdict, message, mistake, remarks, ...asked, ...given });
    this.dispatchEvent(new CustomEvent<CheckedDetail>("anf-checked", { detail, bubbles: true, composed: true }));
  };

  private hint(): void {
    if (this.hints.length === this.work.sheet?.hints.length) return;
    this.work.change({ hints: this.hints.length + 1 });
    this.reveal(".buttons");
  }

  private toggleRun(sheet: Sheet): void {
    this.run = this.running ? undefined : { sheet, answer: this.work.attempt.answer };
  }

  private async toggleSolution(sheet: Sheet): Promise<void> {
    const solution = this.solution ? undefined : await this.work.perform(sheet.solution);
    this.solved = solution && { sheet, solution };
    if (solution) this.work.change({ sawSolution: true });
    this.reveal(".solution");
  }

  private async another(): Promise<void> {
    const detail = await this.work.perform((call) => another(call, this.question));
    if (detail) this.turn(() => this.dispatchEvent(new CustomEvent<Question>("view-change", { detail })));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-exercise": ExerciseCard;
  }
}
