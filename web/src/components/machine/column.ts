import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { MACHINES, type State } from "../../api/generated.js";
import { columnTitle, formInfo, machineInfo, pipelineTitle, remedy, withMachine } from "../../state/catalog.js";
import type { Scale } from "../../state/chart.js";
import type { Linking } from "../../state/linking.js";
import type { RunResult } from "../../state/run.js";
import type { Sight } from "../../state/runs.js";
import { transcript } from "../../state/transcript.js";
import { outcome } from "../../state/verdict.js";
import type { Column } from "../../state/view.js";
import { count, figure, shorten } from "../../state/words.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { panel } from "../../styles/panel.js";
import type { Progress, Snapshot } from "../../worker/protocol.js";
import { isolated } from "../code/isolated.js";
import { prose } from "../ui/prose.js";
import "../code/listing.js";
import { pipelineOptions } from "../pipeline-options.js";
import { Characters } from "../ui/characters.js";
import { define } from "../ui/define.js";
import "../ui/menu.js";
import { iconButton, picker } from "../ui/widgets.js";
import "./bindings.js";
import "./costs.js";
import { nextStep, nextStepStyles, spentSteps } from "./next-step.js";
import "./output.js";
import "./regions.js";
import "./stack.js";

/** One machine on one form. Every part has a fixed place, so nothing moves while a trace plays. */
@define("anf-column")
export class MachineColumn extends LitElement {
  static override styles = [
    controls,
    panel,
    code,
    nextStepStyles,
    css`
      h2 { flex: none; max-width: 50%; }
      header > .picker { color: var(--muted); }
      .body { display: flex; flex-direction: column; padding: 4px 12px 7px; }
      .body.problem { padding: 14px 12px; }
      .heading { display: flex; flex: none; align-items: baseline; justify-content: space-between; gap: 8px; }
      .heading span { color: var(--muted); font-size: 12px; font-variant-numeric: tabular-nums; }
      .control { flex: none; height: 46px; border-radius: 7px; background: var(--well); --inset: 4px 10px; }
      .store, .control { contain: size layout; }
      .store { display: flex; flex: 1; gap: 14px; min-height: 0; margin-bottom: 6px; }
      .store > div { display: flex; flex: 2.2; flex-direction: column; min-width: 0; }
      .store > div + div { flex: 1; min-width: 84px; }
      .store > div > :last-child { flex: 1; }
      .output { display: flex; gap: 10px; margin-bottom: 6px; }
      anf-output { flex: 1; }
      @media print { .control, .next.ending { height: auto; } .store, .control { flex: 1 0 auto; contain: none; } .control { flex: none; } }
    `,
  ];

  @property({ attribute: false }) column!: Column;
  @property({ attribute: false }) result: RunResult = {};
  @property({ attribute: false }) scale!: Scale;
  /** Whether the columns are lined up at an event, or at the end. */
  @property({ attribute: false }) atEvent = true;
  /** Whether to name this run's outcome, since the others' differ. */
  @property({ attribute: false }) showOutcome = false;
  @property({ attribute: false }) linking!: Linking;
  @property({ attribute: false }) change: (column: Column) => void = () => {};
  @property({ attribute: false }) dismiss: (() => void) | undefined;
  @property({ attribute: false }) look: (sight: Partial<Sight>) => void = () => {};
  @property({ attribute: false }) seek: (step: number) => void = () => {};

  private readonly characters = new Characters(this, 48);
  private width: number | undefined;

  override render() {
    const { column, dismiss } = this;
    const { progress, snapshot } = this.result;
    const { title, forms, explanation } = machineInfo(column.machine);
    const on = column.form === "core" ? "source" : pipelineTitle(column);
    return html`
      <header>
        <h2>${picker(title, { label: "Machine", choices: MACHINES, value: column.machine, pick: (name) => this.change(withMachine(column, name)) })}</h2>
        ${picker(`on ${on}`, { label: "Form to run", choices: forms.map(formInfo), value: column.form, pick: (form) => this.change({ ...column, form }) })}
        <span class="spacer"></span>
        <anf-menu label="Options for ${columnTitle(column)}">
          <span class="muted">${explanation}</span>
          ${pipelineOptions(column, (part) => this.change({ ...column, ...part }))}
        </anf-menu>
        ${dismiss && iconButton("close", `Remove ${columnTitle(column)}`, dismiss)}
      </header>
      ${progress && snapshot ? keyed(this.result.handle, this.machine(progress, snapshot)) : this.refusal()} ${this.characters.ruler}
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
      ${other && html`<button @click=${() => this.change(other)}>Switch to ${machineInfo(other.machine).title}</button>`}
    </div>`;
  }

  private machine(progress: Progress, snapshot: Snapshot) {
    const { state } = snapshot;
    const { summary, profile } = progress;
    const regions = html`<h3>Regions · ${figure(state.regions.length + state.hiddenRegions)}, holding ${count(state.memory, "value")}</h3><anf-regions .state=${state}></anf-regions>`;
    const { whole, printed } = transcript(summary, state);
    const output = html`<div class="output"><h3>Output</h3><anf-output .printed=${printed} .whole=${whole}></anf-output></div>`;
    return html`<div class="body">
      ${spentSteps(snapshot, this.atEvent)}
      <div class="heading">
        <h3>Control</h3>
        <span class="clip step">step ${figure(state.step)}${this.showOutcome ? html` · ends: <b translate="no">${isolated(shorten(outcome(progress), 40))}</b>` : ""}</span>
      </div>
      <anf-listing class="control" label="Control" .listing=${state.control} .redex=${state.redex ? [state.redex] : []} .linking=${this.linking}></anf-listing>
      ${nextStep(snapshot, progress)}
      <div class="store">
        <div>
          <h3>Stack · ${figure(state.stackDepth)}</h3>
          <anf-stack .state=${state} .linking=${this.linking} .skip=${(skipFrames: number) => this.look({ skipFrames })}></anf-stack>
        </div>
        ${profile.bindings ? this.bindings(state) : ""}
      </div>
      ${profile.regions.length > 0 ? regions : ""} ${whole && output}
      <anf-costs .progress=${progress} .scale=${this.scale} .step=${state.step} .seek=${this.seek}></anf-costs>
    </div>`;
  }

  private bindings(state: State) {
    const { bindings } = machineInfo(this.column.machine);
    return html`<div><h3>${bindings}</h3><anf-bindings label=${bindings} .state=${state} .linking=${this.linking}></anf-bindings></div>`;
  }
}
