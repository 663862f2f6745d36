import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { machineInfo } from "../state/catalog.js";
import type { Moves } from "../state/moves.js";
import { type Player, SPEEDS } from "../state/player.js";
import type { RunResult } from "../state/run.js";
import type { Session } from "../state/session.js";
import { outcome, verdict } from "../state/verdict.js";
import { defaultView, type View } from "../state/view.js";
import { bar } from "../styles/bar.js";
import { controls } from "../styles/controls.js";
import { count, formatNumber, shorten } from "../text/format.js";
import { define, mutable } from "./ui/define.js";
import { icon } from "./ui/icons.js";
import { status } from "./ui/status.js";
import { iconButton, picker, segments } from "./ui/widgets.js";

const PACES = [
  { name: "event", title: "By event" },
  { name: "step", title: "By step" },
] as const;
const SPEED_CHOICES = SPEEDS.map((speed) => ({ name: String(speed), title: `${speed}×` }));
const THUMB = css`appearance: none; box-sizing: border-box; width: 17px; height: 17px; border: 2.5px solid var(--accent); border-radius: 50%; background: var(--panel);`;
const MORE_FUEL = defaultView("").fuel;

/** The one set of controls for all columns. */
@define("anf-transport")
export class Transport extends LitElement {
  static override styles = [
    controls,
    bar,
    css`
      .play { width: 78px; padding: 0; }
      .track { position: relative; display: flex; flex: 1 1 90px; min-width: 0; margin: 0 6px; }
      input { flex: 1; min-width: 0; height: 30px; margin: 0; cursor: pointer; }
      .ticks { position: absolute; top: 7px; left: 8.5px; width: calc(100% - 17px); height: 16px; overflow: visible; pointer-events: none; }
      .ticks path { stroke: var(--region); stroke-width: 2; vector-effect: non-scaling-stroke; }
      .jump { padding: 0 8px 0 10px; gap: 3px; }
      .jump .icon { width: 11px; height: 11px; }
      .jump[aria-expanded="true"] { border-color: var(--accent); background: var(--accent-wash); color: var(--accent); }
      @media (forced-colors: none) {
        input { appearance: none; background: linear-gradient(to right, var(--accent) var(--done), var(--line) 0) center / calc(100% - 8px) 5px no-repeat; }
        input::-webkit-slider-thumb { ${THUMB} }
        input::-moz-range-thumb { ${THUMB} }
      }
      .where { display: grid; flex: none; margin-right: 4px; color: var(--muted); font-variant-numeric: tabular-nums; white-space: nowrap; }
      .where > * { grid-area: 1 / 1; }
      /* Unseen copies of the longest labels keep the slider from changing its length. */
      .where::before, .where::after { grid-area: 1 / 1; content: attr(data-widest); font-weight: 700; visibility: hidden; }
      .where::before { content: attr(data-edge); }
      .where b { color: var(--ink); }
      .pill { max-width: 32cqw; }
      .pill.plain { color: var(--muted); font-weight: 400; }
      @container (max-width: 899px) {
        .track { flex-basis: calc(100% - 440px); }
        .pill { flex: 1 1 40%; max-width: 100%; }
      }
      @container (max-width: 719px) {
        .where { flex: 1; text-align: right; font-size: 12px; }
        .track { flex-basis: calc(100% - 340px); order: 1; }
        .segments, .picker, :host > .jump { order: 2; }
        .segments button { padding: 0 8px; }
        .pill, :host > button { order: 3; }
        .pill { flex-basis: 60%; }
      }
      /* Two lines on a phone, where the pace and the speed come with the jumps. */
      @container (max-width: 559px) {
        .buttons { gap: 4px; }
        button.square { width: 32px; }
        .play { width: 70px; }
        .track { flex: 1 1 100px; }
        .where { flex-basis: calc(100% - 240px); margin: 0; }
        .pill { flex: 0 1 auto; order: 2; max-width: 44%; padding: 0 8px; font-size: 12px; }
        .segments, .picker { order: 4; }
        :host(:not([jumping])) > :is(.segments, .picker) { display: none; }
      }
      @media print { .track { display: none; } }
    `,
  ];

  @property(mutable) session!: Session;
  @property(mutable) player!: Player;
  @property(mutable) moves!: Moves;
  @property({ attribute: false }) view!: View;
  @property({ attribute: false }) results: RunResult[] = [];
  @property({ attribute: false }) running = false;
  /** Whether the runs are of an earlier text than the editor's. */
  @property({ attribute: false }) stale = false;
  @property({ attribute: false }) change: (part: Partial<View>) => void = () => {};
  @property({ attribute: false }) setPace: (pace: View["pace"]) => void = () => {};

