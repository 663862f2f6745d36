// The settings of link format 1. Its names and defaults are promised for ever, so they stand here and are
// not taken from the page or the engine. If a type there changes, translate here and keep the format.
import type { Column, Exercise, Pane, Pipeline, View } from "../state/view.js";
import { damaged, LinkError } from "./error.js";

const VIAS = ["monadic", "anf", "anf-naive", "anf-dup", "anf-join"] as const;
const FORMS = [
  ...VIAS,
  "core",
  "bind",
  "imperative",
  "abnf",
  "asm",
  "rco",
  "cps-naive",
  "cps-dup",
  "cps",
  "uncps",
  "closures",
  "ssa",
  "loops",
] as const;
const MACHINES = ["ck", "cek", "anf-ck", "anf-cek", "csk", "imp-cek", "imp-cesk", "cps-ce", "vm"] as const;
const DIALECTS = ["none", "racket", "scheme", "r5rs", "sicp", "plai", "htdp", "snek"] as const;
const TASKS = ["anf", "strict-anf", "monadic", "rco", "cps"] as const;
const MOST_PANELS = 64;
const MOST_OPENED = 64;

const PIPELINE = { via: "monadic", names: "needed" } as const;
const PANE = { ...PIPELINE, flatten: true, weight: 1 } as const;
const EXERCISE = { kind: "convert", task: "anf", hints: true, solution: true } as const;
const SETTINGS = {
  mode: "run",
  editorWeight: 1,
  panes: [{ form: "anf" }, { form: "monadic" }, { form: "abnf" }],
  columns: [
    { machine: "ck", form: "core" },
    { machine: "anf-cek", form: "anf" },
    { machine: "imp-cek", form: "abnf" },
  ],
  pace: "event",
  position: 0,
  fuel: 10_000_000,
  rules: "A",
  path: [],
  graph: false,
  input: "",
} as const;

type Fields = Record<string, unknown>;

/** The settings of a view, less those that have their default value. */
export function writeSettings(view: View): Fields {
  const { example, mode, editorWeight, pace, position, fuel, rules, path, graph, dialect, input, split, mark } = view;
  const panes = view.panes.map(({ form, via, names, flatten, weight, phi, show, function: picked, live }) =>
    omitDefaults({ form, via, names, flatten, weight, phi, show, function: picked, live }, PANE),
  );
  const columns = view.columns.map(({ machine, form, via, names, show, open }) =>
    omitDefaults({ machine, form, via, names, show, open }, PIPELINE),
  );
  const settings: Record<Exclude<keyof View, "source">, unknown> = {
    example,
    mode,
    editorWeight,
    panes,
    columns,
    pace,
    position,
    fuel,
    rules,
    path,
    graph,
    dialect,
    input,
    split,
    mark: mark && [mark.start, mark.end],
    exercise: view.exercise && omitDefaults({ ...view.exercise }, EXERCISE),
  };
  return omitDefaults(settings, SETTINGS);
}

function omitDefaults(fields: Fields, defaults: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(defaults[name])),
  );
}

/** Checks settings and lays them over the defaults. Unknown fields are ignored, so that more can be added. */
export function readSettings(settings: unknown, source: string): View {
  const fields = withDefaults(settings, SETTINGS, "settings");
  const { example, dialect, input, split, mark, exercise } = fields;
  return {
    source,
    dialect: dialect === undefined ? undefined : oneOf(dialect, DIALECTS, "dialect"),
    input: text(input, "input"),
    example: example === undefined ? undefined : text(example, "example"),
    mode: oneOf(fields.mode, ["run", "rewrite"], "mode"),
    editorWeight: weight(fields.editorWeight),
    panes: list(fields.panes, MOST_PANELS, "panes").map(readPane),
    columns: list(fields.columns, MOST_PANELS, "columns").map(readColumn),
    pace: oneOf(fields.pace, ["event", "step"], "pace"),
    position: count(fields.position, "position"),
    fuel: count(fields.fuel, "fuel"),
    rules: oneOf(fields.rules, ["A", "B", "flatten", "AB", "K"], "rules"),
    path: list(fields.path, Number.POSITIVE_INFINITY, "path").map((index) => count(index, "path")),
    graph: oneOf(fields.graph, [true, false], "graph"),
    ...(split !== undefined && { split: share(split) }),
    ...(mark !== undefined && { mark: readMark(mark) }),
    ...(exercise !== undefined && { exercise: readExercise(exercise) }),
  };
}

