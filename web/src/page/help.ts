import { css, html, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { version } from "../../../package.json";
import { DIALECTS, FORMS, MACHINES, RULE_SETS } from "../api/generated.js";
import { define } from "../components/ui/define.js";
import { isolated } from "../components/ui/isolated.js";
import { Modal } from "../components/ui/modal.js";
import { segments } from "../components/ui/widgets.js";
import { code } from "../styles/code.js";
import { controls } from "../styles/controls.js";
import { dialog } from "../styles/dialog.js";

function table(rows: readonly (readonly [unknown, unknown])[]): TemplateResult {
  return html`<dl>${rows.map(([term, meaning]) => html`<dt>${term}</dt><dd>${meaning}</dd>`)}</dl>`;
}

const mono = (text: string) => html`<code translate="no">${isolated(text)}</code>`;

const administrative = html`<span class="administrative">lambda</span>`;

const idea = () => html`
  <p>To run <code translate="no">(+ (* 2 3) 4)</code>, a machine must put the addition aside, multiply, and come back. What it puts aside is a <b>frame</b> on its stack, with a hole <code translate="no" class="hole">□</code> for the missing value.</p>
  <p><b>A-normal form</b> (ANF) settles that order before the program runs, by naming each intermediate result: <code translate="no">(let ([<span class="introduced">t1</span> (* 2 3)]) (+ <span class="introduced">t1</span> 4))</code>. Every operand is then a value, and there is nothing left to search for.</p>
  ${table([
    ["Value", "A constant, a lambda, or a variable that is never assigned."],
    [html`<code translate="no"><mark class="redex">Redex</mark></code>`, "The subterm that the next step works on."],
    [
      html`<code translate="no"><mark class="linked">Linked</mark></code>`,
      "The subterm that you point at, and what it became in every other pane.",
    ],
    [html`<code translate="no" class="introduced">t1, j1</code>`, "Names that a translation introduced."],
    [
      "Event",
      "A step that the program asked for: a primitive, a call or a choice of branch. Every machine makes the same events in the same order.",
    ],
    ["Administrative", "Any other step: a push, a pop, a binding, a jump to a join point."],
    [
      "Memory",
      html`A column can draw its calls, closures and data. ${mono("#1")} names an object, ${mono("λ1")} a closure and ${mono("k1")} a continuation, for all of its life. Yellow is what just changed.`,
    ],
    [
      "Jump",
      "Steps over and out of calls. Click a subterm to go to the times that it is the redex, and a variable or a piece of output to go to the step that made it.",
    ],
    ["By event, by step", "By event, the machines wait for each other. By step, they race."],
  ])}
  <p class="muted">After Flanagan, Sabry, Duba and Felleisen, <i>The Essence of Compiling with Continuations</i>; Bowman, <i>A Low-Level Look at A-Normal Form</i>; Padget, <i>A Normal Form</i>; Might, <i>A-Normalization: Why and How</i>; and Kawa's <i>ANormalize</i>.</p>
`;

const cps = () => html`
  <p>In ANF, ${mono("(let ([t (f 3)]) (+ 1 t))")} calls ${mono("f")} and then does the rest. <b>Continuation-passing style</b> (CPS) makes the rest a function, the <b>continuation</b>, and hands it over: <code translate="no">(f (${administrative} (t) (halt (+ 1 t))) 3)</code>. No call returns, so a machine needs no stack.</p>
  ${table([
    [
      html`<code translate="no" class="introduced">k</code>`,
      "The continuation. It is every function's first parameter, and is called with the result.",
    ],
    [mono("halt"), "The continuation of a form at top level."],
    [
      html`<code translate="no">${administrative}, ${isolated("λ̄")}</code>`,
      "An administrative λ: one that the conversion made, where yours have no bar. Calling it is no event.",
    ],
    ["K rules", "They call each administrative λ that has its argument already, before the program runs."],
    [
      "The square",
      "Convert to CPS, apply the K rules, and turn each continuation back into a let: that gives what the A rules give in one move. This is how ANF was found. “Forms” shows both ways.",
    ],
  ])}
`;

const lowering = () => html`
  <p>Each ${mono("let")} of ANF is nearly an instruction. Two more passes lead to code that a machine can run a line at a time, as the <b>VM</b> does with SSA and assembly.</p>
  ${table([
    [
      "Closures",
      html`Every function moves to the top level. ${mono("(make-closure code n)")} pairs its code with the values that it captured, and the code reads them with ${mono("(closure-ref self 0)")}. A captured variable that is assigned lives in a box.`,
    ],
    ["Block", "Lines that always run in order, from a label to a jump, a branch or a return."],
    [
      "SSA",
      "Static single assignment: each name is assigned in one place. Where two ways meet, the block has parameters, and each jump passes their values.",
    ],
    [
      mono("x = φ(a: 1, b: 2)"),
      html`A block parameter, written where it arrives: ${mono("x")} is 1 after block ${mono("a")}, and 2 after ${mono("b")}. The pane’s options choose this spelling.`,
    ],
    [
      "Graph",
      "The blocks of one function, with an arrow for each way on. It shows the current block and line, and the arrow just taken.",
    ],
    [
      "Live",
      "A variable is live at a line if some way on from there reads it before assigning it. Only those need a register.",
    ],
  ])}
  <p class="muted">After Kelsey, <i>A Correspondence between Continuation Passing Style and Static Single Assignment Form</i>, and Appel, <i>SSA is Functional Programming</i>.</p>
`;

const language = () => html`
  <p>A small Scheme. A program is a run of definitions and expressions, and its answer is the last one's value. Operands are evaluated from left to right.</p>
  ${table([
    ["Forms", mono("define lambda λ let let* letrec if cond case when unless and or begin set! quote")],
    ["Sugar", mono("while do for for/list for/fold local match struct define-record-type let-values delay `(a ,b)")],
    ["Control", mono("apply values call/cc let/cc")],
    ["Numbers", mono("+ - * / = < > <= >= quotient remainder modulo abs min max expt gcd add1 sub1 zero? even? odd?")],
    [
      "Lists",
      mono(
        "cons car cdr list length append reverse member assoc null? pair? set-car! set-cdr! map filter foldl foldr for-each",
      ),
    ],
    [
      "Also",
      html`strings, characters, symbols, vectors, boxes and hash tables, with most everyday functions of R7RS and Racket; ${mono("display printf error check-expect check-equal?")}`,
    ],
    ["Input", html`A program that uses ${mono("read")} or ${mono("read-line")} gets an input box under the editor.`],
    ["From courses", "Essentials of Compilation, CPSC 411, SMoL, SICP and Ghuloum's programs run as they are."],
    [
      "Dialects",
      html`A ${mono("#lang")} line, or the menu beside “Source”, chooses one. ${DIALECTS.filter(({ name }) => ["plai", "htdp", "snek"].includes(name)).map(({ title, explanation }) => html`<br /><b>${title}.</b> ${explanation}`)}`,
    ],
    [
      "From the papers",
      mono(
        "(let (x e) body)  (let x e body)  (if0 e a b)  (apply f a)  (fix f (lambda …))  (bind e (lambda (x) b))  (return v)",
      ),
    ],
    [
      "Regions",
      html`${mono("(letregion r e)")} makes a region and frees it after ${mono("e")}. ${mono("(@ r e)")} stores a value there. ${mono("r0")} always exists.`,
    ],
    [
      "Imperative",
      html`${mono("begin set! call alloc ralloc rfree")}. Every form but SSA and assembly can be pasted back into the editor.`,
    ],
    ["Free variables", "They have a dotted line. Every form is still made, and a machine that needs one is stuck."],
    [
      "Left out",
      "Macros, classes, handlers, keyword arguments, regular expressions, complex numbers, files and images.",
    ],
  ])}
