// Generated from the crate's types and catalog by `just generate`. Do not edit.
export type Form = "core" | "anf" | "anf-naive" | "anf-dup" | "anf-join" | "bind" | "monadic" | "imperative" | "abnf" | "asm" | "rco" | "cps-naive" | "cps-dup" | "cps" | "uncps" | "closures" | "ssa" | "loops";
export type Machine = "ck" | "cek" | "anf-ck" | "anf-cek" | "csk" | "imp-cek" | "imp-cesk" | "cps-ce" | "vm";
export type RuleSet = "A" | "B" | "flatten" | "AB" | "K";
export type Names = "needed" | "all";
export type Dialect = "none" | "racket" | "scheme" | "r5rs" | "sicp" | "plai" | "htdp" | "snek";
export type Grammar = "monadic" | "anf" | "strict-anf" | "abnf" | "rco" | "cps";
export type Language = "source" | "imperative";
export type Status = "done" | "stuck" | "out-of-fuel" | "out-of-memory";
export type Code = "syntax" | "unsupported" | "ambiguous" | "too-large" | "too-deep" | "wrong-machine" | "wrong-language" | "bad-option" | "stuck" | "out-of-memory" | "note" | "free-variable";
export type Reason = "continuation-reentered" | "unreadable-input" | "engine-fault";
export type TokenKind = "keyword" | "primitive" | "constant" | "variable" | "introduced" | "region" | "hole" | "elision" | "label" | "administrative";
/**
 * A range of UTF-16 offsets.
 */
export type Span = { start: number, end: number, };
/**
 * An error or a note. `line` and `column` count from 1, the column in characters; `start` and `end` are UTF-16
 * offsets.
 */
export type Diagnostic = { code: Code, message: string, line?: number, column?: number, start?: number, end?: number, };
/**
 * Numbers in bulk. JavaScript gets them as a `Uint32Array`.
 */
export type Table = Uint32Array;
/**
 * Printed code. All offsets are UTF-16.
 */
export type Listing = { text: string, 
/**
 * Start, end and index of the kind of each token, ascending. Brackets and spaces have none.
 */
tokens: Table, 
/**
 * Start, end, source start and source end of each subterm: ascending, outer before inner.
 * A new name has the source of the subterm that it names.
 */
marks: Table, };
/**
 * A grammar that the program does not fit, with the first subterm that breaks it.
 */
export type Misfit = { grammar: Grammar, reason: Diagnostic, };
/**
 * A program as it was read.
 */
export type Parsed = { language: Language, 
/**
 * The dialect in force.
 */
dialect: Dialect, 
/**
 * Whether it uses `read` or its kin.
 */
readsInput: boolean, 
/**
 * The program without sugar.
 */
text: string, 
/**
 * The grammars that it fits.
 */
grammars: Array<Grammar>, 
/**
 * The other grammars that were asked for, of its language.
 */
misfits: Array<Misfit>, 
/**
 * What was skipped or replaced, and the uses of free variables.
 */
notes: Array<Diagnostic>, };
/**
 * A form of a program.
 */
export type Output = { text: string, 
/**
 * Its number of nodes.
 */
size: number, 
/**
 * The nodes that the normalizer visited.
 */
work: number, };
/**
 * How a form compares with the one that it [equals](crate::engine::FormInfo::equals) in theory.
 */
export type Square = { 
/**
 * Whether they are the same term, up to new names.
 */
equal: boolean, message: string, };
/**
 * A form of a program, with its highlighting and source map.
 */
export type Shown = { listing: Listing, 
/**
 * The stretches of the text that define library functions, ascending.
 */
library: Array<Span>, size: number, work: number, 
/**
 * For `uncps`, whether it is the same term as `anf-dup`.
 */
square?: Square, };
/**
 * The value of an expression at top level, unless that is void.
 */
export type TopValue = { value: string, 
/**
 * The expression.
 */
source: Span, 
/**
 * The first state that has it.
 */
step: number, 
/**
 * How much of the output came before it, in UTF-16 units.
 */
printed: number, };
/**
 * A check that has failed.
 */
