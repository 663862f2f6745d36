// The SPLICE iframe protocol: https://cssplice.org/slcp/iframe-protocol-specification.html

import { AttemptStore } from "../exercise/attempt-store.js";
import { type Attempt, fieldsOf, readAttempt } from "../exercise/questions/attempt.js";

/** A host need not answer. Until it has had this long, a report might overwrite what it holds. */
const PATIENCE_MS = 3000;
/** Hosts store and log every report, so typing is reported only at rest. */
const REST_MS = 2000;

function post(message: object): string {
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  // A sandboxed frame cannot know its host's origin.
  parent.postMessage({ ...message, message_id: id }, "*");
  return id;
}

/** Has the page around the frame keep the attempt at one question, and its score. Other questions do not count. */
export class HostedAttemptStore extends AttemptStore {
  private readonly question: number;
  private readonly life = new AbortController();
  private waiting = true;
  private owed = false;
  private rest: ReturnType<typeof setTimeout> | undefined;

  constructor(question: number) {
    super();
    this.question = question;
    const { signal } = this.life;
    let request: string | undefined = post({ subject: "SPLICE.getState" });
    const receive = ({ source, data }: MessageEvent<unknown>) => {
      const { subject, message_id, state } = fieldsOf(data);
      if (source !== parent || subject !== "SPLICE.getState.response" || !request || message_id !== request) return;
      request = undefined;
      this.restore(fieldsOf(state));
      this.stopWaiting();
    };
    addEventListener("message", receive, { signal });
    for (const leaving of ["blur", "pagehide"]) addEventListener(leaving, () => this.report(), { signal });
    setTimeout(() => signal.aborted || this.stopWaiting(), PATIENCE_MS);
  }

  override write(question: number, attempt: Attempt): void {
    const before = this.read(question);
    super.write(question, attempt);
    if (question !== this.question) return;
    this.owed = true;
    clearTimeout(this.rest);
    const isTyping =
      attempt.answer !== (before?.answer ?? "") || attempt.picks.length + (before?.picks.length ?? 0) > 0;
    if (isTyping && !attempt.checked) this.rest = setTimeout(() => this.report(), REST_MS);
    else this.report();
  }

  /** The frame is going on to another question. */
  close(): void {
    this.report();
    this.life.abort();
  }

  /** What the student has done in the meantime stays, but a better score is not lost. */
  private restore(state: Record<string, unknown>): void {
    if (state.question !== this.question) return;
    const [kept, present] = [readAttempt(state), this.read(this.question)];
    const score = Math.max(kept.score, present?.score ?? 0);
    const sawSolution = kept.sawSolution || present?.sawSolution === true;
    const hasResponded = present && (present.answer !== "" || present.picks.length > 0 || present.none);
    super.write(this.question, { ...(hasResponded ? present : kept), score, sawSolution });
    this.owed = present !== undefined;
    this.dispatchEvent(new Event("restore"));
  }

  private stopWaiting(): void {
    this.waiting = false;
    this.report();
  }

  private report(): void {
    const attempt = this.read(this.question);
    if (this.waiting || !this.owed || !attempt) return;
    this.owed = false;
    post({
      subject: "SPLICE.reportScoreAndState",
      score: attempt.score,
      state: { question: this.question, ...attempt },
    });
  }
}
