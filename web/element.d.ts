/** `<anf-playground>`, which importing this module defines. Its attributes and children say what it shows. */
export class AnfPlayground extends HTMLElement {}

/** A range of UTF-16 offsets. */
interface Span {
  start: number;
  end: number;
}

/** The `detail` of `anf-checked`, which an exercise sends each time that the student has an answer checked. */
export interface CheckedDetail {
  verdict: "correct" | "wrong" | "undecided";
  /** What the student is told, with code in backquotes. */
  message: string;
  /** Of a wrong conversion. Its place is in the answer. */
  mistake: (Span & { kind: string; message: string; line: number; column: number }) | undefined;
  remarks: (Span & { kind: string; message: string })[];
  kind: "convert" | "spot" | "predict";
  task: string;
  /** The question, and whether it came from "Another like this". */
  source: string;
  generated: boolean;
  answer: string;
  picks: Span[];
  /** The best so far on this question, from 0 to 1. */
  score: number;
  tries: number;
  /** How many hints are on show. */
  hints: number;
  sawSolution: boolean;
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-playground": AnfPlayground;
  }

  interface GlobalEventHandlersEventMap {
    "anf-checked": CustomEvent<CheckedDetail>;
  }
}