  override render() {
    const { player, view, session } = this;
    const [position, end] = [player.timeline.position(), player.timeline.end()];
    const runs = this.results.flatMap(({ progress }) => progress ?? []);
    const steps = Math.max(0, ...runs.map(({ summary }) => summary.steps));
    const agreement = verdict(runs);
    const dry = runs.some(({ finished, summary }) => finished && summary.status === "out-of-fuel");
    const last = view.pace === "event" ? Math.max(0, end - 1) : end;
    const edge = view.pace === "event" && (position === 0 ? "start" : position === end && "end");
    const where = edge
      ? html`<b>${edge}</b> of ${count(last, "event")}`
      : html`${view.pace} <b>${formatNumber(position)}</b> of ${formatNumber(last)}`;
    const spoken = edge || `${view.pace} ${formatNumber(position)} of ${formatNumber(last)}`;
    return html`
      <span class="buttons">
        ${iconButton("start", "Go to the start", () => player.goTo(0), "square")}
        ${iconButton("back", "Step back", () => player.move(-1), "square")}
        <button class="primary play" @click=${() => player.toggle()}>${icon(player.playing ? "pause" : "play")}${player.playing ? "Pause" : "Play"}</button>
        ${iconButton("forward", "Step forward", () => player.move(1), "square")}
        ${iconButton("end", "Go to the end", () => player.goTo(end), "square")}
      </span>
      <span class="track"><input type="range" aria-label="Position in the run" aria-valuetext=${spoken} min="0" max=${end} .style=${`--done:${(100 * position) / Math.max(1, end)}%`} .value=${live(String(position))} @input=${this.scrub} />${guard([this.moves.occurrences, end], () => this.ticks(end))}</span>
      <span class="where" data-widest="event ${formatNumber(last)} of ${formatNumber(last)}" data-edge="start of ${count(last, "event")}"><span>${where}</span></span>
      <button class="jump" aria-expanded=${this.moves.shown} title="Over and out of calls, to a number, or to a subterm" @click=${this.toggleJumps}>Jump${icon("down")}</button>
      ${segments({ label: "Pace", choices: PACES, value: view.pace, pick: this.setPace })}
      ${picker(`${player.speed}×`, { label: "Speed", choices: SPEED_CHOICES, value: String(player.speed), pick: (speed) => player.setSpeed(Number(speed)) }, "button")}
      ${this.running ? status(session, undefined, count(steps, "step"), steps / view.fuel) : status(session, this.stale && agreement ? { tone: "plain", text: `Before the mistake: ${agreement.text}` } : agreement, "Working")}
      ${dry && !this.running ? html`<button title="Allow ${formatNumber(MORE_FUEL)} more steps" @click=${() => this.change({ fuel: view.fuel + MORE_FUEL })}>Go on</button>` : ""}
      <span class="unseen announcement" aria-live="polite" aria-atomic="true">${player.playing && player.speed > 1 ? "" : this.announcement()}</span>
    `;
  }

  /** Where the marked subterm is the redex. */
  private ticks(end: number) {
    const path = this.moves.occurrences?.positions
      .map((position) => `M${((1000 * position) / Math.max(1, end)).toFixed(1)} 0v1`)
      .join("");
    return (
      path &&
      html`<svg class="ticks" viewBox="0 0 1000 1" preserveAspectRatio="none" aria-hidden="true"><path d=${path} /></svg>`
    );
  }

  private toggleJumps(): void {
    this.moves.show(!this.moves.shown);
    if (this.view.mark) this.change({ mark: undefined });
  }

  private announcement(): string {
    const lines = this.results.map(({ snapshot, progress }, index) => {
      const column = this.view.columns[index];
      if (!snapshot || !progress || !column) return "";
      const { step, rule, control, redex, stackDepth } = snapshot.state;
      const next =
        step < progress.summary.steps
          ? `${rule} on ${control.text.slice(redex?.start, redex?.end)}`
          : outcome(progress);
      return `${machineInfo(column.machine).title}, step ${step}: ${shorten(next, 80)}, stack ${stackDepth}.`;
    });
    return lines.join(" ");
  }

  private scrub({ target }: Event): void {
    if (target instanceof HTMLInputElement) this.player.goTo(target.valueAsNumber);
  }
}
