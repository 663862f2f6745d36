import { history, historyKeymap, indentSelection, isolateHistory, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type ChangeSet, EditorState } from "@codemirror/state";
import { EditorView, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { code, remarks } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { Finder, finderStyles } from "../code/finder.js";
import { define } from "../ui/define.js";
import { isolates } from "./isolates.js";
import { type EditorMark, marks, showMarks } from "./marks.js";
import { scheme } from "./scheme.js";

/** CodeMirror may leave out part of a text that is longer than this. */
const ALWAYS_DRAWN = { lines: 40, characters: 2000 };

/** The text editor. Tab is left to the browser, so the keyboard is never trapped. */
@define("anf-editor")
export class Editor extends LitElement {
  static override styles = [
    controls,
    code,
    remarks,
    finderStyles,
    css`
      :host { position: relative; display: flex; flex-direction: column; min-height: 0; }
      :host .cm-editor { flex: 1 1 auto; min-height: 0; max-height: var(--tallest, none); }
      :host .cm-editor.cm-focused { outline: 2px solid var(--accent); outline-offset: -2px; border-radius: 3px; }
      :host .cm-editor .cm-scroller { font: var(--code-size)/1.52 var(--mono); font-variant-ligatures: none; overflow: auto; scrollbar-width: thin; }
      :host .cm-editor .cm-content { padding: var(--inset-y, 8px) 0; caret-color: var(--ink); }
      :host .cm-editor .cm-line { padding: 0 6px 0 12px; }
      :host .cm-editor .cm-placeholder { color: var(--muted); }
      :host .cm-editor.cm-focused .cm-matchingBracket { background: none; font-weight: 700; outline: 1px solid var(--edge); }
      .cm-content:focus-visible { outline: none; }
      @media print {
        :host { display: block; }
        :host .cm-editor.cm-focused { outline: none; }
        :host .cm-editor .cm-scroller { overflow: visible; }
      }
      /* Phones zoom in on a field with smaller type. */
      @media (pointer: coarse) and (max-width: 600px) { :host .cm-editor .cm-scroller { font-size: 16px; line-height: 22px; } }
    `,
  ];

  @property() label = "Source program";
  @property() placeholder = "Type a program, such as (+ (* 2 3) 4)";
  @property({ attribute: false }) text = "";
  @property({ attribute: false }) marks: readonly EditorMark[] | undefined;
  /** Told the new text, and whether it took the place of all of the old. */
  @property({ attribute: false }) edited: (text: string, replaced: boolean) => void = () => {};
  /** Told the offset of the character under the pointer or beside the cursor, and when there is none. */
  @property({ attribute: false }) pointed: (offset: number | undefined) => void = () => {};
  /** Told such an offset at a click, and at Ctrl + Enter. */
  @property({ attribute: false }) picked: (offset: number | undefined, byClick: boolean) => void = () => {};

  private view: EditorView | undefined;
  private parked: EditorState | undefined;
  private known = "";
  private readonly finder = new Finder(this, ({ start, end }) =>
    this.view?.dispatch({ selection: { anchor: start, head: end }, scrollIntoView: true }),
  );

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.parked = this.view?.state;
    this.view?.destroy();
    this.view = undefined;
  }

  /** Puts the cursor at an offset, in sight. */
  goTo(offset: number): void {
    this.view?.dispatch({ selection: { anchor: Math.min(offset, this.view.state.doc.length) }, scrollIntoView: true });
    this.view?.focus();
  }

  /** Scrolls the editor, and nothing around it, until an offset is in sight. */
  reveal(offset: number): void {
    const { view } = this;
    if (!view || view.hasFocus || this.matches(":hover")) return;
    view.requestMeasure({
      key: this,
      read: () => {
        const { top } = view.lineBlockAt(Math.min(offset, view.state.doc.length));
        const { scrollTop, clientHeight } = view.scrollDOM;
        return top < scrollTop || top > scrollTop + clientHeight - 28 ? top - clientHeight / 3 : undefined;
      },
      write: (top) => top !== undefined && view.scrollDOM.scrollTo({ top }),
    });
  }

  override render() {
    const { text } = this;
    const long = text.length > ALWAYS_DRAWN.characters || text.split("\n").length > ALWAYS_DRAWN.lines;
    return html`${this.finder.render("Source", text, long)}`;
  }

  override updated(): void {
    if (!this.isConnected || !this.shadowRoot) return;
    this.view ??= new EditorView({
      state: this.parked ?? this.firstState(),
      parent: this.shadowRoot,
      root: this.shadowRoot,
    });
    const { view, text } = this;
    const replaced = text !== this.known;
    if (replaced) {
      this.known = text;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: text },
        annotations: isolateHistory.of("full"),
      });
    }
    const { match } = this.finder;
    // Until the engine has read a new text, the old marks stay where the edit has moved them.
    if (this.marks || replaced)
      showMarks(view, [...(this.marks ?? []), ...(match ? [{ ...match, look: "found" } as const] : [])]);
  }

  private firstState(): EditorState {
    this.known = this.text;
    return EditorState.create({
      doc: this.text,
      extensions: [
        scheme,
        marks,
        isolates,
        history(),
        bracketMatching(),
        placeholder(this.placeholder),
        keymap.of([
          { key: "Mod-Enter", run: (view) => this.pick(view) },
          ...standardKeymap,
          ...historyKeymap,
          { key: "Mod-i", run: indentSelection, preventDefault: true },
          { key: "Ctrl-\\", run: typeLambda },
          { key: "Mod-\\", run: typeLambda },
        ]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": this.label, tabindex: "0" }),
        EditorView.updateListener.of((update) => this.follow(update)),
        EditorView.domEventHandlers({
          mousemove: (event, view) => this.pointed(offsetUnder(event, view)),
          mouseleave: (_, view) => this.pointed(cursorOffset(view)),
          click: (event, view) => void (view.state.selection.main.empty && this.picked(offsetUnder(event, view), true)),
          beforeinput: typeOverSelection,
          // A dropped file is the source pane's to open.
          drop: (event) => Boolean(event.dataTransfer?.files.length),
        }),
      ],
    });
  }

  private pick(view: EditorView): boolean {
    this.picked(cursorOffset(view), false);
    return true;
  }

  private follow({ docChanged, changes, selectionSet, focusChanged, state, view }: ViewUpdate): void {
    const text = docChanged ? state.doc.toString() : this.known;
    if (text !== this.known) {
      this.known = text;
      // Backspace on the last character replaces nothing.
      this.edited(text, changes.length > 1 && keepsNothing(changes));
    }
    // While typing, the highlight would flicker over half-written terms.
    if (docChanged) this.pointed(undefined);
    else if (selectionSet || focusChanged) this.pointed(cursorOffset(view));
  }
}

