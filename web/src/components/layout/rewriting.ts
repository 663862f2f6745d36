import { html, type TemplateResult } from "lit";
import type { Rewriter } from "../../state/rewriter.js";
import "../rewrite/derivation.js";
import "../rewrite/rewrite-bar.js";
import "../rewrite/term-pane.js";
import type { Scene } from "./scene.js";

/** The pane beside the editor. */
export function currentTerm({ stale, session, linking }: Scene, rewriter: Rewriter): TemplateResult {
  const { ticket, follow, counted } = rewriter;
  return html`<anf-term-pane ?stale=${stale} .session=${session} .ticket=${ticket} .linking=${linking} .follow=${follow} .counted=${counted}></anf-term-pane>`;
}

/** The bar, and under it the derivation and the graph. The graph's element is there once its code has come. */
export function history({ stale, session, linking, view, change }: Scene, rewriter: Rewriter): TemplateResult {
  const { ticket, follow } = rewriter;
  if (view.graph) import("../rewrite/graph.js");
  return html`
    <anf-rewrite-bar .session=${session} .rewriter=${rewriter} .view=${view} .change=${change}></anf-rewrite-bar>
    <div class="row bottom">
      <anf-derivation ?stale=${stale} .session=${session} .ticket=${ticket} .linking=${linking} .follow=${follow}></anf-derivation>
      ${view.graph ? html`<anf-graph aria-busy="true" ?stale=${stale} .session=${session} .ticket=${ticket} .follow=${follow}></anf-graph>` : ""}
    </div>
  `;
}
