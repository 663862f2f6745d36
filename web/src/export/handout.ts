import type { Line, Listing, MachineInfo, State } from "../api/generated.js";
import { formatNumber } from "../text/format.js";

/** A row of a handout: a label beside code, or beside plain text. */
export interface Row {
  label: string;
  content: Listing | string;
}

/** What text and LaTeX are both written from: groups of rows under a title. */
export interface Handout {
  title: string;
  groups: Row[][];
}

export function formHandout(title: string, listing: Listing): Handout {
  return { title, groups: [[{ label: "", content: listing }]] };
}

export function derivationHandout(title: string, lines: Line[]): Handout {
  const groups = lines.map(({ listing }, index) => {
    const rule = lines[index - 1]?.picked?.rule;
    return [{ label: rule ? `→ ${rule}` : "", content: listing }];
  });
  return { title, groups };
}

export function stepsHandout(title: string, states: State[], { stack }: MachineInfo): Handout {
  return { title, groups: states.map((state) => stateRows(state, stack.toLowerCase())) };
}

function stateRows(state: State, stack: string): Row[] {
  const listed = (label: string, contents: Row["content"][], hidden: number) =>
    [...contents, ...(hidden > 0 ? [`… ${formatNumber(hidden)} more`] : [])].map((content, index) => ({
      label: index === 0 ? label : "",
      content,
    }));
  const bindings = state.environment.map(({ name, value }) => `${name} = ${value}`).join(", ");
  const regions = state.regions
    .map(({ name, cells, hiddenCells }) => `${name}: [${hiddenCells > 0 ? "… " : ""}${cells.join(" ")}]`)
    .join(", ");
  return [
    { label: `step ${state.step}`, content: state.control },
    ...listed(`  ${stack}`, state.frames, state.stackDepth - state.frames.length),
    ...listed("  bindings", bindings ? [bindings] : [], state.hiddenBindings),
    ...listed("  regions", regions ? [regions] : [], state.hiddenRegions),
    { label: "  rule", content: state.rule },
  ];
}

export const textOf = (content: Row["content"]): string => (typeof content === "string" ? content : content.text);

/** The width of the labels' column, with its gap. */
export function labelWidth({ groups }: Handout): number {
  return groups.flat().reduce((width, { label }) => Math.max(width, label ? label.length + 2 : 0), 0);
}

export function handoutText(handout: Handout): string {
  const width = labelWidth(handout);
  const row = ({ label, content }: Row) =>
    label.padEnd(width) + textOf(content).replaceAll("\n", `\n${" ".repeat(width)}`);
  return `${handout.groups.map((rows) => rows.map(row).join("\n")).join("\n\n")}\n`;
}