function keepsNothing(changes: ChangeSet): boolean {
  let kept = 0;
  changes.iterGaps((_from, _to, length) => {
    kept += length;
  });
  return kept === 0;
}

function typeLambda(view: EditorView): boolean {
  return typeText(view, "λ");
}

function typeText(view: EditorView, text: string): boolean {
  const { state } = view;
  view.dispatch(state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** Left to itself, Firefox keeps a selection that ends inside a highlight, and types in front of it. */
function typeOverSelection({ inputType, data, isComposing, cancelable }: InputEvent, view: EditorView): boolean {
  const { state } = view;
  if (inputType !== "insertText" || !data || isComposing || !cancelable || state.selection.main.empty) return false;
  return typeText(view, data);
}

function offsetUnder({ clientX: x, clientY: y }: MouseEvent, view: EditorView): number | undefined {
  const position = view.posAtCoords({ x, y });
  if (position === null) return undefined;
  return [position, position - 1].find((offset) => {
    const box = offset < 0 ? null : view.coordsForChar(offset);
    return box && x >= box.left && x <= box.right && y >= box.top - 3 && y <= box.bottom + 3;
  });
}

/** The character after the cursor, or the one before where a term ends at the cursor. */
function cursorOffset({ hasFocus, state }: EditorView): number | undefined {
  if (!hasFocus) return undefined;
  const { head } = state.selection.main;
  const ends = head > 0 && /^[^\s([][\s)\]]?$/.test(state.sliceDoc(head - 1, head + 1));
  return ends ? head - 1 : head;
}
