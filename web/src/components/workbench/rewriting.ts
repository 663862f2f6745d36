import { html } from "lit";
import type { Rewriter } from "../../state/rewriter.js";
import { Lazy } from "../ui/lazy.js";
import type { WorkbenchContext } from "./context.js";

const panesPart = new Lazy(() => import("../rewrite/panes.js"));
const graphPart = new Lazy(() => import("../rewrite/graph.js"));

/** The pane beside the editor. */
export function currentTerm({ host, stale, session, linking, tabs }: WorkbenchContext, rewriter: Rewriter): unknown {
  const { ticket, follow, counted } = rewriter;
  const pane = html`<anf-term-pane ?stale=${stale} ?data-away=${tabs.isAway("top", 1)} .session=${session} .ticket=${ticket} .linking=${linking} .follow=${follow} .counted=${counted}></anf-term-pane>`;
  return panesPart.render(host, () => pane);
}

/** The bar, and under it the derivation and the graph. */
export function history(
  { host, stale, session, linking, view, change, tabs }: WorkbenchContext,
  rewriter: Rewriter,
): unknown {
  const { ticket, follow } = rewriter;
  const graph = html`<anf-graph ?stale=${stale} ?data-away=${tabs.isAway("bottom", 1)} .session=${session} .ticket=${ticket} .follow=${follow}></anf-graph>`;
  const parts = html`
    <anf-rewrite-bar .session=${session} .rewriter=${rewriter} .view=${view} .change=${change}></anf-rewrite-bar>
    ${tabs.render("bottom", "History to show")}
    <div class="row bottom">
      <anf-derivation ?stale=${stale} ?data-away=${tabs.isAway("bottom", 0)} .session=${session} .ticket=${ticket} .linking=${linking} .follow=${follow}></anf-derivation>
      ${view.graph ? graphPart.render(host, () => graph) : ""}
    </div>
  `;
  return panesPart.render(host, () => parts);
}