function readPane(pane: unknown): Pane {
  const fields = withDefaults(pane, PANE, "panes");
  const { phi = false, show, function: picked, live = false } = fields;
  return {
    ...readPipeline(fields),
    flatten: oneOf(fields.flatten, [true, false], "flatten"),
    weight: weight(fields.weight),
    ...(oneOf(phi, [true, false], "phi") && { phi: true }),
    ...(show !== undefined && { show: oneOf(show, ["graph"], "view") }),
    ...(picked !== undefined && { function: text(picked, "function") }),
    ...(oneOf(live, [true, false], "live") && { live: true }),
  };
}

function readColumn(column: unknown): Column {
  const fields = withDefaults(column, PIPELINE, "columns");
  const { show, open } = fields;
  return {
    machine: oneOf(fields.machine, MACHINES, "machine"),
    ...readPipeline(fields),
    ...(show !== undefined && { show: oneOf(show, ["memory", "code"], "view") }),
    ...(open !== undefined && { open: list(open, MOST_OPENED, "open").map((id) => text(id, "open")) }),
  };
}

function readExercise(exercise: unknown): Exercise {
  const { kind, task, hints, solution, level, seed, answer } = withDefaults(exercise, EXERCISE, "exercise");
  return {
    kind: oneOf(kind, ["convert", "spot", "predict"], "exercise"),
    task: oneOf(task, TASKS, "task"),
    hints: oneOf(hints, [true, false], "hints"),
    solution: oneOf(solution, [true, false], "solution"),
    ...(level !== undefined && { level: oneOf(level, [1, 2, 3], "level") }),
    ...(seed !== undefined && { seed: count(seed, "seed") }),
    ...(answer !== undefined && { answer: text(answer, "answer") }),
  };
}

function readMark(mark: unknown): { start: number; end: number } {
  const [start, end] = list(mark, 2, "mark");
  return { start: count(start, "mark"), end: count(end, "mark") };
}

function readPipeline(fields: Fields): Pipeline {
  return {
    form: oneOf(fields.form, FORMS, "form"),
    via: oneOf(fields.via, VIAS, "via"),
    names: oneOf(fields.names, ["needed", "all"], "names"),
  };
}

function invalid(name: string): LinkError {
  return damaged(`the value of “${name}” is not valid`);
}

function withDefaults(value: unknown, defaults: Fields, name: string): Fields {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw invalid(name);
  return { ...defaults, ...value };
}

function oneOf<const T>(value: unknown, choices: readonly T[], name: string): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  if (typeof value !== "string" || typeof choices[0] !== "string") throw invalid(name);
  throw new LinkError(
    `This link asks for the ${name} “${value.slice(0, 40)}”, which this playground does not have. A newer one may.`,
  );
}

function list(value: unknown, most: number, name: string): unknown[] {
  if (!Array.isArray(value) || value.length > most) throw invalid(name);
  return value;
}

function count(value: unknown, name: string): number {
  if (typeof value !== "number" || !Number.isSafeInteger(value) || value < 0) throw invalid(name);
  // JSON has a -0, which would be shown with its sign.
  return Math.abs(value);
}

function weight(value: unknown): number {
  if (typeof value !== "number" || !Number.isFinite(value) || value <= 0) throw invalid("weight");
  return value;
}

function share(value: unknown): number {
  if (typeof value !== "number" || !(value > 0 && value < 1)) throw invalid("split");
  return value;
}

function text(value: unknown, name: string): string {
  if (typeof value !== "string") throw invalid(name);
  return value;
}
