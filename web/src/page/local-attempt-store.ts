// Answers to exercises, in the browser's storage. They have keys of their own, and leave the programs their room.

import { AttemptStore } from "../exercise/attempt-store.js";
import { type Attempt, fieldsOf, readAttempt } from "../exercise/questions/attempt.js";
import { fingerprint } from "../exercise/questions/question.js";
import { SERIES } from "../exercise/series.js";
import { readStored, removeStored, storedKeys, writeStored } from "./storage.js";

const ATTEMPT = "attempt.";
/** Besides those of the series. */
const MOST_KEPT = 40;
/** Of longer answers only the latest is kept, and only for this tab. */
const LONGEST_ANSWER = 5000;
const LONG = "long-attempt";

const OF_SERIES = new Set(SERIES.map(({ question }) => ATTEMPT + fingerprint(question)));

function forgetOldest(): void {
  const others = (storedKeys() ?? []).filter((key) => key.startsWith(ATTEMPT) && !OF_SERIES.has(key));
  const dated = others.map((key) => ({ key, time: Number(fieldsOf(readStored(key)).time) || 0 }));
  for (const { key } of dated.sort((a, b) => b.time - a.time).slice(MOST_KEPT)) removeStored(key);
}

export class LocalAttemptStore extends AttemptStore {
  /** The question whose long answer is kept. */
  private long = fieldsOf(readStored(LONG, "sessionStorage")).question;

  override read(question: number): Attempt | undefined {
    const stored = question === this.long ? readStored(LONG, "sessionStorage") : readStored(ATTEMPT + question);
    return super.read(question) ?? (stored === undefined ? undefined : readAttempt(stored));
  }

  override write(question: number, attempt: Attempt): void {
    const isNew = super.read(question) === undefined;
    super.write(question, attempt);
    const isLong = attempt.answer.length > LONGEST_ANSWER;
    if (isLong || question === this.long) {
      removeStored(LONG, "sessionStorage");
      this.long = isLong ? question : undefined;
    }
    // Another tab may have solved it meanwhile.
    const score = Math.max(attempt.score, readAttempt(readStored(ATTEMPT + question)).score);
    const brief = { ...attempt, score, ...(isLong && { answer: "", checked: false }), time: Date.now() };
    const refusal = writeStored(ATTEMPT + question, JSON.stringify(brief));
    const refused = isLong ? writeStored(LONG, JSON.stringify({ ...attempt, question }), "sessionStorage") : refusal;
    this.warning = refused ? "The browser will not keep this answer. Copy it before you leave the page." : "";
    if (isNew) forgetOldest();
  }
}
