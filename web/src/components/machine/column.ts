import { html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { MACHINES, type State } from "../../api/generated.js";
import type { Goal } from "../../api/options.js";
import type { Action } from "../../picture/shapes.js";
import {
  columnTitle,
  formInfo,
  hasChain,
  MOST_OPENED,
  machineInfo,
  openedIn,
  remedy,
  runsLines,
  runsOn,
  withMachine,
} from "../../state/catalog.js";
import type { Scale } from "../../state/cost-chart.js";
import type { Linking } from "../../state/linking.js";
import type { RunResult } from "../../state/run.js";
import type { StateWindow } from "../../state/runs.js";
import type { Session } from "../../state/session.js";
import { type Origin, transcript } from "../../state/transcript.js";
import { outcome } from "../../state/verdict.js";
import type { Column } from "../../state/view.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { panel } from "../../styles/panel.js";
import { count, formatNumber, shorten } from "../../text/format.js";
import type { Progress, Snapshot, Source } from "../../worker/protocol.js";
import { isolated } from "../ui/isolated.js";
import { prose } from "../ui/prose.js";
import "../code/listing.js";
import { CharacterCount } from "../ui/character-count.js";
import { callback, define } from "../ui/define.js";
import { fillButton } from "../ui/fill.js";
import { Lazy } from "../ui/lazy.js";
import { pipelineOptions } from "../ui/pipeline-options.js";
import "../ui/menu.js";
import { iconButton, picker } from "../ui/widgets.js";
import "./bindings.js";
import { columnStyles } from "./column-styles.js";
import "./costs.js";
import { nextStep, nextStepStyles, spentSteps } from "./next-step.js";
import "./output.js";
import "./regions.js";
import "./stack.js";

const VIEWS = [
  { show: undefined, title: "State", about: "The control, the stack and the variables" },
  { show: "memory", title: "Memory", about: "A picture of the calls, closures and data" },
  { show: "code", title: "Code", about: "The whole form that this machine runs" },
] as const;

const memoryPart = new Lazy(() => import("./memory.js"));
const ownFormPart = new Lazy(() => import("./own-form.js"));

/** One machine on one form. Every part has a fixed place, so nothing moves while a trace plays. */
@define("anf-column")
export class MachineColumn extends LitElement {
  static override styles = [controls, panel, code, nextStepStyles, columnStyles];

  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) program: Source | undefined;
  @property({ attribute: false }) column!: Column;
  @property({ attribute: false }) result: RunResult = {};
  @property({ attribute: false }) scale!: Scale;
  /** Whether the columns are lined up at an event, or at the end. */
  @property({ attribute: false }) atEvent = true;
  /** Whether to name this run's outcome, since the others' differ. */
  @property({ attribute: false }) showOutcome = false;
  @property({ attribute: false }) linking!: Linking;
  @property(callback) change: (column: Column) => void = () => {};
  @property(callback) dismiss: (() => void) | undefined;
  @property(callback) look: (sight: Partial<StateWindow>) => void = () => {};
  /** By event, a step that is none is shown at the event after it, or `before` it. */
  @property(callback) seek: (step: number, before?: boolean) => void = () => {};
  @property(callback) find: (goal: Goal) => void = () => {};

  private readonly characters = new CharacterCount(this, 48);
  private width: number | undefined;

  override render() {
    const { column, dismiss } = this;
    const { progress, snapshot } = this.result;
    const { title, forms, explanation } = machineInfo(column.machine);
    return html`
      <header>
        <h2>${picker(title, { label: "Machine", choices: MACHINES, value: column.machine, pick: (name) => this.change(withMachine(column, name)) })}</h2>
        ${picker(`on ${runsOn(column)}`, { label: "Form to run", choices: forms.map(formInfo), value: column.form, pick: (form) => this.change({ ...column, form }) })}
        <span class="spacer"></span>
        ${fillButton(columnTitle(column))}
        <anf-menu class="tool" label="Options for ${columnTitle(column)}">
          <span class="muted">${explanation}</span>
          ${pipelineOptions(column, (part) => this.change({ ...column, ...part }))}
        </anf-menu>
        ${dismiss && iconButton("close", `Remove ${columnTitle(column)}`, () => this.dismiss?.(), "quiet remove")}
      </header>
      ${progress && snapshot ? this.machine(progress, snapshot) : this.refusal()} ${this.characters.ruler}
    `;
  }

  override updated(): void {
    const width = this.characters.count;
    if (width && width !== this.width) this.look({ width });
    this.width = width;
  }

  private refusal() {
    const { problem } = this.result;
    const other = problem && remedy(this.column, problem.code);
    return html`<div class="body problem">
      <p>${prose(problem?.message)}</p>
      ${other && html`<button @click=${() => this.change(other)}>Switch to ${other.machine === this.column.machine ? runsOn(other) : machineInfo(other.machine).title}</button>`}
    </div>`;
  }

  private machine(progress: Progress, snapshot: Snapshot) {
    const { state } = snapshot;
    const { show } = this.column;
    const hasRegions = progress.profile.regions.length > 0;
    const regions = html`<div class="regions"><h3>Regions · ${formatNumber(state.regions.length + state.hiddenRegions)}, <span>holding ${count(state.memory, "value")}</span></h3><anf-regions .run=${this.result.handle} .state=${state}></anf-regions></div>`;
    const written = transcript(progress.summary, state);
    const output = html`<div class="output"><h3>Output</h3><anf-output .transcript=${written} .pick=${this.pickOutput}></anf-output></div>`;
    const ending = this.showOutcome
      ? html` · ends: <b translate="no">${isolated(shorten(outcome(progress), 40))}</b>`
      : "";
    const control = html`<anf-listing class="control" .joinable=${!runsLines(this.column)} label="Control" .listing=${state.control} .redex=${state.redex ? [state.redex] : []} .linking=${this.linking}></anf-listing>`;
    return html`<div class="body ${show ?? "state"} ${hasRegions ? "with-regions" : ""} ${runsLines(this.column) ? "lines" : ""}">
      <div class="heading">
        <span class="views" role="group" aria-label="What to show">${VIEWS.map((view) => this.viewButton(view))}</span>
        <span class="clip step">step ${formatNumber(state.step)}${ending}</span>
      </div>
      ${show ? "" : spentSteps(snapshot, this.atEvent)}
      ${show === "code" ? ownFormPart.render(this, () => this.ownForm(state)) : control}
      ${show === "memory" ? memoryPart.render(this, () => this.memory(snapshot)) : nextStep(snapshot, progress)}
      ${show ? "" : this.store(state, progress)}
      ${hasRegions && show !== "code" ? regions : ""} ${written.whole && output}
      ${show ? "" : html`<anf-costs .chain=${hasChain(this.column)} .progress=${progress} .scale=${this.scale} .step=${state.step} .seek=${this.pickStep}></anf-costs>`}
    </div>`;
  }

  private viewButton({ show, title, about }: (typeof VIEWS)[number]) {
    const pick = () => this.change({ ...this.column, show, open: undefined });
    return html`<button aria-pressed=${show === this.column.show} title=${about} @click=${pick}>${title}</button>`;
  }

  private store(state: State, { profile, summary }: Progress) {
    const { bindings, stack } = machineInfo(this.column.machine);
    const { handle } = this.result;
    return html`<div class="store ${summary.maxStack === 0 ? "stackless" : ""}">
      <div>
        <h3 class="clip">${stack} · ${formatNumber(state.stackDepth)}</h3>
        <anf-stack label=${stack} .chain=${hasChain(this.column)} .run=${handle} .state=${state} .linking=${this.linking} .skip=${this.skip}></anf-stack>
      </div>
      ${profile.bindings ? html`<div><h3 class="clip">${bindings} · ${formatNumber(state.environment.length + state.hiddenBindings)}</h3><anf-bindings ?packed=${runsLines(this.column)} label=${bindings} .run=${handle} .state=${state} .linking=${this.linking} .pick=${this.pickBinding}></anf-bindings></div>` : ""}
    </div>`;
  }

  private memory({ picture }: Snapshot) {
    return picture && html`<anf-memory .picture=${picture} .linking=${this.linking} .act=${this.act}></anf-memory>`;
  }

  private ownForm({ source, at }: State) {
    return html`<anf-own-form .session=${this.session} .program=${this.program} .column=${this.column} .width=${this.width ?? 50} .linking=${this.linking} .redex=${source} .instruction=${at?.instruction}></anf-own-form>`;
  }

  private readonly skip = (skipFrames: number) => this.look({ skipFrames });
  private readonly pickStep = (step: number) => this.seek(step);
  private readonly pickBinding = (id: string) => this.find({ to: "binding", id });

  private readonly pickOutput = (origin: Origin) => {
    if ("step" in origin) this.seek(Math.max(0, origin.step - 1), true);
    else this.find({ to: "output", ...origin });
  };

  /** Past the limit, what was opened first closes again. */
  private readonly act = (action: Action) => {
    if ("binding" in action) this.pickBinding(action.binding);
    else this.change({ ...this.column, open: [...openedIn(this.column), action.open].slice(-MOST_OPENED) });
  };
}
