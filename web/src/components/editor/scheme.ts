import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { isBlock, lookOf } from "./keywords.js";

const ATOM = /^[^\s()[\]";'`,]+/;

/** An open bracket: where its lines are indented to, and what it has seen so far. */
interface Bracket {
  indent: number;
  awaits: "head" | "operand" | undefined;
  outer: Bracket | undefined;
}

interface State {
  bracket: Bracket | undefined;
  inString: boolean;
  commentDepth: number;
}

function inString(stream: StringStream, state: State): string {
  stream.match(/^(?:[^"\\]+|\\.?)/);
  if (stream.eat('"')) state.inString = false;
  return "string";
}

function inComment(stream: StringStream, state: State): string {
  if (stream.match("#|")) state.commentDepth++;
  else if (stream.match("|#")) state.commentDepth--;
  else stream.match(/^.[^#|]*/) || stream.next();
  return "comment";
}

/** Notes that an element of the open bracket starts at this column. */
function element(state: State, column: number, name?: string): void {
  const { bracket } = state;
  if (bracket?.awaits === "operand") state.bracket = { ...bracket, indent: column, awaits: undefined };
  else if (bracket?.awaits === "head") {
    const block = name !== undefined && isBlock(name);
    state.bracket = { ...bracket, indent: column + (block ? 1 : 0), awaits: name && !block ? "operand" : undefined };
  }
}

/** Colours words and tracks brackets. */
function token(stream: StringStream, state: State): string | null {
  if (state.inString) return inString(stream, state);
  if (state.commentDepth > 0 || stream.match("#|", false)) return inComment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^(;.*|#;)/)) return "comment";
  const column = stream.column();
  if (stream.eat(/[)\]]/)) {
    state.bracket = state.bracket?.outer;
    return "bracket";
  }
  const atom = stream.match(/^#\\.[^\s()[\]]*/) || stream.match(ATOM) ? stream.current() : undefined;
  element(state, column, atom);
  if (atom !== undefined) return lookOf(atom)?.replace("constant", "number") ?? null;
  const sign = stream.next();
  if (sign === "(" || sign === "[") state.bracket = { indent: column + 1, awaits: "head", outer: state.bracket };
  state.inString = sign === '"';
  return state.inString ? "string" : "bracket";
}

export const scheme: Extension = [
  StreamLanguage.define<State>({
    startState: () => ({ bracket: undefined, inString: false, commentDepth: 0 }),
    token,
    indent: (state) => (state.inString ? null : (state.bracket?.indent ?? 0)),
    languageData: { commentTokens: { line: ";" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: "keyword" },
      { tag: [tags.number, tags.string], class: "constant" },
      { tag: tags.comment, class: "comment" },
      { tag: tags.bracket, class: "bracket" },
    ]),
  ),
];
