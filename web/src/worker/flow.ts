import type { FlowFunction, FlowGraph } from "../api/generated.js";
import type { ShowOptions } from "../api/options.js";
import { formatNumber } from "../text/format.js";
import { programOf } from "./programs.js";
import type { Source } from "./protocol.js";

/** Past these a picture helps nobody, and takes long to send and to draw. */
const MOST_IN_FUNCTION = { blocks: 500, lines: 2500 };
const MOST_IN_PROGRAM = { functions: 1000, lines: 25_000 };

/** A function that is too large to draw has a `refusal`, and no blocks. */
export type Routine = FlowFunction & { refusal?: string };

export interface Flow extends FlowGraph {
  functions: Routine[];
}

const linesOf = ({ blocks }: FlowFunction) => blocks.reduce((sum, { lines }) => sum + lines.length, 0);

function excess(whole: string, sizes: Record<string, number>, limits: Record<string, number>): string | undefined {
  const [unit, most = 0] = Object.entries(limits).find(([unit, most]) => (sizes[unit] ?? 0) > most) ?? [];
  return (
    unit &&
    `${whole} has ${formatNumber(sizes[unit] ?? 0)} ${unit}, and a graph is drawn for ${formatNumber(most)} at most. “Text” shows all of it.`
  );
}

function withinLimits(routine: FlowFunction): Routine {
  const sizes = { blocks: routine.blocks.length, lines: linesOf(routine) };
  const refusal = excess("This function", sizes, MOST_IN_FUNCTION);
  return refusal ? { ...routine, blocks: [], refusal } : routine;
}

function flow(source: Source, options: ShowOptions): Flow {
  const graph = programOf(source).graph(options);
  const functions = graph.functions.map(withinLimits);
  const sizes = { functions: functions.length, lines: functions.reduce((sum, one) => sum + linesOf(one), 0) };
  const refusal = excess("This program", sizes, MOST_IN_PROGRAM);
  if (refusal) throw Object.assign(new Error(refusal), { code: "too-large" });
  return { ...graph, functions };
}

function live(source: Source, instruction: number, options: ShowOptions): string[] {
  return programOf(source).live(instruction, options);
}

/** The start and end in the listing of each instruction, by its number. */
function instructions(source: Source, options: ShowOptions): Uint32Array {
  const { functions } = programOf(source).graph(options);
  const lines = functions.flatMap(({ blocks }) => blocks.flatMap(({ lines }) => lines));
  const table = new Uint32Array(2 * lines.reduce((most, { instruction = 0 }) => Math.max(most, instruction + 1), 0));
  for (const { instruction, start, end } of lines) {
    if (instruction !== undefined) table.set([start, end], 2 * instruction);
  }
  return table;
}

export const flows = { flow, live, instructions };
