import type { Call } from "../state/session.js";
import type { Exercise } from "../state/view.js";
import { fingerprint, type Question, questionOf } from "./questions/question.js";

const LEVELS = [1, 2, 3] as const;
const SEEDS = 2 ** 31;
/** Two seeds may give one term, most often at the first level. */
const TRIES = 5;

/** The term of a seed, as a question. */
export async function generated(call: Call, exercise: Exercise, level: 1 | 2 | 3, seed: number): Promise<Question> {
  const { kind, task, hints, solution } = exercise;
  const source = await call("practice", { kind, task, level, seed: seed % SEEDS });
  return questionOf(source, { kind, task, hints, solution, level, seed: seed % SEEDS });
}

/** The next of a sequence of questions, which is the same for everyone who starts from this one. */
export async function another(call: Call, question: Question): Promise<Question> {
  const { source, dialect, exercise } = question;
  const like = exercise.level ?? (await call("level", { text: source, dialect }));
  const level = LEVELS.find((level) => level === like) ?? 1;
  const seed = exercise.seed ?? fingerprint(question);
  for (let ahead = 1; ; ahead++) {
    const next = await generated(call, exercise, level, seed + ahead);
    if (next.source !== source || ahead === TRIES) return next;
  }
}
