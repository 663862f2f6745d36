import type { FormInfo } from "../../api/generated.js";

/** A form's place on the map. `depth` counts the passes that lead to it; `column` is at least that. */
export interface MapNode {
  form: FormInfo;
  from: MapNode | undefined;
  depth: number;
  column: number;
  row: number;
}

/**
 * Lays the table of forms out as a tree that grows to the right, and lists it with each form before those made from it.
 * A form stands in the row of its longest line, and straight above the one that it equals.
 */
export function layOut(forms: readonly FormInfo[]): MapNode[] {
  const madeFrom = (form: FormInfo) => forms.filter(({ from }) => from === form.name);
  const family = (form: FormInfo): FormInfo[] => [form, ...madeFrom(form).flatMap(family)];
  const length = (form: FormInfo): number => 1 + Math.max(0, ...madeFrom(form).map(length));
  const upper = forms.find(({ equals }) => equals);
  const lower = forms.find(({ name }) => name === upper?.equals);
  const leadsTo = (goal: FormInfo | undefined) => (form: FormInfo) => family(form).some((kin) => kin === goal);

  /** The branches of the two equal forms meet, and those listed after the upper one go above it. */
  function inOrder(branches: FormInfo[]): FormInfo[] {
    const above = branches.findIndex(leadsTo(upper));
    const below = above < 0 ? branches : branches.slice(0, above);
    const meeting = branches.filter(leadsTo(lower));
    return [...new Set([...branches.slice(below.length).reverse(), ...meeting, ...below])];
  }

  let rows = 0;
  function place(form: FormInfo, from: MapNode | undefined): MapNode[] {
    const depth = from ? from.depth + 1 : 0;
    const node = { form, from, depth, column: depth, row: 0 };
    const later = inOrder(madeFrom(form)).flatMap((branch) => place(branch, node));
    const [longest] = later.filter((next) => next.from === node).sort((a, b) => length(b.form) - length(a.form));
    node.row = from ? (longest?.row ?? rows++) : Math.floor((rows - 1) / 2);
    return [node, ...later];
  }

  const nodes = forms.filter(({ from }) => !from).flatMap((root) => place(root, undefined));
  const corners = nodes.filter(({ form }) => form === upper || form === lower);
  const column = Math.max(...corners.map(({ depth }) => depth));
  for (const node of nodes) node.column = corners.includes(node) ? column : (node.from?.column ?? -1) + 1;
  return nodes;
}

/** The nearest node in a direction, which is a step along one axis. */
export function neighbour(
  nodes: readonly MapNode[],
  start: MapNode,
  across: number,
  down: number,
): MapNode | undefined {
  const ahead = ({ column, row }: MapNode) => (column - start.column) * across + (row - start.row) * down;
  const aside = ({ column, row }: MapNode) => Math.abs((column - start.column) * down + (row - start.row) * across);
  const distance = (node: MapNode) => ahead(node) + 3 * aside(node);
  return nodes.filter((node) => ahead(node) > 0).sort((a, b) => distance(a) - distance(b))[0];
}
