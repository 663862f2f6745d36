import type { ReactiveController, ReactiveElement } from "lit";
import type { Span } from "../api/generated.js";
import { sameSpan } from "../state/linking.js";
import { Query } from "../state/query.js";
import type { Call, Session } from "../state/session.js";
import { withPlainLineEnds } from "../state/text-file.js";
import { problemOf } from "../worker/problem.js";
import type { Source } from "../worker/protocol.js";
import type { AttemptStore } from "./attempt-store.js";
import { type Attempt, newAttempt, type Response } from "./questions/attempt.js";
import { convertSheet } from "./questions/convert.js";
import { predictSheet } from "./questions/predict.js";
import { fingerprint, type Question } from "./questions/question.js";
import type { Feedback, Sheet } from "./questions/sheet.js";
import { spotSheet } from "./questions/spot.js";

const SHEETS = { convert: convertSheet, spot: spotSheet, predict: predictSheet };
const WIDTH = { phone: 40, wide: 72 };
const PHONE_PIXELS = 640;

type Host = ReactiveElement & { question: Question; attemptStore: AttemptStore; session: Session };

/** A student at work on the host's question: the sheet, the attempt, and what the last check said. */
export class AttemptController implements ReactiveController {
  /** The question's fingerprint. */
  key = -1;
  source: Source = { text: "", dialect: undefined };
  attempt = newAttempt();
  /** It stays while the response is changed, since that is when it is read. */
  feedback: Feedback | undefined;
  /** Why the last thing that was asked for did not happen. */
  notice = "";
  private readonly host: Host;
  private readonly loading: Query<[Source, number], { source: Source; sheet: Sheet }>;
  private opened: Question | undefined;
  private listening = new AbortController();
  private job: AbortController | undefined;

  constructor(host: Host) {
    this.host = host;
    host.addController(this);
    this.loading = new Query(
      host,
      () => [this.source, this.attempt.round],
      async (call, source, round) => {
        const { kind, task } = host.question.exercise;
        const width = host.clientWidth < PHONE_PIXELS ? WIDTH.phone : WIDTH.wide;
        return { source, sheet: await SHEETS[kind](call, { source, task, round, width }) };
      },
    );
  }

  get sheet(): Sheet | undefined {
    const { value } = this.loading;
    return value?.source === this.source ? value.sheet : undefined;
  }

  /** Why the question cannot be asked. A failed download has a message of its own. */
  get problem() {
    const { pending, problem } = this.loading;
    return pending || problem?.code === "download" ? undefined : problem;
  }

  get pending(): boolean {
    return this.loading.pending || this.job !== undefined;
  }

  get correct(): boolean {
    return this.attempt.checked && this.feedback?.verdict === "correct";
  }

  /** Those that the sheet offers. A kept attempt may name any. */
  get picks(): Span[] {
    return this.sheet?.candidates.filter((span) => this.attempt.picks.some((pick) => sameSpan(pick, span))) ?? [];
  }

  hostConnected(): void {
    this.listening = new AbortController();
    this.host.attemptStore.addEventListener("restore", () => this.open(), { signal: this.listening.signal });
  }

  hostDisconnected(): void {
    this.listening.abort();
  }

  hostUpdate(): void {
    const { question } = this.host;
    if (question === this.opened) return;
    this.opened = question;
    if (fingerprint(question) === this.key) return;
    this.key = fingerprint(question);
    this.source = { text: withPlainLineEnds(question.source), dialect: question.dialect };
    this.open();
  }

  /** A verdict is never taken from what was kept: the response is marked again. */
  hostUpdated(): void {
    if (this.attempt.checked && !this.feedback && !this.notice && this.sheet && !this.pending) this.mark(this.sheet);
  }

  change(part: Partial<Attempt>): void {
    this.attempt = { ...this.attempt, ...part };
    this.host.attemptStore.write(this.key, this.attempt);
    this.tell();
  }

  respond(part: Partial<Response>): void {
    this.cancel();
    this.change({ ...part, checked: false });
  }

  /** Marks the response as a try. Gives nothing if it was not marked. */
  async check(): Promise<Feedback | undefined> {
    const { sheet } = this;
    const feedback = sheet && !this.loading.pending ? await this.mark(sheet) : undefined;
    if (!sheet || !feedback) return undefined;
    const { tries, score, checked } = this.attempt;
    const earned = feedback.verdict === "correct" ? (sheet.round + 1) / sheet.rounds : 0;
    this.change({ checked: true, tries: tries + Number(!checked), score: Math.max(score, earned) });
    return feedback;
  }

  /** Turns to a step of a prediction. */
  goTo(round: number): void {
    this.feedback = undefined;
    this.respond({ answer: "", picks: [] });
    this.change({ round, hints: 0 });
  }

  /** Does one thing in the engine. A change of the response or of the question takes its place. */
  async perform<T>(work: (call: Call) => Promise<T>): Promise<T | undefined> {
    this.cancel();
    const job = new AbortController();
    this.job = job;
    this.host.requestUpdate();
    const result = await this.host.session.perform(work, job).catch((error) => {
      if (this.job === job) this.notice = problemOf(error).message;
      return undefined;
    });
    if (this.job !== job) return undefined;
    this.job = undefined;
    this.host.requestUpdate();
    return result;
  }

  private async mark(sheet: Sheet): Promise<Feedback | undefined> {
    const response = { ...this.attempt, picks: this.picks };
    this.notice = sheet.lacking(response) ?? "";
    this.host.requestUpdate();
    if (this.notice) return undefined;
    return this.perform(async (call) => {
      this.feedback = await sheet.mark(call, response);
      return this.feedback;
    });
  }

  private cancel(): void {
    this.job?.abort();
    this.job = undefined;
    this.notice = "";
  }

  private open(): void {
    this.cancel();
    this.attempt = this.host.attemptStore.read(this.key) ?? newAttempt(this.host.question.exercise.answer);
    this.feedback = undefined;
    this.tell();
  }

  private tell(): void {
    this.host.dispatchEvent(new CustomEvent<Attempt>("attempt-change", { detail: this.attempt }));
    this.host.requestUpdate();
  }
}
