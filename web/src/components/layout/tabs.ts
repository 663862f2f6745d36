import { html, type ReactiveControllerHost, type TemplateResult } from "lit";
import { machineInfo, pipelineTitle } from "../../state/catalog.js";
import type { View } from "../../state/view.js";

type Row = "top" | "bottom";

function titles({ mode, panes, columns, graph }: View, row: Row): string[] {
  if (mode === "rewrite")
    return row === "top" ? ["Source", "Current term"] : ["Derivation", ...(graph ? ["All paths"] : [])];
  if (row === "top") return ["Source", ...panes.map(pipelineTitle)];
  const isShared = (machine: string) => columns.filter((column) => column.machine === machine).length > 1;
  return columns.map((column) =>
    isShared(column.machine) ? `On ${pipelineTitle(column)}` : machineInfo(column.machine).title,
  );
}

/** Which pane of each row a phone shows. On any wider screen the tabs are hidden, and all panes show. */
export class Tabs {
  private readonly host: ReactiveControllerHost & { view: View };
  private readonly chosen = { run: { top: 0, bottom: 0 }, rewrite: { top: 1, bottom: 0 } };

  constructor(host: Tabs["host"]) {
    this.host = host;
  }

  isAway(row: Row, index: number): boolean {
    const { view } = this.host;
    return index !== Math.min(this.chosen[view.mode][row], titles(view, row).length - 1);
  }

  /** `picked` is told of a choice. */
  render(row: Row, label: string, picked?: (index: number) => void): TemplateResult {
    const { view } = this.host;
    const all = titles(view, row);
    const tab = (title: string, index: number) => {
      const pick = () => {
        this.chosen[view.mode][row] = index;
        picked?.(index);
        this.host.requestUpdate();
      };
      return html`<button aria-pressed=${!this.isAway(row, index)} @click=${pick}>${title}</button>`;
    };
    return html`<div class="tabs" role="group" aria-label=${label} ?hidden=${all.length < 2}>${all.map(tab)}</div>`;
  }
}
