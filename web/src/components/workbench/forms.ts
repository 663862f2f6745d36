import { html, type TemplateResult } from "lit";
import type { Runs } from "../../state/runs.js";
import type { Pane, View } from "../../state/view.js";
import "../form-pane.js";
import "../ui/splitter.js";
import type { WorkbenchContext } from "./context.js";

/** A weight as a style. Flex factors must add up to at least 1 to fill the row. */
export function widthStyle({ editorWeight, panes }: View, weight: number): string {
  return `--weight:${weight / Math.min(editorWeight, ...panes.map((pane) => pane.weight))}`;
}

function splitter(
  { view: { panes, editorWeight }, change }: WorkbenchContext,
  pane: Pane,
  index: number,
): TemplateResult {
  const left = panes[index - 1];
  const leftWeight = left?.weight ?? editorWeight;
  const both = leftWeight + pane.weight;
  const part = (share: number) => Math.max(0.01, +(both * share).toFixed(2));
  const resize = (share: number) => {
    const resized = panes.with(index, { ...pane, weight: part(1 - share) });
    if (left) change({ panes: resized.with(index - 1, { ...left, weight: part(share) }) });
    else change({ panes: resized, editorWeight: part(share) });
  };
  return html`<anf-splitter label="Width of pane ${index + 1}" .share=${leftWeight / both} .resize=${resize}></anf-splitter>`;
}

/** The panes beside the editor, each after its splitter. */
export function forms(context: WorkbenchContext, runs: Runs): TemplateResult[] {
  const { view, change } = context;
  const { panes } = view;
  return panes.map(
    (pane, index) => html`
      ${splitter(context, pane, index)}
      <anf-form-pane
        .style=${widthStyle(view, pane.weight)}
        ?low=${view.columns.length > 0 && !context.embedded}
        ?stale=${context.stale}
        ?data-away=${context.tabs.isAway("top", index + 1)}
        .session=${context.session}
        .program=${context.program}
        .pane=${pane}
        .linking=${context.linking}
        .location=${context.stale ? undefined : runs.locationIn(pane)}
        .begun=${view.position > 0}
        .showWork=${panes.some(({ form }) => form === "anf-naive")}
        .change=${(next: Pane) => change({ panes: panes.with(index, next) })}
        .choose=${() => context.openMap(index)}
        .dismiss=${context.embedded ? undefined : () => change({ panes: panes.toSpliced(index, 1) })}
      ></anf-form-pane>
    `,
  );
}

/** The upper row's share of the height, unless the user chose another. */
export function splitOf({ split }: View): number {
  return split ?? 0.44;
}

export function rowSplitter({ view, change }: WorkbenchContext): TemplateResult {
  const resize = (share: number) => change({ split: +share.toFixed(3) });
  return html`<anf-splitter rows label="Height of the upper row" .share=${splitOf(view)} .resize=${resize}></anf-splitter>`;
}