`;

const catalog = () => html`
  <h3>Forms</h3>${table(FORMS.map(({ title, explanation }) => [title, explanation]))}
  <h3>Machines</h3>${table(MACHINES.map(({ title, explanation }) => [title, explanation]))}
`;

const rules = () => html`
  <p><code translate="no">E[…]</code> is an evaluation context: the work that waits for the subterm in its hole. <code translate="no">v</code> is a value, and <code translate="no">N</code> a call or a primitive on values. ${mono("λ̄")} is an administrative λ, and <code translate="no">P</code> a term in CPS. A rule applies at any subterm.</p>
  ${RULE_SETS.map(
    (set) =>
      html`<h3>${set.title}</h3><p class="muted">${set.explanation}</p>${table(set.rules.map(({ name, from, to }) => [name, mono(`${from}  →  ${to}`)]))}`,
  )}
`;

const keys = () => html`
  <h3>Outside the editor</h3>
  ${table([
    ["Space", "Play or pause."],
    ["← →", "Step back or forward. When rewriting: undo a step, or take the first redex."],
    ["Home, End", "Go to the start, or to the end or the normal form."],
    ["← → in a pane", "Walk through its subterms, lighting each in the other panes."],
    ["Enter in a pane", "Mark that subterm, to go to the times that it is the redex."],
    [
      "↑ ↓, then Enter",
      "In the variables, the output or a picture: pick one, and go to the step that made it, or open it.",
    ],
    ["↑ ↓ in a graph", "Walk through its lines. Enter marks the subterm that one came from."],
    ["Escape", "Put back a pane that fills the window."],
    ["Ctrl or ⌘ + A in a pane", "Select all of its code."],
    ["Ctrl or ⌘ + F in a pane", "Search all of a long text. This works in the editor too."],
    ["Arrows in the map of forms", "Go from form to form, and read what each pass does."],
    ["Arrows on a divider", "Resize the panes or the rows beside it."],
  ])}
  <h3>In the editor</h3>
  ${table([
    ["Tab", "Leave the editor."],
    ["Ctrl or ⌘ + \\", "Type λ."],
    ["Ctrl or ⌘ + Enter", "Mark the subterm at the cursor. In an exercise, check the answer."],
    ["Ctrl or ⌘ + I", "Indent the selected lines."],
    ["Ctrl or ⌘ + Z", "Undo, also the opening of an example or a file."],
  ])}