export type FailedCheck = { 
/**
 * Its line in the source, counted from 1.
 */
line: number, message: string, };
/**
 * The outcome and costs of a run.
 */
export type Summary = { status: Status, answer?: string, error?: Diagnostic, 
/**
 * Why it is stuck, where that is not simply an error in the program.
 */
reason?: Reason, output: string, 
/**
 * The checks that have failed, such as `check-expect`, in order. Each has also printed its message.
 */
failedChecks: Array<FailedCheck>, 
/**
 * The values of the expressions at top level, the answer among them.
 */
values: Array<TopValue>, steps: number, events: number, 
/**
 * The most frames.
 */
maxStack: number, 
/**
 * The most live regions, counting `r0`.
 */
maxRegions: number, 
/**
 * The most values in live regions.
 */
maxMemory: number, };
/**
 * A variable and its value. `source` is the place of its binder.
 */
export type Binding = { 
/**
 * The same for as long as the binding lives.
 */
id: string, name: string, 
/**
 * Whether the name is a new one.
 */
introduced: boolean, value: string, source: Span, 
/**
 * The name of the object or closure that is its value, as in a picture of the memory.
 */
mark?: string, 
/**
 * If the value is a closure, the first few variables that it captured. These have none listed themselves.
 */
captured: Array<Binding>, };
/**
 * A frame on one line, with `□` for its hole. On `cps-ce` it is a continuation, and on `vm` a return address.
 */
export type Frame = { 
/**
 * 1 for the outermost frame.
 */
depth: number, 
/**
 * The variables that its code will read, on a machine with environments.
 */
saved: Array<Binding>, source: Span, text: string, tokens: Table, marks: Table, };
/**
 * A live region. `cells` has its newest values, oldest first, after `hiddenCells` older ones.
 */
export type Region = { 
/**
 * Unique over the run.
 */
id: number, name: string, cells: Array<string>, hiddenCells: number, };
/**
 * Where `vm` is, by the indices and numbers of the form's graph.
 */
export type LinePosition = { function: number, block: number, instruction: number, 
/**
 * The block from which this call came to this one.
 */
from?: number, };
/**
 * One state of a machine.
 */
export type State = { step: number, 
/**
 * The events before this state.
 */
events: number, 
/**
 * The next rule. In a last state that has none: `done`, `stuck` or `out-of-memory`.
 */
rule: string, schema: string, explanation: string, 
/**
 * Whether the next step is an event.
 */
event: boolean, stackDepth: number, control: Listing, 
/**
 * The redex, within the control's text.
 */
redex?: Span, 
/**
 * On `vm`, the current instruction.
 */
at?: LinePosition, 
/**
 * The redex, within the source. That of `halt` has no place there.
 */
source?: Span, 
/**
 * Innermost first.
 */
frames: Array<Frame>, 
/**
 * Oldest first. On a substitution machine, the cells.
 */
environment: Array<Binding>, hiddenBindings: number, 
/**
 * Oldest first. Empty when the program uses no region.
 */
regions: Array<Region>, hiddenRegions: number, 
/**
 * The values in live regions.
 */
memory: number, 
/**
 * What was printed so far.
 */
output: string, };
/**
 * Peaks over a run. Bucket `i` covers the states from `i * stepsPerBucket` on; there are at most 1,024.
 * `memory` and `regions` are empty when the program uses no region.
 */
export type Profile = { stepsPerBucket: number, stack: Table, memory: Table, regions: Table, 
/**
 * False if no state can have anything in its `environment`.
 */
bindings: boolean, };
export type LineKind = "label" | "phi" | "instruction" | "call" | "jump" | "loop" | "branch" | "tail-call" | "return";
/**
 * A line of the listing, without its indent. A label or a φ has no `instruction`.
 */
export type FlowLine = { start: number, end: number, kind: LineKind, instruction?: number, };
/**
 * A way on to another block of the function. Only those of a branch have a `label`.
 */
export type FlowEdge = { to: number, label: string, };
/**
 * Lines that run one after another.
 */
export type FlowBlock = { lines: Array<FlowLine>, edges: Array<FlowEdge>, };
/**
 * A function's blocks, in the order of the text. It starts at the first.
 */
