// The element's attributes, both ways. Their defaults are promised, so none is taken from the page.
import { DIALECTS, FORMS, type Form, MACHINES, RULE_SETS, TASKS } from "../api/generated.js";
import { formInfo, hasPhis, MOST_OPENED, named, showsGraph } from "../state/catalog.js";
import type { Column, Exercise, Pane, Pipeline, View } from "../state/view.js";
import type { Theme } from "../styles/theme.js";

const FUEL = 10_000_000;
const OPTIONS = { via: "monadic", names: "needed", flatten: "true" };
const PANE_OPTIONS = { ...OPTIONS, phi: "false", show: "text", function: "", live: "false" };

type Attributes = (name: string) => string | null;

/** The view that attributes describe. Throws an `Error` that tells the page's author what is wrong. */
export function readAttributes(get: Attributes, source: string): View {
  const [rules, dialect, exercise] = [get("rules"), get("dialect"), get("exercise")];
  const pace = get("step") === null ? "event" : "step";
  return {
    source,
    dialect: dialect === null ? undefined : named(dialect, DIALECTS, "dialect").name,
    input: get("input") ?? "",
    example: undefined,
    mode: rules === null ? "run" : "rewrite",
    editorWeight: 1,
    panes: words(get("forms") ?? "anf").map(readPane),
    columns: words(get("machines") ?? "").map(readColumn),
    pace,
    position: count(get(pace) ?? "0", pace),
    fuel: count(get("fuel") ?? `${FUEL}`, "fuel"),
    rules: named(rules || "A", RULE_SETS, "rule set").name,
    path: words(get("path") ?? "").map((index) => count(index, "path")),
    graph: get("graph") !== null,
    ...(exercise !== null && { exercise: readExercise(exercise) }),
  };
}

/** The attributes that describe a view, but for its program, its mark and the sizes of its panes. */
export function writeAttributes(view: View): Record<string, string> {
  const { dialect, input } = view;
  return { ...writePanels(view), ...(dialect && { dialect }), ...(input && { input }) };
}

function writePanels(view: View): Record<string, string> {
  if (view.exercise) return { exercise: writeExercise(view.exercise) };
  if (view.mode === "rewrite") {
    return {
      rules: view.rules,
      ...(view.path.length > 0 && { path: view.path.join(" ") }),
      ...(view.graph && { graph: "" }),
    };
  }
  const forms = view.panes.map(writePane).join(" ");
  if (view.columns.length === 0) return { forms };
  return {
    forms,
    machines: view.columns.map(writeColumn).join(" "),
    ...((view.position > 0 || view.pace === "step") && { [view.pace]: `${view.position}` }),
    ...(view.fuel !== FUEL && { fuel: `${view.fuel}` }),
  };
}

export function readTheme(text: string | null): Theme {
  return text === "light" || text === "dark" ? text : "auto";
}

function writePipeline({ form, via, names, flatten = true }: Pipeline & { flatten?: boolean }): string {
  const options = new Map(Object.entries({ via, names, flatten: `${flatten}` }));
  const changed = Object.entries(OPTIONS).filter(([name, usual]) => options.get(name) !== usual);
  return [form, ...changed.map(([name]) => `${name}=${options.get(name)}`)].join(",");
}

function writePane(pane: Pane): string {
  // A comma or a space would end the name.
  const picked = pane.function?.replace(/[%,\s]/g, encodeURIComponent);
  const drawn = showsGraph(pane) ? ["show=graph", picked && `function=${picked}`, pane.live && "live=true"] : [];
  return [writePipeline(pane), hasPhis(pane) && "phi=true", ...drawn].filter(Boolean).join();
}

function writeColumn(column: Column): string {
  const { machine, show, open = [] } = column;
  const shown = show ? [`show=${show}`, ...open.map((id) => `open=${id}`)] : [];
  return [`${machine}:${writePipeline(column)}`, ...shown].join(",");
}

function writeExercise({ kind, task, hints, solution, level }: Exercise): string {
  const head = kind === "convert" ? task : kind === "spot" && task !== "anf" ? `spot:${task}` : kind;
  return [head, !hints && "hints=false", !solution && "solution=false", level && `level=${level}`]
    .filter(Boolean)
    .join();
}

