import { html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import type { FlowLine } from "../../api/generated.js";
import type { ShowOptions } from "../../api/options.js";
import type { FunctionLayout } from "../../flow/chart.js";
import { type Here, locate, mostTelling } from "../../flow/follow.js";
import { layOutFlow } from "../../flow/layout.js";
import { showOptions } from "../../state/catalog.js";
import type { Linking } from "../../state/linking.js";
import type { RunLocation } from "../../state/location.js";
import { Query, stabilizer } from "../../state/query.js";
import type { Call, Session } from "../../state/session.js";
import type { Pane } from "../../state/view.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { shorten } from "../../text/format.js";
import type { Flow } from "../../worker/flow.js";
import type { Source } from "../../worker/protocol.js";
import { callback, define } from "../ui/define.js";
import { isolated } from "../ui/isolated.js";
import { prose } from "../ui/prose.js";
import { picker } from "../ui/widgets.js";
import "./canvas.js";
import { graphStyles } from "./styles.js";

const FOLLOW = "follow";
const LONGEST_NAME = 60;

/** A form's graphs, with those that have been laid out, since a run goes to and fro between them. */
interface FormGraphs {
  flow: Flow;
  program: Source;
  options: ShowOptions;
  defaultIndex: number;
  drawings: Map<number, FunctionLayout>;
}

/** A pane's control-flow graph: that of the function which was picked, or else of the one that is running. */
@define("anf-flow-graph")
export class FlowGraphView extends LitElement {
  static override styles = [controls, code, graphStyles];

  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) program: Source | undefined;
  @property({ attribute: false }) pane!: Pane;
  @property({ attribute: false }) linking!: Linking;
  @property({ attribute: false }) location: RunLocation | undefined;
  /** Whether there is a run, and it has left its start. */
  @property({ attribute: false }) begun = false;
  @property(callback) change: (part: Partial<Pane>) => void = () => {};

  @state() private whole = false;
  @state() private overflows = false;
  /** The line that was last pointed at, until the run moves. */
  @state() private pointed: FlowLine | undefined;
  private located: { key: string; graphs: FormGraphs | undefined; here: Here | undefined } | undefined;
  private index = 0;

  private readonly stable = stabilizer<ShowOptions>();
  private readonly graphs = new Query(
    this,
    () => this.program && ([this.program, this.stable(showOptions(this.pane))] as const),
    async (call, program, options): Promise<FormGraphs> => {
      const flow = await call("flow", program, options);
      return { flow, program, options, defaultIndex: mostTelling(flow.functions), drawings: new Map() };
    },
  );
  private readonly drawing = new Query(
    this,
    () => this.graphs.value && ([this.graphs.value, this.index] as const),
    (call, graphs, index) => draw(call, graphs, index),
  );
  private readonly live = new Query(
    this,
    () => (this.graphs.value && this.probed ? ([this.graphs.value, this.probed] as const) : undefined),
    async (call, { program, options }, line) => ({
      line,
      names: await call("live", program, line.instruction ?? 0, options),
    }),
  );

  /** The function on show. */
  get drawn(): FunctionLayout | undefined {
    return this.graphs.value?.drawings.get(this.index);
  }

  /** Where the run stands in that function. */
  get here(): Here | undefined {
    const here = this.located?.here;
    return here?.function === this.index ? here : undefined;
  }

  override willUpdate(): void {
    const graphs = this.graphs.value;
    const location = this.graphs.pending || graphs?.program !== this.program ? undefined : this.location;
    const [key, before] = [JSON.stringify(location ?? null), this.located];
    if (key !== before?.key || graphs !== before.graphs) {
      this.located = { key, graphs, here: graphs && locate(graphs.flow, location) };
      this.pointed = undefined;
    }
    if (!graphs) return;
    const picked = graphs.flow.functions.findIndex(({ name }) => name === this.pane.function);
    // Some steps have no place in the code, and the picture should not jump at those.
    const resting = graphs === before?.graphs && this.location ? this.index : graphs.defaultIndex;
    this.index = picked >= 0 ? picked : this.begun ? (this.located?.here?.function ?? resting) : graphs.defaultIndex;
  }

  override render() {
    const graphs = this.graphs.value;
    const problem = this.graphs.problem ?? this.drawing.problem;
    const message = problem?.message ?? graphs?.flow.functions[this.index]?.refusal;
    // The last picture stays while the next is laid out, unless that takes long.
    const drawn = this.drawn ?? (this.session.slow ? undefined : this.drawing.value);
    return html`${graphs && !this.graphs.problem ? this.bar(graphs, !message) : ""}
      ${message || !drawn ? html`<p class="message">${prose(message ?? "One moment…")}</p>` : this.canvas(drawn)}`;
  }

  override updated(): void {
    this.ariaBusy = String(this.graphs.pending || this.drawing.pending || this.live.pending);
  }

  /** The instruction before which the live variables are shown: the one pointed at, the current one, or the first. */
  private get probed(): FlowLine | undefined {
    if (!this.pane.live) return undefined;
    const lines = this.drawn?.blocks.flatMap((block) => block.lines) ?? [];
    const from = Math.max(
      0,
      lines.findIndex((line) => line === (this.pointed ?? this.here?.lines[0])),
    );
    return lines.slice(from).find(({ instruction }) => instruction !== undefined);
  }

  private bar({ flow: { functions } }: FormGraphs, isDrawn: boolean) {
    const isPicked = functions[this.index]?.name === this.pane.function;
    const all = functions.map(({ name, library }, index) => ({
      name: String(index),
      title: shorten(name, LONGEST_NAME),
      group: library ? "Library" : "Program",
    }));
    const choices = [{ name: FOLLOW, title: "Follow the run" }, ...all];
    const pick = (choice: string) => this.change({ function: functions[Number(choice)]?.name });
    const title = `${all[this.index]?.title}${this.begun && !isPicked && this.here ? ", running" : ""}`;
    const toggle = (text: string, about: string, on: boolean, click: () => void) =>
      html`<button class="toggle" aria-pressed=${on} title=${about} ?hidden=${!isDrawn} @click=${click}>${text}</button>`;
    const { live } = this.pane;
    return html`<div class="bar">
      ${picker(`Function ${title}`, { label: "Function", choices, value: isPicked ? String(this.index) : FOLLOW, pick })}
      <span class="spacer"></span>
      ${this.overflows ? toggle("Fit", "Shrink the graph, to see its shape", this.whole, this.fit) : ""}
      ${toggle("Live", "Show the variables that may still be read, at the line that you point at", live === true, () => this.change({ live: live ? undefined : true }))}
    </div>`;
  }

  private canvas(drawn: FunctionLayout) {
    const live = this.pane.live ? this.live.value : undefined;
    const names = live && (live.names.length > 0 ? live.names.join(", ") : undefined);
    return html`<p class="live" aria-live="polite" title=${names ?? nothing} ?hidden=${!this.pane.live}>
        ${live && html`Live here: ${names ? html`<code class="clip" translate="no">${isolated(shorten(names, 600))}</code>` : "no local variable"}`}
      </p>
      <anf-flow-canvas
        class=${this.overflows && !this.whole ? "scrolls" : ""}
        .style=${`--natural:${drawn.chart.height}px`}
        .drawn=${drawn}
        .here=${drawn === this.drawn ? this.here : undefined}
        .linking=${this.linking}
        .probed=${live?.line}
        .whole=${this.whole}
        .probe=${this.probe}
        .overflows=${this.setOverflows}
      ></anf-flow-canvas>`;
  }

  private readonly fit = () => {
    this.whole = !this.whole;
  };

  private readonly probe = (line: FlowLine | undefined) => {
    this.pointed = line;
  };

  private readonly setOverflows = (does: boolean) => {
    this.overflows = does;
  };
}

async function draw(
  { signal }: Call,
  { flow, drawings }: FormGraphs,
  index: number,
): Promise<FunctionLayout | undefined> {
  const { listing } = flow;
  const { name = "", blocks = [] } = flow.functions[index] ?? {};
  if (blocks.length > 0 && !drawings.has(index)) {
    const chart = await layOutFlow(listing, blocks, signal);
    drawings.set(index, { listing, name, blocks, chart });
  }
  return drawings.get(index);
}
