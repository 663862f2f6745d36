import type { Attempt } from "./questions/attempt.js";

/**
 * A student's attempts, by the fingerprints of their questions, for as long as the page is open.
 * One that also keeps them elsewhere sends `restore` when an attempt comes back late.
 */
export class AttemptStore extends EventTarget {
  /** Why the last attempt would not survive a reload, where it should. */
  warning = "";
  private readonly attempts = new Map<number, Attempt>();

  read(question: number): Attempt | undefined {
    return this.attempts.get(question);
  }

  write(question: number, attempt: Attempt): void {
    this.attempts.set(question, attempt);
  }
}