/** `anf`, `spot:cps,solution=false` or `predict,level=2` */
function readExercise(word: string): Exercise {
  const [head = "", ...options] = word.split(",").map((part) => part.trim());
  const tasks = TASKS.map(({ name }) => name);
  const spotted = /^spot(?::(.*))?$/s.exec(head);
  const name = spotted
    ? oneOf(spotted[1] ?? "anf", tasks, "task")
    : oneOf(head || "anf", [...tasks, "spot", "predict"], "exercise");
  const given = settingsOf(options, { hints: "true", solution: "true", level: "" });
  const level = given.level && ([1, 2, 3] as const)[Number(oneOf(given.level, ["1", "2", "3"], "level")) - 1];
  return {
    kind: spotted ? "spot" : name === "predict" ? name : "convert",
    task: name === "spot" || name === "predict" ? "anf" : name,
    hints: isTrue(given.hints, "hints"),
    solution: isTrue(given.solution, "solution"),
    ...(level && { level }),
  };
}

/** `abnf,via=anf,flatten=false` or `ssa,phi=true,show=graph,function=sum` */
function readPane(word: string): Pane {
  const [name = "", ...options] = word.split(",");
  const form = readForm(name);
  const given = settingsOf(options, PANE_OPTIONS);
  const show = oneOf(given.show, formInfo(form).graph ? ["text", "graph"] : ["text"], "view");
  return {
    form,
    ...readOptions(given),
    weight: 1,
    ...(isTrue(given.phi, "phi") && { phi: true }),
    ...(show === "graph" && { show }),
    ...(given.function && { function: unescaped(given.function) }),
    ...(isTrue(given.live, "live") && { live: true }),
  };
}

/** A `%` that escapes nothing stands for itself. */
function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** `imp-cesk:imperative,via=anf,show=memory` */
function readColumn(word: string): Column {
  const [head = "", ...options] = word.split(",");
  const [name = "", ...form] = head.split(":");
  const machine = named(name, MACHINES, "machine");
  const values = (key: string) => options.flatMap((option) => (option.startsWith(key) ? option.slice(key.length) : []));
  const [show, open] = [values("show=").at(-1) ?? "state", values("open=").slice(0, MOST_OPENED)];
  const { via, names } = readOptions(
    settingsOf(
      options.filter((option) => !/^(show|open)=/.test(option)),
      OPTIONS,
    ),
  );
  const shown = oneOf(show, ["state", "memory", "code"], "view");
  return {
    machine: machine.name,
    form: readForm(form.join(":") || `${machine.forms[0]}`),
    via,
    names,
    ...(shown !== "state" && { show: shown }),
    ...(open.length > 0 && { open }),
  };
}

function readForm(name: string): Form {
  return named(name, FORMS, "form").name;
}

function readOptions(given: typeof OPTIONS): Pick<Pane, "via" | "names" | "flatten"> {
  const vias = FORMS.filter((form) => form.via);
  return {
    via: named(given.via, vias, "via").name,
    names: oneOf(given.names, ["needed", "all"], "names"),
    flatten: isTrue(given.flatten, "flatten"),
  };
}

/** Options such as `via=anf`, laid over the defaults of all that there are. */
function settingsOf<Name extends string>(options: string[], defaults: Record<Name, string>): Record<Name, string> {
  const given = { ...defaults };
  for (const option of options.filter(Boolean)) {
    const [name = "", ...value] = option.split("=");
    given[oneOf(name, Object.keys(defaults) as Name[], "option")] = value.join("=");
  }
  return given;
}

function isTrue(text: string, name: string): boolean {
  return oneOf(text, ["true", "false"], name) === "true";
}

function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

function oneOf<const T extends string>(text: string, choices: readonly T[], kind: string): T {
  const entries = choices.map((name) => ({ name }));
  return named(text, entries, kind).name;
}

function count(text: string, name: string): number {
  if (!/^\s*\d{1,15}\s*$/.test(text)) throw new Error(`“${name}” must be a whole number, not “${text}”.`);
  return Number(text);
}
