// Answers to exercises, in the browser's storage. They have keys of their own, and leave the programs their room.

import { Notebook } from "../exercise/notebook.js";
import { type Attempt, fieldsOf, readAttempt } from "../exercise/questions/attempt.js";
import { fingerprint } from "../exercise/questions/question.js";
import { SERIES } from "../exercise/series.js";
import { forget, recall, remember, storedKeys } from "./storage.js";

const ATTEMPT = "attempt.";
/** Besides those of the series. */
const MOST_KEPT = 40;
/** Of longer answers only the latest is kept, and only for this tab. */
const LONGEST_ANSWER = 5000;
const LONG = "long-attempt";

const OF_SERIES = new Set(SERIES.map(({ question }) => ATTEMPT + fingerprint(question)));

function forgetOldest(): void {
  const others = (storedKeys() ?? []).filter((key) => key.startsWith(ATTEMPT) && !OF_SERIES.has(key));
  const dated = others.map((key) => ({ key, time: Number(fieldsOf(recall(key)).time) || 0 }));
  for (const { key } of dated.sort((a, b) => b.time - a.time).slice(MOST_KEPT)) forget(key);
}

export class KeptAttempts extends Notebook {
  /** The question whose long answer is kept. */
  private long = fieldsOf(recall(LONG, "sessionStorage")).question;

  override read(question: number): Attempt | undefined {
    const stored = question === this.long ? recall(LONG, "sessionStorage") : recall(ATTEMPT + question);
    return super.read(question) ?? (stored === undefined ? undefined : readAttempt(stored));
  }

  override write(question: number, attempt: Attempt): void {
    const isNew = super.read(question) === undefined;
    super.write(question, attempt);
    const isLong = attempt.answer.length > LONGEST_ANSWER;
    if (isLong || question === this.long) {
      forget(LONG, "sessionStorage");
      this.long = isLong ? question : undefined;
    }
    // Another tab may have solved it meanwhile.
    const score = Math.max(attempt.score, readAttempt(recall(ATTEMPT + question)).score);
    const brief = { ...attempt, score, ...(isLong && { answer: "", checked: false }), time: Date.now() };
    const refusal = remember(ATTEMPT + question, JSON.stringify(brief));
    const refused = isLong ? remember(LONG, JSON.stringify({ ...attempt, question }), "sessionStorage") : refusal;
    this.warning = refused ? "The browser will not keep this answer. Copy it before you leave the page." : "";
    if (isNew) forgetOldest();
  }
}