export type FlowFunction = { name: string, library: boolean, source: Span, blocks: Array<FlowBlock>, };
/**
 * A form as one graph for each function. The first is the top level.
 */
export type FlowGraph = { listing: Listing, functions: Array<FlowFunction>, };
export type ThingKind = "call" | "closure" | "pair" | "vector" | "box" | "record" | "table" | "continuation";
/**
 * A variable, a field or a frame.
 */
export type Slot = { 
/**
 * A variable's name, a table's key or a frame's code. Empty for a field.
 */
name: string, 
/**
 * Whether the name is a new one.
 */
introduced: boolean, 
/**
 * The value. Empty if it is among the picture's things; for an object that is not, how large it is.
 */
text: string, 
/**
 * The `id` of the object that it refers to. If that is not among the things, it can be opened.
 */
to?: string, 
/**
 * The `id` of a variable's binding.
 */
binding?: string, 
/**
 * A variable's binder, or a frame's term.
 */
source?: Span, };
/**
 * A call, a closure or an object.
 */
export type Thing = { 
/**
 * The same for its whole life. Except for a call it is the thing's mark, such as `#3`, `λ2` or `k1`.
 */
id: string, kind: ThingKind, 
/**
 * Such as `call of f`, `vector`, or the start of a closure's code.
 */
title: string, slots: Array<Slot>, 
/**
 * For a closure or a call on the stack, the calls whose variables its function captured.
 */
captured: Array<string>, 
/**
 * What is left out until it is opened, such as `40 more elements`.
 */
more?: string, };
/**
 * The calls of a state, and what can be reached from them.
 */
export type Memory = { 
/**
 * The `id` of the top level, and of the innermost calls, outermost first.
 */
stack: Array<string>, 
/**
 * The frames between the top level and those calls. Opening `stack` shows more.
 */
hiddenFrames: number, things: Array<Thing>, };
export type Pace = "event" | "step";
/**
 * How far a search has got.
 */
export type Found = { 
/**
 * False if the effort ran out first.
 */
finished: boolean, 
/**
 * Absent if there is no such place, or none yet.
 */
position?: number, };
/**
 * Where a piece of the source is the redex.
 */
export type Occurrences = { 
/**
 * False if the effort ran out first.
 */
finished: boolean, count: number, 
/**
 * Ascending. Of those in one 256th of the run, only the first.
 */
positions: Array<number>, };
/**
 * A place where a rule applies.
 */
export type Redex = { rule: string, };
/**
 * `whole` is `E[…]` and `focus` the subterm in its hole, both within a listing's text. Redexes may share a focus.
 */
export type PlacedRedex = { rule: string, whole: Span, focus: Span, };
/**
 * The current term with its redexes, in the order of `redexes()`.
 */
export type TermView = { listing: Listing, size: number, redexes: Array<PlacedRedex>, };
/**
 * A term of a derivation, with the redex that was picked in it. The current term has none.
 */
export type Line = { listing: Listing, picked?: PlacedRedex, };
/**
 * A term in the graph of all paths. `key` is equal for terms that differ only in new names. `text` is cut after 2,000
 * characters.
 */
export type Vertex = { key: string, text: string, size: number, normal: boolean, };
/**
 * One step in the graph of all paths.
 */
export type Edge = { rule: string, to: Vertex, };
/**
 * A term and the terms one step on, in the order of `redexes()`.
 */
export type Neighbourhood = { vertex: Vertex, edges: Array<Edge>, };
/**
 * `functional` forms come from `normalize` and the others from `compile`. Code can be generated from those marked
 * `via`.
 */
