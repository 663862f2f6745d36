import { type EditorState, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Span } from "../../api/generated.js";
import { isolatedText } from "../../text/direction.js";

/** A highlight of more lines than this is drawn in one piece, indentation and all. */
const MOST_LINES_TRIMMED = 200;

export interface EditorMark extends Span {
  look: "redex" | "linked" | "marked" | "mistake" | "remark" | "found" | "value";
  message?: string;
}

const setMarks = StateEffect.define<DecorationSet>();

/** The value of a top-level expression, after it. A style draws it, so it is never copied as part of the program. */
class Value extends WidgetType {
  private readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  override eq(other: Value): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    const value = Object.assign(document.createElement("span"), { className: "value", ariaHidden: "true" });
    value.dataset.value = isolatedText(this.text);
    return value;
  }
}

function ranges({ doc }: EditorState, { start, end, look, message }: EditorMark): Range<Decoration>[] {
  if (look === "value")
    return [Decoration.widget({ widget: new Value(message ?? ""), side: 1 }).range(Math.min(end, doc.length))];
  // A mistake at the very end is shown on the last character.
  const from = Math.max(0, Math.min(start, doc.length - 1));
  const to = Math.min(Math.max(end, from + 1), doc.length);
  const attributes: Record<string, string> = message ? { title: isolatedText(message) } : {};
  const mark = (continued: boolean) => Decoration.mark({ class: continued ? `${look} continued` : look, attributes });
  const [first, last] = [doc.lineAt(from).number, doc.lineAt(to).number];
  if (last - first > MOST_LINES_TRIMMED) return [mark(last > first).range(from, to)];
  return Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index)).flatMap((line) => {
    const lineFrom = Math.max(from, line.to - line.text.trimStart().length);
    const lineTo = Math.min(to, line.to);
    return lineFrom < lineTo ? [mark(line.number > first).range(lineFrom, lineTo)] : [];
  });
}

/** Draws the marks last given to `showMarks`, and moves them along with the text. */
export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

/** `RangeSet.eq` would compare only the widgets. */
function isSame(one: DecorationSet, other: DecorationSet): boolean {
  const [a, b] = [one.iter(), other.iter()];
  for (; a.value && b.value; a.next(), b.next())
    if (a.from !== b.from || a.to !== b.to || !a.value.eq(b.value)) return false;
  return a.value === b.value;
}

/** Each update of the editor lays the page out, so one that would change nothing is left out. */
export function showMarks(view: EditorView, wanted: readonly EditorMark[]): void {
  const next = Decoration.set(
    wanted.flatMap((mark) => ranges(view.state, mark)),
    true,
  );
  if (!isSame(view.state.field(marks), next)) view.dispatch({ effects: setMarks.of(next) });
}
