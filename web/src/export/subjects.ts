import type { Workbench } from "../components/workbench/workbench.js";
import { columnTitle, machineInfo, openedIn, paneTitle, ruleSetInfo, showOptions } from "../state/catalog.js";
import { commonScale } from "../state/cost-chart.js";
import { drawGraph } from "../state/graph-layout.js";
import type { Call } from "../state/session.js";
import { shorten } from "../text/format.js";
import { JobError } from "../worker/problem.js";
import { flowSvg } from "./flow-svg.js";
import { derivationHandout, formHandout, type Handout, stepsHandout } from "./handout.js";
import { chartsSvg, graphSvg, memorySvg } from "./svg.js";

export const MOST_STEPS = 500;
const WIDTH = 80;
const FRAMES = 12;

export interface StepRange {
  from: number;
  to: number;
}

/** Something that can be exported: as a handout, in text or LaTeX, or as a picture. */
export interface Subject {
  /** Also the file's name. */
  name: string;
  title: string;
  group: string;
  /** Present where the user picks a range of steps. */
  lastStep?: number;
  picture?: true;
  make(call: Call, range: StepRange): Promise<Handout | string>;
}

function forms({ view, program }: Workbench): Subject[] {
  if (program === undefined) return [];
  return view.panes.map((pane, index) => {
    const title = paneTitle(pane);
    const make = async (call: Call) =>
      formHandout(title, (await call("show", program, { ...showOptions(pane), width: WIDTH })).listing);
    return { name: `${pane.form}-${index + 1}`, title, group: "Forms", make };
  });
}

/** The graphs on show. */
function graphs({ view, formPanes }: Workbench): Subject[] {
  return view.panes.flatMap((pane, index) => {
    const { drawn, here } = formPanes[index]?.graph ?? {};
    if (!drawn) return [];
    const title = `Graph of ${shorten(drawn.name, 40)}, in ${paneTitle(pane)}`;
    const make = async () => flowSvg(drawn, here);
    return [{ name: `${pane.form}-graph-${index + 1}`, title, group: "Pictures", picture: true, make }];
  });
}

function machines({ view, runs }: Workbench): Subject[] {
  const made = view.columns.flatMap((column, index) => {
    const { ticket, progress } = runs.runs[index] ?? {};
    return ticket && progress
      ? [{ name: `${column.machine}-steps-${index + 1}`, title: columnTitle(column), ticket, progress, column, index }]
      : [];
  });
  if (made.length === 0) return [];
  const steps = made.map(({ name, title, ticket, progress, column }) => ({
    name,
    title,
    group: "Steps",
    lastStep: progress.summary.steps,
    make: async (call: Call, { from, to }: StepRange) =>
      stepsHandout(
        title,
        await call("states", ticket, from, to, { width: WIDTH, frames: FRAMES }),
        machineInfo(column.machine),
      ),
  }));
  const memories = made.map(({ title, ticket, column, index }): Subject => {
    const place = { pace: view.pace, position: Math.min(view.position, runs.end), frames: 0, open: openedIn(column) };
    const make = async (call: Call) => {
      const [answer] = await call("snapshots", [[ticket, place]]);
      if (answer && "problem" in answer) throw new JobError(answer.problem);
      return answer?.picture ? memorySvg(answer.picture) : "";
    };
    return { name: `memory-${index + 1}`, title: `Memory of ${title}`, group: "Pictures", picture: true, make };
  });
  const charts = async () => chartsSvg(made, commonScale(runs.summaries));
  return [
    ...steps,
    { name: "charts", title: "Charts of all machines", group: "Pictures", picture: true, make: charts },
    ...memories,
  ];
}

function rewriting({ rewriter: { ticket }, graph }: Workbench): Subject[] {
  if (!ticket) return [];
  const subjects: Subject[] = [
    {
      name: "derivation",
      title: "Derivation",
      group: "Rewriting",
      lastStep: ticket.path.length,
      make: async (call, { from, to }) =>
        derivationHandout(
          ruleSetInfo(ticket.rules).title,
          (await call("derivation", ticket, from, to - from + 1, WIDTH)).lines,
        ),
    },
  ];
  const make = async ({ signal }: Call) => graphSvg(await drawGraph(graph?.exploration.terms ?? [], true, signal));
  return graph
    ? [...subjects, { name: "graph", title: "Graph of all paths", group: "Pictures", picture: true, make }]
    : subjects;
}

/** What the workbench shows at present. */
export function subjectsOf(workbench: Workbench): Subject[] {
  if (workbench.view.mode === "rewrite") return rewriting(workbench);
  return [...forms(workbench), ...machines(workbench), ...graphs(workbench)];
}
