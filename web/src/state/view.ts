import type { Dialect, Form, Machine, Names, Pace, RuleSet, Span, Task } from "../api/generated.js";

/** How a form is made from the source. `via` and `flatten` matter to the `generated` forms alone. */
export interface Pipeline {
  form: Form;
  via: Form;
  names: Names;
}

export interface Pane extends Pipeline {
  flatten: boolean;
  /** Its share of the row's width; 1 is an even share. */
  weight: number;
  /** Whether SSA is written with φs, in place of block parameters. */
  phi?: true | undefined;
  /** What it shows in place of its text, if its form has a graph. */
  show?: "graph" | undefined;
  /** The name of the function whose graph is shown. Otherwise the run decides. */
  function?: string | undefined;
  /** Whether the graph shows the live variables. */
  live?: true | undefined;
}

export interface Column extends Pipeline {
  machine: Machine;
  /** What it shows in place of its state: a picture of its memory, or the form that it runs. */
  show?: "memory" | "code" | undefined;
  /** What has been opened in the picture. */
  open?: string[] | undefined;
}

/** What a student is asked about a program. */
export interface Exercise {
  kind: "convert" | "spot" | "predict";
  task: Task;
  /** Whether these are on offer. */
  hints: boolean;
  solution: boolean;
  /** Of the terms that are like this one, and the seed that made this one, if one did. */
  level?: 1 | 2 | 3 | undefined;
  seed?: number | undefined;
  /** What the student starts from. */
  answer?: string | undefined;
}

/** Everything that a link carries. */
export interface View {
  source: string;
  /** The one that the user chose. Otherwise the text decides. */
  dialect: Dialect | undefined;
  /** What the program reads. */
  input: string;
  /** The example whose note is shown, if any. */
  example: string | undefined;
  mode: "run" | "rewrite";
  editorWeight: number;
  /** The upper row's share of the height, if it was chosen. */
  split?: number | undefined;
  panes: Pane[];
  columns: Column[];
  /** What `position` counts. */
  pace: Pace;
  /** 0 is the start. By event, n has each machine about to make its nth event, and one past the last is the end. */
  position: number;
  /** The subterm of the source whose turns as the redex are shown on the slider. */
  mark?: Span | undefined;
  fuel: number;
  rules: RuleSet;
  /** The index of each redex picked so far. */
  path: number[];
  graph: boolean;
  /** Shown in place of the panes and the machines. */
  exercise?: Exercise | undefined;
}

export function pane(form: Form, options: Partial<Pane> = {}): Pane {
  return { form, via: "monadic", names: "needed", flatten: true, weight: 1, ...options };
}

export function column(machine: Machine, form: Form, options: Partial<Column> = {}): Column {
  return { machine, form, via: "monadic", names: "needed", ...options };
}

export function defaultView(source: string): View {
  return {
    source,
    dialect: undefined,
    input: "",
    example: undefined,
    mode: "run",
    editorWeight: 1,
    panes: [pane("anf"), pane("monadic"), pane("abnf")],
    columns: [column("ck", "core"), column("anf-cek", "anf"), column("imp-cek", "abnf")],
    pace: "event",
    position: 0,
    fuel: 10_000_000,
    rules: "A",
    path: [],
    graph: false,
  };
}