`;

const TOPICS = [
  { name: "idea", title: "The idea", content: idea },
  { name: "cps", title: "CPS", content: cps },
  { name: "lowering", title: "Closures and SSA", content: lowering },
  { name: "language", title: "Language", content: language },
  { name: "catalog", title: "Forms and machines", content: catalog },
  { name: "rules", title: "Rules", content: rules },
  { name: "keys", title: "Keys", content: keys },
];

@define("anf-help-dialog")
export class HelpDialog extends Modal {
  static override styles = [
    controls,
    dialog,
    code,
    css`
      dialog { height: 640px; font-size: 13.5px; line-height: 1.5; }
      .segments { flex-wrap: wrap; max-width: 100%; }
      h3 { margin: 18px 0 4px; font-size: 14px; }
      dl { display: grid; grid-template-columns: minmax(70px, 22%) 1fr; margin: 8px 0; }
      dt, dd { margin: 0; padding: 5px 8px 5px 0; border-top: 1px solid var(--track); overflow-wrap: anywhere; }
      dt { font-weight: 600; }
      code { white-space: pre-wrap; }
      p > code { display: inline-block; }
      dialog > footer { padding: 4px 18px; font-size: 12px; }
      .body { outline-offset: -2px; }
    `,
  ];

  @state() private topic = "idea";

  open(): void {
    this.showModal();
  }

  override render() {
    const pick = (name: string) => {
      this.topic = name;
    };
    return this.frame(
      "Help",
      html`<div class="body" role="group" tabindex="0" aria-label="Help text">
        ${segments({ label: "Topic", choices: TOPICS, value: this.topic, pick })}
        ${TOPICS.find(({ name }) => name === this.topic)?.content()}
      </div>
      <footer class="muted">ANF Playground ${version}</footer>`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-help-dialog": HelpDialog;
  }
}
