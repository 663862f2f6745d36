import { html, LitElement, type PropertyValues } from "lit";
import { property, query, queryAll, state } from "lit/decorators.js";
import type { Span } from "../../api/generated.js";
import { showsCps } from "../../state/catalog.js";
import { enclosingForm, type Linking, sameSpan } from "../../state/linking.js";
import { Moves } from "../../state/moves.js";
import { Player } from "../../state/player.js";
import { Query } from "../../state/query.js";
import { Rewriter } from "../../state/rewriter.js";
import { Runs } from "../../state/runs.js";
import { Session } from "../../state/session.js";
import { withPlainLineEnds } from "../../state/text-file.js";
import { defaultView, type Pane, type View } from "../../state/view.js";
import { type Theme, theme } from "../../styles/theme.js";
import type { EngineClient } from "../../worker/client.js";
import type { Analysis, Source } from "../../worker/protocol.js";
import "../editor/source-pane.js";
import type { SourcePane } from "../editor/source-pane.js";
import type { FormPane } from "../form-pane.js";
import type { GraphPane } from "../rewrite/graph.js";
import { define } from "../ui/define.js";
import { Filling } from "../ui/fill.js";
import { isTransportKey } from "../ui/keys.js";
import { Lazy } from "../ui/lazy.js";
import type { WorkbenchContext } from "./context.js";
import { forms, rowSplitter, splitOf, widthStyle } from "./forms.js";
import { machines } from "./machines.js";
import { currentTerm, history } from "./rewriting.js";
import { workbenchStyles } from "./styles.js";
import { Tabs } from "./tabs.js";

