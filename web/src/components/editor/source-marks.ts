// What is drawn on the source, in the editor and in a read-only figure alike.
import type { Parsed, Span, Summary } from "../../api/generated.js";
import type { Linking } from "../../state/linking.js";
import { hasMoreThanAnswer } from "../../state/transcript.js";
import { shorten } from "../../text/format.js";
import { type Problem, spanOf } from "../../worker/problem.js";
import type { EditorMark } from "./marks.js";

export const MOST_REMARKS = 500;
const VALUE_CHARACTERS = 60;

function marked(look: EditorMark["look"], span: Span | undefined, message = ""): EditorMark[] {
  return span ? [{ start: span.start, end: span.end, look, message }] : [];
}

export function mistakeMarks(problem: Problem | undefined): EditorMark[] {
  return marked("mistake", spanOf(problem), problem?.message);
}

export function marksOf({ notes }: Parsed, linking: Linking, summary: Summary | undefined): EditorMark[] {
  const values = summary && hasMoreThanAnswer(summary) ? summary.values : [];
  return [
    ...marked("marked", linking.marked),
    ...marked("redex", linking.redex),
    ...marked("linked", linking.pointed),
    ...notes.slice(0, MOST_REMARKS).flatMap((note) => marked("remark", spanOf(note), note.message)),
    ...values.flatMap(({ source, value }) => marked("value", source, shorten(value, VALUE_CHARACTERS))),
  ];
}
