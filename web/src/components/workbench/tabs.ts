import { html, type ReactiveControllerHost, type TemplateResult } from "lit";
import { machineInfo, paneTitle, runsOn } from "../../state/catalog.js";
import type { Column, View } from "../../state/view.js";
import type { EngineClient } from "../../worker/client.js";

type Row = "top" | "bottom";

function titles({ mode, panes, columns, graph }: View, row: Row): string[] {
  if (mode === "rewrite")
    return row === "top" ? ["Source", "Current term"] : ["Derivation", ...(graph ? ["All paths"] : [])];
  if (row === "top") return ["Source", ...panes.map(paneTitle)];
  const alike = (one: Column, key: "machine" | "form") => columns.filter((other) => other[key] === one[key]).length > 1;
  return columns.map((column) => {
    if (!alike(column, "machine")) return machineInfo(column.machine).title;
    if (column.show === "memory" && alike(column, "form")) return "Its memory";
    return `On ${runsOn(column)}`;
  });
}

/** Which pane of each row a phone shows. On any wider screen the tabs are hidden, and all panes show. */
export class Tabs {
  private readonly host: ReactiveControllerHost & { view: View; embedded: boolean; engine: EngineClient };
  private readonly chosen = new Map<string, number>();

  constructor(host: Tabs["host"]) {
    this.host = host;
  }

  /** A figure of forms alone is there to compare them, so it stacks them. */
  private get unused(): boolean {
    const { view, embedded } = this.host;
    return embedded && view.mode === "run" && view.columns.length === 0;
  }

  isAway(row: Row, index: number): boolean {
    if (this.unused) return false;
    const last = titles(this.host.view, row).length - 1;
    return index !== Math.min(this.chosen.get(this.key(row)) ?? this.defaultTab(row), last);
  }

  private defaultTab(row: Row): number {
    const { view, engine } = this.host;
    // Until the engine is here only the source has anything to show, and the download's progress is under it.
    if (row === "top") return view.mode === "rewrite" && !engine.download.isPending ? 1 : 0;
    const picture = view.columns.findIndex(({ show }) => show === "memory");
    return view.mode === "rewrite" ? 0 : Math.max(0, picture);
  }

  /** A choice holds for as long as the row has as many tabs. */
  private key(row: Row): string {
    const { mode, panes, columns } = this.host.view;
    return mode === "run" ? `${row} ${(row === "top" ? panes : columns).length}` : row;
  }

  /** `picked` is told of a choice. */
  render(row: Row, label: string, picked?: (index: number) => void): TemplateResult {
    const { view } = this.host;
    const all = titles(view, row);
    const tab = (title: string, index: number) => {
      const pick = () => {
        this.chosen.set(this.key(row), index);
        picked?.(index);
        this.host.requestUpdate();
      };
      return html`<button aria-pressed=${!this.isAway(row, index)} @click=${pick}>${title}</button>`;
    };
    return html`<div class="tabs" role="group" aria-label=${label} ?hidden=${this.unused || all.length < 2}>${all.map(tab)}</div>`;
  }
}
