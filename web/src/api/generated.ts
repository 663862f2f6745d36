// Generated from the crate's types and catalog by `just generate`. Do not edit.
export type Form = "core" | "anf" | "anf-naive" | "anf-dup" | "anf-join" | "bind" | "monadic" | "imperative" | "abnf" | "asm";
export type Machine = "ck" | "cek" | "anf-ck" | "anf-cek" | "csk" | "imp-cek" | "imp-cesk";
export type RuleSet = "A" | "B" | "flatten" | "AB";
export type Names = "needed" | "all";
export type Grammar = "monadic" | "anf" | "strict-anf" | "abnf";
export type Language = "source" | "imperative";
export type Status = "done" | "stuck" | "out-of-fuel" | "out-of-memory";
export type Code = "syntax" | "unsupported" | "ambiguous" | "too-large" | "too-deep" | "wrong-machine" | "wrong-language" | "bad-option" | "stuck" | "out-of-memory" | "note" | "free-variable";
/** A range of UTF-16 offsets. */
export type Span = { start: number; end: number };
export type Diagnostic = { code: Code; message: string; line?: number; column?: number; start?: number; end?: number };
export type Misfit = { grammar: Grammar; reason: Diagnostic };
/** `misfits` has each grammar of the input's language that it does not fit. `notes` has clean-ups (code "note") and each use of a free variable. */
export type Parsed = { language: Language; text: string; grammars: Array<Grammar>; misfits: Array<Misfit>; notes: Array<Diagnostic> };
/**
 * Printed code. `tokens` holds triples: start, end, index into TOKEN_KINDS (ascending, disjoint; brackets and spaces have none).
 * `marks` holds quadruples: start, end, source start, source end, one for each subterm (ascending by start, outer before inner).
 * A new name is marked with the source of the subterm that it names. Offsets are UTF-16.
 */
export type Listing = { text: string; tokens: Uint32Array; marks: Uint32Array };
export type Output = { text: string; size: number; work: number };
export type Shown = { listing: Listing; size: number; work: number };
export type Summary = { status: Status; answer?: string; error?: Diagnostic; output: string; steps: number; events: number; maxStack: number; maxRegions: number; maxMemory: number };
/** `introduced` is true of a new name. `source` is the binder's place. */
export type Binding = { name: string; introduced: boolean; value: string; source: Span };
/** One line. `depth` is 1 for the outermost frame. `saved` has the variables that its code will read (environment machines only). */
export type Frame = { depth: number; saved: Array<Binding>; source: Span } & Listing;
/** `id` is unique over the run. `cells` has the newest values, oldest first, after `hiddenCells` older ones. */
export type Region = { id: number; name: string; cells: Array<string>; hiddenCells: number };
export type State = {
  step: number;
  /** Events before this state. */
  events: number;
  /** The next rule; "done", "stuck" or "out-of-memory" in a last state that has none. */
  rule: string;
  schema: string;
  explanation: string;
  /** Whether the next step is an event. */
  event: boolean;
  stackDepth: number;
  control: Listing;
  /** The redex, within `control.text`. */
  redex?: Span;
  /** The redex, within the source. */
  source?: Span;
  frames: Array<Frame>;
  /** Oldest first. On a substitution machine these are the cells. */
  environment: Array<Binding>;
  hiddenBindings: number;
  /** Live regions, oldest first; empty when the program uses none. */
  regions: Array<Region>;
  hiddenRegions: number;
  memory: number;
  /** What was printed so far. */
  output: string;
};
/** Peaks over the run. Bucket i covers the states from i * stepsPerBucket on; there are at most 1,024. `memory` and `regions` are empty when the program uses no region. */
export type Profile = { stepsPerBucket: number; stack: Uint32Array; memory: Uint32Array; regions: Uint32Array };
export type Redex = { rule: string };
/** `whole` is E[…] and `focus` the subterm in its hole, both within the listing's text. Several redexes may share a focus, with different contexts. */
export type PlacedRedex = { rule: string; whole: Span; focus: Span };
/** `redexes` is in the order of `redexes()`. */
export type TermView = { listing: Listing; size: number; redexes: Array<PlacedRedex> };
/** A term of a derivation, with the redex that was picked in it; the current term has none. */
export type Line = { listing: Listing; picked?: PlacedRedex };
/** `key` is equal for terms that differ only in new names. */
export type Vertex = { key: string; text: string; size: number; normal: boolean };
export type Edge = { rule: string; to: Vertex };
/** `edges` is in the order of `redexes()`. */
export type Neighbourhood = { vertex: Vertex; edges: Array<Edge> };
export type FormInfo = { name: Form; title: string; explanation: string; functional: boolean; via: boolean };
/** `forms[0]` is the default. `bindings` is the heading of `State.environment`. */
export type MachineInfo = { name: Machine; title: string; explanation: string; forms: Array<Form>; regions: boolean; bindings: string };
export type RuleInfo = { name: string; from: string; to: string; explanation: string };
export type RuleSetInfo = { name: RuleSet; title: string; explanation: string; start: Form; rules: Array<RuleInfo> };
export type TokenKind = "keyword" | "primitive" | "constant" | "variable" | "introduced" | "region" | "hole" | "elision" | "label";

export const TOKEN_KINDS: readonly TokenKind[] = ["keyword", "primitive", "constant", "variable", "introduced", "region", "hole", "elision", "label"];
export const FORMS: readonly FormInfo[] = [];
export const MACHINES: readonly MachineInfo[] = [];
export const RULE_SETS: readonly RuleSetInfo[] = [];
