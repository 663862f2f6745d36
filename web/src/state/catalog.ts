import {
  FORMS,
  type Form,
  type FormInfo,
  MACHINES,
  type Machine,
  type MachineInfo,
  RULE_SETS,
  type RuleSet,
  type RuleSetInfo,
} from "../api/generated.js";
import type { ShowOptions } from "../api/options.js";
import { type Column, column, type Pane, type Pipeline, type View } from "./view.js";

/** The most panes, and the most columns, that the page offers to show. */
export const MOST_PANELS = 6;
/** How often a picture can be opened further, which bounds the time to draw it. */
export const MOST_OPENED = 5;

/** The choice of that name. Throws an `Error` that lists the others, for the author of an example or a figure. */
export function named<T extends { name: string }>(text: string | undefined, choices: readonly T[], kind: string): T {
  const choice = choices.find(({ name }) => name === text);
  if (choice) return choice;
  throw new Error(`Unknown ${kind} “${text}”. Use one of: ${choices.map(({ name }) => name).join(", ")}.`);
}

export const formInfo = (name: Form): FormInfo => named(name, FORMS, "form");
export const machineInfo = (name: Machine): MachineInfo => named(name, MACHINES, "machine");
export const ruleSetInfo = (name: RuleSet): RuleSetInfo => named(name, RULE_SETS, "rule set");

/** A form's title, with each option that is not the default. */
export function pipelineTitle({ form, via, names }: Pipeline): string {
  const { title, generated, names: canName } = formInfo(form);
  const route = !generated || via === "monadic" ? "" : ` via ${via.replace("anf", "ANF")}`;
  return `${title}${route}${names === "all" && canName ? ", all named" : ""}`;
}

export const hasPhis = ({ form, phi }: Pane): boolean => form === "ssa" && phi === true;

export const showsGraph = ({ form, show }: Pane): boolean => show === "graph" && formInfo(form).graph;

export function paneTitle(pane: Pane): string {
  return `${pipelineTitle(pane)}${hasPhis(pane) ? " with φs" : ""}`;
}

/** What the engine needs to print a pane's form. */
export function showOptions(pane: Pane): ShowOptions & Pick<Pane, "form"> {
  const { form, via, names, flatten } = pane;
  return { form, via, names, flatten, phi: hasPhis(pane) };
}

export function runsOn(column: Column): string {
  return column.form === "core" ? "source" : pipelineTitle(column);
}

export function columnTitle(column: Column): string {
  return `${machineInfo(column.machine).title} on ${pipelineTitle(column)}`;
}

/** The column on another machine, keeping its form if that machine runs it. */
export function withMachine(current: Column, machine: Machine): Column {
  const { forms } = machineInfo(machine);
  return { ...current, machine, form: forms.includes(current.form) ? current.form : (forms[0] ?? current.form) };
}

/** A column that runs a program which this one refuses, for its regions or its language. */
export function remedy(current: Column, code: string): Column | undefined {
  if (current.form === "ssa" && (code === "unsupported" || code === "wrong-language"))
    return { ...current, form: "asm" };
  if (code !== "wrong-machine" && code !== "wrong-language") return undefined;
  const form = code === "wrong-language" ? "imperative" : current.form;
  const fit = MACHINES.find((info) => info.regions && info.forms.includes(form));
  return fit && fit.name !== current.machine ? { ...current, machine: fit.name, form } : undefined;
}

/** Whether a CPS term is on show, in a pane, on a machine or being rewritten. */
export function showsCps({ mode, rules, panes, columns }: View): boolean {
  const forms = mode === "rewrite" ? [ruleSetInfo(rules).start] : [...panes, ...columns].map(({ form }) => form);
  return forms.some((form) => formInfo(form).grammar === "cps");
}

export function nextColumn({ columns }: View): Column {
  const unused = MACHINES.find(({ name }) => columns.every(({ machine }) => machine !== name));
  return column(unused?.name ?? "ck", unused?.forms[0] ?? "core");
}

/** Whether its frames are a chain of continuations, in place of a stack. */
export const hasChain = ({ machine }: Column): boolean => machineInfo(machine).chain;

export const openedIn = ({ open = [] }: Column): string[] => open.slice(0, MOST_OPENED);

/** Whether its control is lines of instructions, in place of a term. */
export const runsLines = ({ form }: Column): boolean => formInfo(form).graph;