export type FormInfo = { name: Form, title: string, 
/**
 * Its title on the map.
 */
short: string, explanation: string, functional: boolean, via: boolean, 
/**
 * Whether the option `names` changes it.
 */
names: boolean, 
/**
 * Whether the option `via` does.
 */
generated: boolean, 
/**
 * Whether it is made of blocks, and so has a control-flow graph.
 */
graph: boolean, 
/**
 * The form that it is made from, unless `via` names another.
 */
from?: Form, 
/**
 * What the pass from there does.
 */
pass: string, 
/**
 * The rules that also lead to it.
 */
rules?: RuleSet, 
/**
 * The form that is the same term, by another road.
 */
equals?: Form, 
/**
 * The strictest grammar that it always fits.
 */
grammar?: Grammar, };
/**
 * `forms[0]` is the default form. `bindings` is the heading for a state's `environment`, and `stack` for its `frames`.
 */
export type MachineInfo = { name: Machine, title: string, explanation: string, forms: Array<Form>, regions: boolean, bindings: string, stack: string, 
/**
 * Whether its frames are a chain of continuations, in place of a stack.
 */
chain: boolean, };
/**
 * One rewrite rule. `E` is an evaluation context, `v` a value and `N` a computation.
 */
export type RuleInfo = { name: string, from: string, to: string, explanation: string, };
/**
 * Rewriting begins at the form `start`.
 */
export type RuleSetInfo = { name: RuleSet, title: string, explanation: string, start: Form, rules: Array<RuleInfo>, };
/**
 * `extensions` are those of the files that are in this dialect, unless their text names another.
 */
export type DialectInfo = { name: Dialect, title: string, explanation: string, extensions: Array<string>, };
export type Task = "anf" | "strict-anf" | "monadic" | "rco" | "cps";
/**
 * A task, for a menu or a heading.
 */
export type TaskInfo = { name: Task, title: string, explanation: string, };
export type ExerciseKind = "convert" | "spot" | "predict";
export type Verdict = "correct" | "wrong" | "undecided";
export type MistakeKind = "syntax" | "grammar" | "scope" | "capture" | "order" | "eager" | "repeated" | "missing" | "different";
export type RemarkKind = "needless-name" | "tail-call" | "order";
export type HintKind = "subterm" | "rule" | "step";
/**
 * Its place is in the answer.
 */
export type Mistake = { kind: MistakeKind, message: string, start: number, end: number, line: number, column: number, 
/**
 * The subterm of the question that it concerns.
 */
question?: Span, };
/**
 * Its place is in the answer.
 */
export type Remark = { kind: RemarkKind, message: string, start: number, end: number, };
/**
 * A computation or a test. `…` stands for several.
 */
export type Action = { text: string, start: number, end: number, differs: boolean, };
/**
 * What the question and the answer do on a path where they differ.
 */
export type Comparison = { 
/**
 * The path, as the start of a sentence. It is empty if there is only one.
 */
when: string, question: Array<Action>, answer: Array<Action>, };
/**
 * An answer, marked.
 */
export type Checked = { verdict: Verdict, 
/**
 * The verdict in a sentence. If it is `undecided`, why.
 */
headline: string, mistake?: Mistake, remarks: Array<Remark>, comparison?: Comparison, };
export type Hint = { kind: HintKind, message: string, 
/**
 * The subterm of the question that it is about.
 */
source?: Span, 
/**
 * The question after one step.
 */
listing?: Listing, };
/**
 * A program for the machine `ck`.
 */
export type Side = { text: string, 
/**
 * Where the user's own text starts in it.
 */
offset: number, 
/**
 * The position, by event, of the first difference; 0 if there is none.
 */
event: number, };
/**
 * A question and an answer as two closed programs.
 */
export type Contrast = { question: Side, answer: Side, 
/**
 * Whether these two runs show a difference.
 */
differs: boolean, message: string, };
/**
 * An exercise in picking subterms of the question.
 */
export type Spot = { prompt: string, 
/**
 * What may be picked: ascending, outer before inner.
 */
candidates: Array<Span>, solution: Array<Span>, };
/**
 * An exercise in saying what the machine `ck` does next. Its places are in the listing.
 */
export type Prediction = { prompt: string, listing: Listing, 
/**
 * What may be picked: ascending, outer before inner.
 */
candidates: Array<Span>, 
/**
 * The number of reductions that can be asked about.
 */
rounds: number, redex: Span, result: string, };
/**
 * Picks or a prediction, marked.
 */
