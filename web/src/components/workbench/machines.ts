import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Goal } from "../../api/options.js";
import { commonScale } from "../../state/cost-chart.js";
import type { Moves } from "../../state/moves.js";
import type { Player } from "../../state/player.js";
import type { Runs, StateWindow } from "../../state/runs.js";
import { hasMoreThanAnswer } from "../../state/transcript.js";
import { outcome } from "../../state/verdict.js";
import type { Column, View } from "../../state/view.js";
import type { Progress } from "../../worker/protocol.js";
import "../machine/column.js";
import "../transport.js";
import { Lazy } from "../ui/lazy.js";
import type { WorkbenchContext } from "./context.js";

/** The height, in pixels, that a column of its own height has, and what regions and output add to it. */
const HEIGHT = { plain: 404, regions: 118, output: 50 };

const jumpBarPart = new Lazy(() => import("../jump-bar.js"));

function naturalHeight(runs: Progress[]): number {
  const regions = runs.some(({ profile }) => profile.regions.length > 0);
  const output = runs.some(({ summary }) => summary.output || hasMoreThanAnswer(summary));
  return HEIGHT.plain + (regions ? HEIGHT.regions : 0) + (output ? HEIGHT.output : 0);
}

/** The transport, and the columns under it. */
export function machines(context: WorkbenchContext, runs: Runs, player: Player, moves: Moves): TemplateResult {
  const { view, change } = context;
  const { columns } = view;
  const progresses = runs.results.flatMap(({ progress }) => progress ?? []);
  const differ = progresses.every(({ finished }) => finished) && new Set(progresses.map(outcome)).size > 1;

  const goToStep = async (index: number, step: number, pace: View["pace"], before = false) => {
    player.pause();
    change({ pace, position: await runs.positionOf(index, step, pace, before) });
  };
  // The first column stays where it is, and the end stays the end.
  const setPace = (pace: View["pace"]) => {
    if (pace === view.pace) return;
    const index = runs.results.findIndex(({ snapshot }) => snapshot);
    if (view.position >= runs.end) change({ pace, position: runs.endBy(pace) });
    else goToStep(index, runs.results[index]?.snapshot?.state.step ?? 0, pace);
  };

  const column = (column: Column, index: number) => html`<anf-column
    ?stale=${context.stale}
    ?data-away=${context.tabs.isAway("bottom", index)}
    ?data-wide=${column.show === "memory"}
    .session=${context.session}
    .program=${column.show === "code" ? context.program : undefined}
    .column=${column}
    .result=${runs.results[index] ?? {}}
    .scale=${guard(progresses, () => commonScale(runs.summaries))}
    .atEvent=${view.pace === "event" && view.position > 0}
    .showOutcome=${differ}
    .linking=${context.linking}
    .change=${(next: Column) => change({ columns: columns.with(index, next) })}
    .dismiss=${context.embedded ? undefined : () => change({ columns: columns.toSpliced(index, 1) })}
    .look=${(wanted: Partial<StateWindow>) => runs.look(index, wanted)}
    .seek=${(step: number, before?: boolean) => goToStep(index, step, view.pace, before)}
    .find=${(goal: Goal) => moves.go(goal, true, index)}
    @pointerenter=${() => runs.follow(index)}
    @focusin=${() => runs.follow(index)}
  ></anf-column>`;
  const jumpBar = () =>
    html`<anf-jump-bar .moves=${moves} .player=${player} .view=${view} .text=${context.program?.text ?? ""} .change=${change}></anf-jump-bar>`;
  return html`
    <anf-transport
      .session=${context.session}
      ?jumping=${moves.shown}
      .player=${player}
      .moves=${moves}
      .view=${view}
      .results=${runs.results}
      .stale=${context.stale}
      .running=${runs.unfinished}
      .change=${change}
      .setPace=${setPace}
    ></anf-transport>
    ${moves.shown ? jumpBarPart.render(context.host, jumpBar) : ""}
    ${context.tabs.render("bottom", "Machine to show", (index) => runs.follow(index))}
    <div class="row bottom" .style=${`--natural:${naturalHeight(progresses)}px`}>${columns.map(column)}</div>
  `;
}
