import { css, html, LitElement, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { define } from "../components/ui/define.js";
import { icon } from "../components/ui/icons.js";
import { prose } from "../components/ui/prose.js";
import { picker, segments } from "../components/ui/widgets.js";
import { generated } from "../exercise/generate.js";
import "../exercise/card.js";
import { fingerprint, KINDS, type Question, questionOf, taskPicker } from "../exercise/questions/question.js";
import { type Lesson, SERIES } from "../exercise/series.js";
import { decodeFragment, encodeFragment } from "../link/link.js";
import { Session } from "../state/session.js";
import type { Exercise, View } from "../state/view.js";
import { controls } from "../styles/controls.js";
import type { EngineClient } from "../worker/client.js";
import { problemOf } from "../worker/problem.js";
import { LocalAttemptStore } from "./local-attempt-store.js";
import { readStored, writeStored } from "./storage.js";

const WAYS = [
  { name: "series", title: "Graded series" },
  { name: "endless", title: "Endless" },
] as const;
const LEVELS = [
  { name: "1", title: "Calls", level: 1 },
  { name: "2", title: "Let and if", level: 2 },
  { name: "3", title: "Everything", level: 3 },
] as const;
const CHAPTERS = [...new Set(SERIES.map(({ chapter }) => chapter))];
/** The key of the question of the series, or of the endless terms, that was last on show. */
const LAST = "practice";
/** A link can claim a seed for a question of any size. */
const LONGEST_LAST = 2000;

const attemptStore = new LocalAttemptStore();
const isSolved = ({ question }: Lesson) => attemptStore.read(fingerprint(question))?.score === 1;
const labelOf = (lesson: Lesson) =>
  `${SERIES.indexOf(lesson) + 1}. ${lesson.title}${isSolved(lesson) ? " (solved)" : ""}`;
const firstUnsolved = () => SERIES.find((lesson) => !isSolved(lesson)) ?? SERIES[0];

/** Where "Practise" leads: to where the student left off. */
export function resumed(): View | undefined {
  try {
    const last = decodeFragment(readStored(LAST) ?? "");
    if (last?.exercise) return last;
  } catch {
    // The series will do.
  }
  return firstUnsolved()?.question;
}

/** An exercise on the page, under the ways to others. It sends `view-change` to ask for one. */
@define("anf-practice")
export class Practice extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; width: 100%; max-width: 860px; margin: 14px auto 0; }
      nav { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; margin-bottom: 12px; }
      .chapters { display: flex; flex-basis: 100%; flex-wrap: wrap; justify-content: space-between; gap: 6px 14px; }
      .chapter > span { display: block; margin: 2px 0 3px; color: var(--muted); font-size: 12px; }
      .chapter > div { display: flex; gap: 4px; }
      .chapter button { position: relative; width: 34px; padding: 0; font-variant-numeric: tabular-nums; }
      .chapter button.good { border-color: transparent; background: var(--good-wash); }
      .chapter button[aria-current="true"] { border: 2px solid var(--accent); font-weight: 700; }
      .chapter .icon { position: absolute; top: -4px; right: -3px; width: 13px; height: 13px; padding: 2px; border-radius: 50%; background: var(--good); color: var(--panel); stroke-width: 3; }
      p { margin: 0 0 12px; padding: 6px 10px; border-radius: 7px; }
      .picker.lessons { display: none; }
      @media (max-width: 575px) {
        :host { margin-top: 8px; }
        .chapters { display: none; }
        .picker.lessons { display: flex; flex-basis: 100%; justify-content: space-between; }
      }
      @media print { nav { display: none; } }
    `,
  ];

  @property({ attribute: false }) question!: Question;
  @property({ attribute: false }) engine!: EngineClient;
  @state() private problem = "";
  private readonly session: Session = new Session(this);
  /** Its index in the series, or -1. */
  private index = -1;
  private generating: AbortController | undefined;

  private get way() {
    return this.index >= 0 ? "series" : this.question.exercise.seed === undefined ? undefined : "endless";
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("question")) return;
    // A term that is still awaited must not replace a question that the student has chosen since.
    this.generating?.abort();
    const key = fingerprint(this.question);
    const { level, seed } = this.question.exercise;
    // A lecturer's term, or one of the endless, may happen to be one of the series.
    const isThis = ({ question }: Lesson) => fingerprint(question) === key && question.exercise.level === level;
    this.index = seed === undefined ? SERIES.findIndex(isThis) : -1;
    this.problem = "";
    const fragment = this.way && encodeFragment(this.question);
    if (fragment && fragment.length <= LONGEST_LAST) writeStored(LAST, fragment);
  }

  override render() {
    const { way, index } = this;
    const { level, seed } = this.question.exercise;
    const pick = (name: "series" | "endless") =>
      name !== way && (name === "series" ? this.go(firstUnsolved()?.question) : this.generate({}));
    const next = SERIES[index + 1];
    const onward = () => (next ? this.go(next.question) : this.generate({}));
    const captions = { series: `${index + 1}. ${SERIES[index]?.title}`, endless: `Level ${level ?? 1}, no. ${seed}` };
    return html`<nav aria-label="Practice">
        ${segments({ label: "Practise with", choices: WAYS, value: way, pick })}
        ${way === "series" ? this.series() : way === "endless" ? this.endless() : ""}
      </nav>
      ${this.problem && html`<p class="bad" role="alert">${prose(this.problem)}</p>`}
      <anf-exercise
        .attemptStore=${attemptStore}
        .engine=${this.engine}
        .question=${this.question}
        .caption=${way ? captions[way] : ""}
        .next=${way === "series" ? onward : undefined}
        @view-change=${({ detail }: CustomEvent<Question>) => this.go(detail)}
        @anf-checked=${() => this.requestUpdate()}
      ></anf-exercise>`;
  }

  private series() {
    const button = (lesson: Lesson) => {
      const [index, solved] = [SERIES.indexOf(lesson), isSolved(lesson)];
      const label = labelOf(lesson);
      return html`<button class=${solved ? "good" : ""} aria-current=${index === this.index} aria-label=${label} title=${label} @click=${() => this.go(lesson.question)}>${index + 1}${solved ? icon("check") : ""}</button>`;
    };
    const chapter = (name: string) => html`<div class="chapter" role="group" aria-label=${name}>
      <span aria-hidden="true">${name}</span><div>${SERIES.filter(({ chapter }) => chapter === name).map(button)}</div>
    </div>`;
    const choices = SERIES.map((lesson, index) => ({
      name: `${index}`,
      title: labelOf(lesson),
      group: lesson.chapter,
    }));
    const pick = (index: string) => this.go(SERIES[Number(index)]?.question);
    return html`<span class="spacer"></span>
      <span class="muted">${SERIES.filter(isSolved).length} of ${SERIES.length} solved</span>
      <div class="chapters">${CHAPTERS.map(chapter)}</div>
      ${picker(`Question ${this.index + 1} of ${SERIES.length}`, { label: "Question of the series", choices, value: `${this.index}`, pick }, "button lessons")}`;
  }

  private endless() {
    const { kind, task, level = 1 } = this.question.exercise;
    const setLevel = (picked: string) => this.generate({ level: LEVELS.find(({ name }) => name === picked)?.level });
    const kindTitle = KINDS.find(({ name }) => name === kind)?.title ?? "";
    return html`<span class="spacer"></span>
      ${picker(kindTitle, { label: "Kind of exercise", choices: KINDS, value: kind, pick: (kind) => this.generate({ kind }) }, "button")}
      ${kind === "predict" ? "" : taskPicker(task, (task) => this.generate({ task }))}
      ${segments({ label: "Level", choices: LEVELS, value: `${level}`, pick: setLevel })}`;
  }

  /** Goes to a new term: as the present one if that is one of the endless, but for what is given. */
  private async generate(part: Partial<Exercise>): Promise<void> {
    const { exercise } = this.way === "endless" ? this.question : questionOf("", {});
    const wanted = { ...exercise, ...part };
    const seed = Math.floor(Math.random() * 10_000);
    this.generating?.abort();
    const job = new AbortController();
    this.generating = job;
    try {
      this.go(await this.session.perform((call) => generated(call, wanted, wanted.level ?? 1, seed), job));
    } catch (error) {
      const { code, message } = problemOf(error);
      if (code !== "stopped" && code !== "download") this.problem = message;
    }
  }

  private go(detail: Question | undefined): void {
    if (detail) this.dispatchEvent(new CustomEvent<Question>("view-change", { detail }));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-practice": Practice;
  }
}