const fetchMap = () => import("../map/map.js");
const mapPart = new Lazy(fetchMap);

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
  @queryAll("anf-form-pane") formPanes!: NodeListOf<FormPane>;
  @query("anf-source-pane") sourcePane!: SourcePane;
  @state() private pointed: Span | undefined;
  /** Present while the map of forms is open. */
  @state() private map: { switching: number | undefined } | undefined;
  /** The source as the editor holds it, so that the engine's offsets are the editor's. */
  private text = "";
  private linking: Linking | undefined;

  readonly session: Session = new Session(this);
  private readonly analysis = new Query(
    this,
    () => (this.text.trim() ? ([this.text, this.view.dialect] as const) : undefined),
    async (call, text, dialect): Promise<Analysis> => {
      const { program } = this;
      // Runs are kept for as long as their source is the same object.
      const source = program?.text === text && program.dialect === dialect ? program : { text, dialect };
      return { ...(await call("analyse", source)), source };
    },
  );
  readonly runs: Runs = new Runs(this);
  readonly rewriter: Rewriter = new Rewriter(this);
  private readonly player: Player = new Player(this, {
    position: () => Math.min(this.view.position, this.runs.end),
    end: () => this.runs.end,
    seek: (position) => this.change({ position }),
  });

  private readonly moves: Moves = new Moves(this, this.player);
  private readonly tabs = new Tabs(this);
  private readonly filling = new Filling(this);

  /** The last text that could be read: what the panes and machines show. */
  get program(): Source | undefined {
    return this.analysis.value?.source;
  }

  get playing(): boolean {
    return this.player.playing;
  }

  private get hasMachines(): boolean {
    return this.view.mode === "run" && this.view.columns.length > 0;
  }

  /** Changes the view as the user would, and says so. */
  readonly change = (part: Partial<View>): void => {
    this.view = { ...this.view, ...part };
    this.dispatchEvent(new CustomEvent<View>("view-change", { detail: this.view }));
  };

  /** Opens the map of forms, to switch the pane at an index, or else to show and hide panes. */
  readonly openMap = (switching?: number): void => {
    this.map = { switching };
  };

  /** Acts on a transport key that nothing else has a use for. */
  press(event: KeyboardEvent): void {
    this.filling.press(event);
    const target = this.view.mode === "rewrite" ? this.rewriter : this.hasMachines ? this.player : undefined;
    if (isTransportKey(event) && target?.press(event.key)) event.preventDefault();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    const { source, dialect, input, mode } = this.view;
    const before = changed.get("view");
    const same = source === before?.source && dialect === before.dialect && input === before.input;
    if (!changed.has("view") || (same && mode === before.mode)) return;
    this.text = withPlainLineEnds(source);
    this.pointed = undefined;
    this.player.pause();
    this.session.resume();
  }

  override render() {
    const { view, analysis, session, program, embedded, change, openMap, runs, rewriter, tabs } = this;
    // A failed download is no mistake in the program, and has a message of its own.
    const problem = analysis.problem?.code === "download" ? undefined : analysis.problem;
    const stale = problem !== undefined;
    const linking = this.link(stale ? undefined : runs.redex, this.hasMachines ? view.mark : undefined);
    const context: WorkbenchContext = {
      host: this,
      view,
      session,
      linking,
      program,
      stale,
      embedded,
      change,
      openMap,
      tabs,
    };
    const rewriting = view.mode === "rewrite";
    return html`<div class="root" @keydown=${this.press} @pane-fill=${this.filling.toggle}>
      ${this.map && mapPart.render(this, () => this.formMap())}
      <div class="layout ${view.mode}" .style=${`--split:${splitOf(view)}`}>
        ${tabs.render("top", "Code to show")}
        <div class="row top">
          <anf-source-pane
            .style=${rewriting ? "" : widthStyle(view, view.editorWeight)}
            ?data-away=${tabs.isAway("top", 0)}
            .text=${this.text}
            .readonly=${this.readonly}
            .embedded=${embedded}
            .analysis=${analysis.value}
            .problem=${problem}
            .download=${this.engine.download}
            .linking=${linking}
            .cps=${showsCps(view)}
            .dialect=${view.dialect}
            .input=${this.hasMachines ? view.input : undefined}
            .summary=${runs.furthest}
            .answering=${analysis.pending || (runs.starting && !runs.long)}
            .edited=${this.edit}
            .restart=${this.restart}
            @editor-ready=${this.prepare}
          ><slot name="source-tools"></slot></anf-source-pane>
          ${rewriting ? currentTerm(context, rewriter) : forms(context, runs)}
        </div>
        ${rewriting || this.hasMachines ? rowSplitter(context) : ""}
        ${rewriting ? history(context, rewriter) : this.hasMachines ? machines(context, runs, this.player, this.moves) : ""}
      </div>
    </div>`;
  }

  override updated(): void {
    this.ariaBusy = String(this.analysis.pending || this.runs.pending || this.moves.pending);
  }

  /** Whoever has opened the page will go on to more, whereas most figures are only read. */
  private prepare(): void {
    if (!this.embedded) fetchMap().catch(() => {});
  }

  private formMap() {
    const closed = () => {
      this.map = undefined;
    };
    return html`<anf-form-map .panes=${this.view.panes} .switching=${this.map?.switching} .change=${(panes: Pane[]) => this.change({ panes })} .closed=${closed}></anf-form-map>`;
  }

  /** The same object for as long as the same things are lit, so that listings are not drawn again. */
  private link(redex: Span | undefined, marked: Span | undefined): Linking {
    const { pointed, linking } = this;
    const same =
      sameSpan(linking?.pointed, pointed) && sameSpan(linking?.redex, redex) && sameSpan(linking?.marked, marked);
    if (linking && same) return linking;
    this.linking = { pointed, redex, marked, point: this.point, mark: this.mark };
    return this.linking;
  }

  /** Marking the marked subterm again takes the mark away. */
  private readonly mark = (span: Span, hasOtherUse: boolean): void => {
    const { value, problem } = this.analysis;
    if (!value || problem || !this.hasMachines || (hasOtherUse && !this.moves.shown)) return;
    const mark = enclosingForm(value.source.text, value.outline, span);
    this.change({ mark: sameSpan(mark, this.view.mark) ? undefined : mark });
  };

  private readonly point = (span: Span | undefined): void => {
    if (!sameSpan(span, this.pointed)) this.pointed = span;
  };

  private readonly edit = (source: string, replaced: boolean): void => {
    if (replaced) this.dispatchEvent(new Event("program-replace"));
    this.restart({ source, example: undefined, mark: undefined });
  };

  /** Changes what is run, so that the old place in the run means nothing. */
  private readonly restart = (part: Partial<View>): void => {
    const { position, path, fuel } = defaultView("");
    const { columns } = this.view;
    const closed = columns.some(({ open }) => open)
      ? columns.map((column) => ({ ...column, open: undefined }))
      : columns;
    this.change({ ...part, position, path, fuel, columns: closed });
  };
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-workbench": Workbench;
  }
}