export type Marked = { verdict: Verdict, message: string, 
/**
 * A pick that is wrong.
 */
place?: Span, };
export const TOKEN_KINDS: readonly TokenKind[] = [
  "keyword",
  "primitive",
  "constant",
  "variable",
  "introduced",
  "region",
  "hole",
  "elision",
  "label",
  "administrative"
];
export const FORMS: readonly FormInfo[] = [
  {
    "name": "core",
    "title": "Core",
    "short": "Source",
    "explanation": "The source without sugar, its binders distinct.",
    "functional": true,
    "via": false,
    "names": false,
    "generated": false,
    "graph": false,
    "pass": ""
  },
  {
    "name": "anf",
    "title": "A-normal form",
    "short": "A-normal form",
    "explanation": "Every operand is a value, and lets are lifted.",
    "functional": true,
    "via": true,
    "names": true,
    "generated": false,
    "graph": false,
    "from": "core",
    "pass": "Names each operand that is not a value, and lifts the lets, in one pass.",
    "grammar": "anf"
  },
  {
    "name": "anf-naive",
    "title": "ANF, naively",
    "short": "ANF, naively",
    "explanation": "The same ANF, found by analysing each new term again.",
    "functional": true,
    "via": true,
    "names": true,
    "generated": false,
    "graph": false,
    "from": "core",
    "pass": "Names one operand, and then analyses the new term again.",
    "grammar": "anf"
  },
  {
    "name": "anf-dup",
    "title": "ANF with copies",
    "short": "ANF with copies",
    "explanation": "The context is copied into both branches.",
    "functional": true,
    "via": true,
    "names": true,
    "generated": false,
    "graph": false,
    "from": "anf",
    "pass": "Copies what follows a named conditional into both its branches.",
    "rules": "A",
    "grammar": "strict-anf"
  },
  {
    "name": "anf-join",
    "title": "ANF with join points",
    "short": "Join points",
    "explanation": "The context becomes a function that both branches call.",
    "functional": true,
    "via": true,
    "names": true,
    "generated": false,
    "graph": false,
    "from": "anf",
    "pass": "Makes a function of what follows a named conditional.",
    "grammar": "strict-anf"
  },
  {
    "name": "bind",
    "title": "Bind and return",
    "short": "Bind and return",
    "explanation": "bind sequences computations; return makes one of a value.",
    "functional": true,
    "via": false,
    "names": true,
    "generated": false,
    "graph": false,
    "from": "monadic",
    "pass": "Writes each let as a bind, and each result that is a value as a return.",
    "grammar": "monadic"
  },
  {
    "name": "monadic",
    "title": "Monadic form",
    "short": "Monadic form",
    "explanation": "Operands are named where they stand.",
    "functional": true,
    "via": true,
    "names": true,
    "generated": false,
    "graph": false,
    "from": "core",
    "pass": "Names each operand that is not a value, and lifts nothing.",
    "grammar": "monadic"
  },
  {
    "name": "imperative",
    "title": "Imperative code",
    "short": "Imperative",
    "explanation": "Each let becomes an assignment.",
    "functional": false,
    "via": false,
    "names": true,
    "generated": true,
    "graph": false,
    "from": "monadic",
    "pass": "Turns each let into an assignment."
  },
  {
    "name": "abnf",
    "title": "AB-normal form",
    "short": "AB-normal",
    "explanation": "Flat assignments: no join points, no copies.",
    "functional": false,
    "via": false,
    "names": true,
    "generated": true,
    "graph": false,
    "from": "imperative",
    "pass": "Pushes each assignment to the ends of what it assigns.",
    "rules": "AB",
    "grammar": "abnf"
  },
  {
    "name": "asm",
    "title": "Assembly",
    "short": "Assembly",
    "explanation": "AB-normal form as instructions, with labels.",
    "functional": false,
    "via": false,
    "names": true,
    "generated": true,
    "graph": true,
    "from": "abnf",
    "pass": "Lists the statements as instructions, with jumps for conditionals, and makes closures explicit."
  },
  {
    "name": "rco",
    "title": "Complex operands removed",
    "short": "Simple operands",
    "explanation": "Monadic form, but a conditional's test stays in place.",
    "functional": true,
    "via": false,
    "names": true,
    "generated": false,
    "graph": false,
    "from": "core",
    "pass": "Names each operand that is not a value, but no test.",
    "grammar": "rco"
  },
  {
    "name": "cps-naive",
    "title": "CPS, naively",
    "short": "CPS, naively",
    "explanation": "Each subterm becomes an administrative λ that waits for its continuation.",
    "functional": true,
    "via": false,
    "names": false,
    "generated": false,
    "graph": false,
    "from": "core",
    "pass": "Gives every subterm a continuation: a function that says what to do with its value.",
    "grammar": "cps"
  },
  {
    "name": "cps-dup",
    "title": "CPS with copies",
    "short": "CPS with copies",
    "explanation": "No administrative call is left. A continuation is copied into both branches.",
    "functional": true,
    "via": false,
    "names": false,
    "generated": false,
    "graph": false,
    "from": "cps-naive",
    "pass": "Carries out every call of an administrative λ, before the program runs.",
    "rules": "K",
    "grammar": "cps"
  },
  {
    "name": "cps",
    "title": "CPS",
    "short": "CPS",
    "explanation": "Continuation-passing style: no call returns, but each is told what comes next.",
    "functional": true,
    "via": false,
    "names": false,
    "generated": false,
    "graph": false,
    "from": "core",
    "pass": "Gives each call its continuation, and names that of a conditional, in one pass.",
    "grammar": "cps"
  },
  {
    "name": "uncps",
    "title": "Back from CPS",
    "short": "Back from CPS",
    "explanation": "CPS with copies, each continuation turned into a let.",
    "functional": true,
    "via": false,
    "names": false,
    "generated": false,
    "graph": false,
    "from": "cps-dup",
    "pass": "Drops each k, and turns each continuation into a let.",
    "equals": "anf-dup",
    "grammar": "strict-anf"
  },
  {
    "name": "closures",
    "title": "Closures",
    "short": "Closures",
    "explanation": "Every function is at top level. A closure is its code, with the values that it captures.",
    "functional": true,
    "via": false,
    "names": false,
    "generated": false,
    "graph": false,
    "from": "anf",
    "pass": "Lifts each function to top level, and hands it what it captured in a closure.",
    "grammar": "anf"
  },
  {
    "name": "ssa",
    "title": "SSA",
    "short": "SSA",
    "explanation": "Static single assignment: blocks with parameters, each name assigned once.",
    "functional": false,
    "via": false,
    "names": false,
    "generated": false,
    "graph": true,
    "from": "loops",
    "pass": "Makes a block of each branch, of what follows a named conditional, and of each loop."
  },
  {
    "name": "loops",
    "title": "Loops and closures",
    "short": "Loops, closures",
    "explanation": "A function that is only a loop stays in its place. Every other is at top level, with a closure.",
    "functional": true,
    "via": false,
    "names": false,
    "generated": false,
    "graph": false,
    "from": "anf",
    "pass": "Finds the local functions that are only loops, and so need no closure. Lifts the others, as Closures does.",
    "grammar": "anf"
  }
];
export const MACHINES: readonly MachineInfo[] = [
  {
    "name": "ck",
    "title": "CK",
    "explanation": "Substitutes, and makes a frame for each operand that is not a value.",
    "forms": [
      "core",
      "anf",
      "anf-naive",
      "anf-dup",
      "anf-join",
      "bind",
      "monadic",
      "rco",
      "cps-naive",
      "cps-dup",
      "cps",
      "uncps",
      "closures",
      "loops"
    ],
    "regions": false,
    "bindings": "Cells",
    "stack": "Stack",
    "chain": false
  },
  {
    "name": "cek",
    "title": "CEK",
    "explanation": "Keeps an environment, and makes a frame for every subterm.",
    "forms": [
      "core",
      "anf",
      "anf-naive",
      "anf-dup",
      "anf-join",
      "bind",
      "monadic",
      "rco",
      "cps-naive",
      "cps-dup",
      "cps",
      "uncps",
      "closures",
      "loops"
    ],
    "regions": false,
    "bindings": "Environment",
    "stack": "Stack",
    "chain": false
  },
  {
    "name": "anf-ck",
    "title": "ANF CK",
    "explanation": "Substitutes; only a let-bound call or conditional makes a frame.",
    "forms": [
      "anf",
      "anf-naive",
      "anf-dup",
      "anf-join",
      "uncps",
      "closures",
      "loops"
    ],
    "regions": false,
    "bindings": "Cells",
    "stack": "Stack",
    "chain": false
  },
  {
    "name": "anf-cek",
    "title": "ANF CEK",
    "explanation": "Looks values up in place; only a let-bound call or conditional makes a record.",
    "forms": [
      "anf",
      "anf-naive",
      "anf-dup",
      "anf-join",
      "uncps",
      "closures",
      "loops"
    ],
    "regions": false,
    "bindings": "Environment",
    "stack": "Stack",
    "chain": false
  },
  {
    "name": "csk",
    "title": "CSK",
    "explanation": "The CK machine with a store of regions.",
    "forms": [
      "core",
      "anf",
      "anf-naive",
      "anf-dup",
      "anf-join",
      "bind",
      "monadic",
      "rco",
      "cps-naive",
      "cps-dup",
      "cps",
      "uncps",
      "closures",
      "loops"
    ],
    "regions": true,
    "bindings": "Cells",
    "stack": "Stack",
    "chain": false
  },
  {
    "name": "imp-cek",
    "title": "Imperative CEK",
    "explanation": "Makes a frame to assign the result of a begin, a conditional or a call.",
    "forms": [
      "abnf",
      "imperative"
    ],
    "regions": false,
    "bindings": "Variables",
    "stack": "Stack",
    "chain": false
  },
  {
    "name": "imp-cesk",
    "title": "Imperative CESK",
    "explanation": "The imperative CEK machine with a store of regions.",
    "forms": [
      "abnf",
      "imperative"
    ],
    "regions": true,
    "bindings": "Variables",
    "stack": "Stack",
    "chain": false
  },
  {
    "name": "cps-ce",
    "title": "CPS CE",
    "explanation": "Has no stack: what is left to do is a chain of continuation closures.",
    "forms": [
      "cps",
      "cps-dup"
    ],
    "regions": false,
    "bindings": "Environment",
    "stack": "Continuations",
    "chain": true
  },
  {
    "name": "vm",
    "title": "VM",
    "explanation": "Runs one instruction a step, with registers and a stack of return addresses.",
    "forms": [
      "ssa",
      "asm"
    ],
    "regions": true,
    "bindings": "Registers",
    "stack": "Stack",
    "chain": false
  }
];
export const RULE_SETS: readonly RuleSetInfo[] = [
  {
    "name": "A",
    "title": "A rules",
    "explanation": "Towards A-normal form: everything is lifted, even out of a let.",
    "start": "core",
    "rules": [
      {
        "name": "A1",
        "from": "E[(let ([x a]) b)]",
        "to": "(let ([x a]) E[b])",
        "explanation": "Lift the let out of its context."
      },
      {
        "name": "A2",
        "from": "E[(if v a b)]",
        "to": "(if v E[a] E[b])",
        "explanation": "Copy the context into both branches."
      },
      {
        "name": "A3",
        "from": "E[N]",
        "to": "(let ([x N]) E[x])",
        "explanation": "Name the computation."
      },
      {
        "name": "A4",
        "from": "E[(letregion r e)]",
        "to": "(letregion r E[e])",
        "explanation": "Stretch the region over its context."
      }
    ]
  },
  {
    "name": "B",
    "title": "B rules",
    "explanation": "Towards monadic form: nothing is lifted out of a let.",
    "start": "core",
    "rules": [
      {
        "name": "B1",
        "from": "E[(let ([x a]) b)]",
        "to": "(let ([x a]) E[b])",
        "explanation": "Lift the let out of its context."
      },
      {
        "name": "B2",
        "from": "E[(if v a b)]",
        "to": "(let ([x (if v a b)]) E[x])",
        "explanation": "Name the conditional."
      },
      {
        "name": "B3",
        "from": "E[N]",
        "to": "(let ([x N]) E[x])",
        "explanation": "Name the computation."
      },
      {
        "name": "B4",
        "from": "E[(letregion r e)]",
        "to": "(let ([x (letregion r e)]) E[x])",
        "explanation": "Name the region's result."
      }
    ]
  },
  {
    "name": "flatten",
    "title": "Flatten",
    "explanation": "From monadic form towards ANF: un-nest the lets.",
    "start": "monadic",
    "rules": [
      {
        "name": "flatten",
        "from": "(let ([x (let ([y a]) b)]) c)",
        "to": "(let ([y a]) (let ([x b]) c))",
        "explanation": "Move the inner let to the front."
      }
    ]
  },
  {
    "name": "AB",
    "title": "AB rules",
    "explanation": "Towards AB-normal form: push each assignment inwards.",
    "start": "imperative",
    "rules": [
      {
        "name": "AB1",
        "from": "(set! x (if v a b))",
        "to": "(if v (set! x a) (set! x b))",
        "explanation": "Assign in each branch."
      },
      {
        "name": "AB2",
        "from": "(set! x (begin s … t))",
        "to": "(begin s … (set! x t))",
        "explanation": "Assign at the end of the sequence."
      }
    ]
  },
  {
    "name": "K",
    "title": "K rules",
    "explanation": "Towards CPS with copies: call the administrative λs now.",
    "start": "cps-naive",
    "rules": [
      {
        "name": "K1",
        "from": "((λ̄ (t) P) v)",
        "to": "P[t := v]",
        "explanation": "Put the value in the place of the new name."
      },
      {
        "name": "K2",
        "from": "((λ̄ (x) P) N)",
        "to": "(let ([x N]) P)",
        "explanation": "Keep the name: it is the user's, or it names a computation."
      }
    ]
  }
];
export const DIALECTS: readonly DialectInfo[] = [
  {
    "name": "none",
    "title": "No dialect",
    "explanation": "Scheme, with the notations of the papers and of most courses.",
    "extensions": []
  },
  {
    "name": "racket",
    "title": "Racket",
    "explanation": "apply and (lambda x …) are always about lists of arguments.",
    "extensions": []
  },
  {
    "name": "scheme",
    "title": "Scheme",
    "explanation": "apply and (lambda x …) are always about lists of arguments.",
    "extensions": []
  },
  {
    "name": "r5rs",
    "title": "R5RS",
    "explanation": "apply and (lambda x …) are always about lists of arguments.",
    "extensions": []
  },
  {
    "name": "sicp",
    "title": "SICP",
    "explanation": "apply and (lambda x …) are always about lists of arguments.",
    "extensions": []
  },
  {
    "name": "plai",
    "title": "PLAI",
    "explanation": "Racket, in which test is a check.",
    "extensions": []
  },
  {
    "name": "htdp",
    "title": "HtDP",
    "explanation": "The student languages: decimals are exact, and checks run last.",
    "extensions": []
  },
  {
    "name": "snek",
    "title": "Snek",
    "explanation": "UCSD's language: let is sequential, and there are loop, break and input.",
    "extensions": [
      "snek"
    ]
  }
];
export const TASKS: readonly TaskInfo[] = [
  {
    "name": "anf",
    "title": "A-normal form",
    "explanation": "Every operand and test is a value, and no `let` binds a `let`."
  },
  {
    "name": "strict-anf",
    "title": "strict A-normal form",
    "explanation": "Every operand and test is a value, and no `let` binds a `let` or a conditional."
  },
  {
    "name": "monadic",
    "title": "monadic form",
    "explanation": "Every operand and test is a value. A `let` may bind anything."
  },
  {
    "name": "rco",
    "title": "RCO form",
    "explanation": "Every operand is a value. A test need not be, and a `let` may bind anything."
  },
  {
    "name": "cps",
    "title": "continuation-passing style",
    "explanation": "Every function takes a continuation, first or last, and every call is a tail call. Primitives may nest. The result goes to `k`."
  }
];
