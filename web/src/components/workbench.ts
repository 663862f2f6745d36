import { html, LitElement, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import type { Span } from "../api/generated.js";
import { commonScale } from "../state/chart.js";
import { type Linking, sameSpan } from "../state/linking.js";
import { Player } from "../state/player.js";
import { Query } from "../state/query.js";
import { Rewriter } from "../state/rewriter.js";
import { Runs, type Sight } from "../state/runs.js";
import { Session } from "../state/session.js";
import { withPlainLineEnds } from "../state/text-file.js";
import { outcome } from "../state/verdict.js";
import { type Column, defaultView, type Pane, type View } from "../state/view.js";
import { type Theme, theme } from "../styles/theme.js";
import type { EngineClient } from "../worker/client.js";
import "./editor/source-pane.js";
import type { SourcePane } from "./editor/source-pane.js";
import "./form-pane.js";
import { isTransportKey } from "./keys.js";
import "./machine/column.js";
import "./rewrite/derivation.js";
import type { GraphPane } from "./rewrite/graph.js";
import "./rewrite/rewrite-bar.js";
import type { RewriteBar } from "./rewrite/rewrite-bar.js";
import "./rewrite/term-pane.js";
import "./transport.js";
import { define } from "./ui/define.js";
import "./ui/splitter.js";
import { workbenchStyles } from "./workbench-styles.js";

/** The height, in pixels, that a column needs, and what regions and output add to it. */
const COLUMN_HEIGHT = { plain: 392, regions: 76, output: 40 };

/** The editor, the forms, the machines and the rewriting view, for the page and for embeds alike. */
@define("anf-workbench")
export class Workbench extends LitElement {
  static override styles = [theme, workbenchStyles];

  @property({ attribute: false }) view: View = defaultView("");
  @property({ attribute: false }) engine!: EngineClient;
  @property({ type: Boolean }) readonly = false;
  @property({ type: Boolean, reflect: true }) embedded = false;
  @property({ reflect: true }) theme: Theme = "auto";

  @query("anf-graph") graph!: GraphPane | null;
  @query("anf-source-pane") sourcePane!: SourcePane;
  @query("anf-rewrite-bar") private rewriteBar!: RewriteBar | null;
  @state() private pointed: Span | undefined;
  /** The column whose redex is lit in the source and the forms. */
  @state() private followed = 0;
  @state() private redexes: number | undefined;
  @state() private graphLoaded = false;
  private text = "";

  readonly session: Session = new Session(this);
  private readonly analysis = new Query(
    this,
    () => [this.text] as const,
    (call, text) => call("analyse", text),
  );
  readonly runs: Runs = new Runs(this);
  readonly rewriter: Rewriter = new Rewriter(this);
  private readonly player: Player = new Player(this, {
    position: () => Math.min(this.view.position, this.runs.end),
    end: () => this.runs.end,
    seek: (position) => this.change({ position }),
  });

  /** The last text that could be read: what the panes and machines show. */
  get program(): string | undefined {
    return this.analysis.value?.source;
  }

  /** Changes the view as the user would, and says so. */
  readonly change = (part: Partial<View>): void => {
    this.view = { ...this.view, ...part };
    this.dispatchEvent(new CustomEvent<View>("view-change", { detail: this.view }));
  };

  /** Acts on a transport key that nothing else has a use for. */
  press(event: KeyboardEvent): void {
    if (!isTransportKey(event)) return;
    const target = this.rewriteBar ?? (this.view.columns.length > 0 ? this.player : undefined);
    if (target?.press(event.key)) event.preventDefault();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    const { source, mode, graph } = this.view;
    const before = changed.get("view");
    if (!changed.has("view")) return;
    if (source !== before?.source || mode !== before.mode) {
      this.text = withPlainLineEnds(source);
      this.pointed = undefined;
      this.player.pause();
      this.session.resume();
    }
    if (mode === "rewrite" && graph && !this.graphLoaded) this.loadGraph();
  }

  override render() {
    const { view, analysis } = this;
    const stale = analysis.problem !== undefined;
    const { results } = this.runs;
    const redex = stale ? undefined : (results[this.followed] ?? results[0])?.snapshot?.state.source;
    const linking: Linking = { pointed: this.pointed, redex, point: this.point };
    const rewriting = view.mode === "rewrite";
    return html`<div class="root" @keydown=${this.press}>
      <div class="frame ${view.mode}">
        <div class="row top">
          <anf-source-pane
            .style=${`--weight:${this.share(view.editorWeight)}`}
            .text=${this.text}
            .readonly=${this.readonly}
            .embedded=${this.embedded}
            .analysis=${analysis.value}
            .problem=${analysis.problem}
            .linking=${linking}
            .edited=${this.edit}
          ></anf-source-pane>
          ${rewriting ? this.term(linking, stale) : view.panes.map((pane, index) => this.pane(pane, index, linking, stale))}
        </div>
        ${rewriting ? this.history(linking, stale) : this.machines(linking, stale)}
      </div>
    </div>`;
  }

  override updated(): void {
    this.ariaBusy = String(this.analysis.pending || this.runs.pending);
  }

  private readonly point = (span: Span | undefined): void => {
    if (!sameSpan(span, this.pointed)) this.pointed = span;
  };

  private readonly edit = (source: string): void => {
    const { fuel } = defaultView(source);
    this.change({ source, example: undefined, position: 0, path: [], fuel });
  };

  private readonly follow = (path: number[]): void => this.change({ path });

  /** A weight as a flex factor. These must add up to at least 1 to fill the row. */
  private share(weight: number): number {
    return weight / Math.min(this.view.editorWeight, ...this.view.panes.map((pane) => pane.weight));
  }

  private pane(pane: Pane, index: number, linking: Linking, stale: boolean) {
    const { panes, editorWeight } = this.view;
    const left = panes[index - 1];
    const leftWeight = left?.weight ?? editorWeight;
    const both = leftWeight + pane.weight;
    const resize = (share: number) => {
      const part = (of: number) => Math.max(0.01, +(both * of).toFixed(2));
      const resized = panes.with(index, { ...pane, weight: part(1 - share) });
      this.change(
        left
          ? { panes: resized.with(index - 1, { ...left, weight: part(share) }) }
          : { panes: resized, editorWeight: part(share) },
      );
    };
    return html`
      <anf-splitter label="Width of pane ${index + 1}" .share=${leftWeight / both} .resize=${resize}></anf-splitter>
      <anf-form-pane
        .style=${`--weight:${this.share(pane.weight)}`}
        ?stale=${stale}
        .session=${this.session}
        .program=${this.program}
        .pane=${pane}
        .linking=${linking}
        .showWork=${panes.some(({ form }) => form === "anf-naive")}
        .change=${(next: Pane) => this.change({ panes: panes.with(index, next) })}
        .dismiss=${this.embedded ? undefined : () => this.change({ panes: panes.toSpliced(index, 1) })}
      ></anf-form-pane>
    `;
  }

  private machines(linking: Linking, stale: boolean) {
    const { view, runs } = this;
    const { columns } = view;
    if (columns.length === 0) return "";
    const scale = commonScale(runs.summaries);
    const progresses = runs.results.flatMap(({ progress }) => progress ?? []);
    const differ = progresses.every(({ finished }) => finished) && new Set(progresses.map(outcome)).size > 1;
    const least =
      COLUMN_HEIGHT.plain +
      (progresses.some(({ profile }) => profile.regions.length > 0) ? COLUMN_HEIGHT.regions : 0) +
      (progresses.some(({ summary }) => summary.output) ? COLUMN_HEIGHT.output : 0);
    const column = (column: Column, index: number) => html`<anf-column
      ?stale=${stale}
      .column=${column}
      .result=${runs.results[index] ?? {}}
      .scale=${scale}
      .byEvent=${view.pace === "event"}
      .showOutcome=${differ}
      .linking=${linking}
      .change=${(next: Column) => this.change({ columns: columns.with(index, next) })}
      .dismiss=${this.embedded ? undefined : () => this.change({ columns: columns.toSpliced(index, 1) })}
      .look=${(sight: Partial<Sight>) => runs.look(index, sight)}
      .seek=${(step: number) => this.goToStep(index, step, view.pace)}
      @pointerenter=${() => this.followColumn(index)}
      @focusin=${() => this.followColumn(index)}
    ></anf-column>`;
    return html`
      <anf-transport
        .session=${this.session}
        .player=${this.player}
        .view=${view}
        .results=${runs.results}
        .running=${runs.runs.some((run) => run.running)}
        .change=${this.change}
        .setPace=${(pace: View["pace"]) => this.setPace(pace)}
      ></anf-transport>
      <div class="row bottom" .style=${`--least:${least}px`}>${columns.map(column)}</div>
    `;
  }

  private followColumn(index: number): void {
    this.followed = index;
  }

  private setPace(pace: View["pace"]): void {
    const index = Math.max(
      0,
      this.runs.results.findIndex(({ snapshot }) => snapshot),
    );
    const { position, end } = this.player.timeline;
    const step = this.runs.results[index]?.snapshot?.state.step ?? 0;
    if (pace === this.view.pace) return;
    if (position() > 0 && position() === end()) this.change({ pace, position: this.runs.endBy(pace) });
    else this.goToStep(index, step, pace);
  }

  private async goToStep(index: number, step: number, pace: View["pace"]): Promise<void> {
    this.player.pause();
    this.change({ pace, position: await this.runs.positionOf(index, step, pace) });
  }

  private async loadGraph(): Promise<void> {
    await import("./rewrite/graph.js");
    this.graphLoaded = true;
  }

  private term(linking: Linking, stale: boolean) {
    const counted = (redexes: number | undefined) => {
      this.redexes = redexes;
    };
    return html`<span class="gap"></span>
      <anf-term-pane ?stale=${stale} .session=${this.session} .ticket=${this.rewriter.ticket} .linking=${linking} .follow=${this.follow} .counted=${counted}></anf-term-pane>`;
  }

  private history(linking: Linking, stale: boolean) {
    const { session, rewriter, view, follow } = this;
    return html`
      <anf-rewrite-bar .session=${session} .rewriter=${rewriter} .view=${view} .redexes=${this.redexes} .change=${this.change}></anf-rewrite-bar>
      <div class="row bottom">
        <anf-derivation ?stale=${stale} .session=${session} .ticket=${rewriter.ticket} .linking=${linking} .follow=${follow}></anf-derivation>
        ${view.graph && this.graphLoaded ? html`<anf-graph ?stale=${stale} .session=${session} .ticket=${rewriter.ticket} .follow=${follow}></anf-graph>` : ""}
      </div>
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-workbench": Workbench;
  }
}
