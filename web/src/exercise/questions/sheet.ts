import type { Checked, Hint, Listing, Span, Task } from "../../api/generated.js";
import type { Call } from "../../state/session.js";
import type { Source } from "../../worker/protocol.js";
import type { Response } from "./attempt.js";

export interface SheetOptions {
  source: Source;
  task: Task;
  round: number;
  /** For the code in hints and solutions. */
  width: number;
}

export interface Feedback extends Checked {
  message?: string | undefined;
  /** The subterm of the question that is at fault, or that the fault concerns. */
  place?: Span | undefined;
}

export interface Solution {
  message: string;
  listing?: Listing;
  /** In the question. */
  spans?: Span[];
}

/** A question as it is put to the student, with the ways to mark it. Each kind of exercise makes one. */
export interface Sheet {
  prompt: string;
  listing: Listing;
  /** The subterms of the listing that can be picked. */
  candidates: Span[];
  /** The step that this asks about, and how many are asked about in all. */
  round: number;
  rounds: number;
  hints: Hint[];
  /** What a response needs before it is worth marking. */
  lacking(response: Response): string | undefined;
  mark(call: Call, response: Response): Promise<Feedback>;
  solution(call: Call): Promise<Solution>;
}
