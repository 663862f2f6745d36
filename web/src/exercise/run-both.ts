import { css, html, LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import type { Task } from "../api/generated.js";
import { listingOf } from "../components/editor/fixed-source.js";
import { define } from "../components/ui/define.js";
import { icon } from "../components/ui/icons.js";
import { isolated } from "../components/ui/isolated.js";
import { isTransportKey } from "../components/ui/keys.js";
import { prose } from "../components/ui/prose.js";
import { iconButton } from "../components/ui/widgets.js";
import { Player } from "../state/player.js";
import { Query } from "../state/query.js";
import { Session } from "../state/session.js";
import { code } from "../styles/code.js";
import { controls } from "../styles/controls.js";
import { shorten } from "../text/format.js";
import type { EngineClient } from "../worker/client.js";
import { JobError } from "../worker/problem.js";
import type { Source } from "../worker/protocol.js";
import { linedUp, type RunEvent, type Track, trackOf } from "./lockstep.js";
import { layersOf } from "./term.js";

const ROWS = 7;
const CHARACTERS = 200;
const TITLES = ["The question", "Your answer"];
const UNREADABLE = { code: "syntax", message: "Your answer cannot be run as it is. Check it to see why." } as const;

function words({ redex, ending }: RunEvent = {}): unknown {
  return redex ? html`<code translate="no">${isolated(shorten(redex, CHARACTERS))}</code>` : prose(ending);
}

/** The question and the answer, run in lockstep: a row for each pair of events, lined up at the first difference. */
@define("anf-both")
export class RunBoth extends LitElement {
  static override styles = [
    controls,
    code,
    css`
      :host { position: relative; display: block; padding-top: 12px; border-top: 1px solid var(--line); --code-size: 13px; }
      p { margin: 0; overflow-wrap: anywhere; }
      .bar { display: flex; flex-wrap: wrap; gap: 8px; margin: 10px 0; }
      .square { width: 36px; padding: 0; }
      .play { width: 78px; padding: 0; }
      table { width: 100%; table-layout: fixed; border-collapse: collapse; }
      th, td { padding: 3px 10px; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
      tr > :last-child { border-left: 1px solid var(--line); }
      th { padding-top: 7px; background: var(--well); font-weight: 650; }
      .programs td { padding-bottom: 8px; border-bottom: 1px solid var(--line); background: var(--well); }
      .ahead { color: var(--muted); }
      [aria-current="step"] { background: var(--redex); }
      [aria-current="step"] > :first-child { box-shadow: inset 3px 0 var(--redex-line); }
      .chip { float: right; margin-left: 6px; }
      details { margin-top: 10px; color: var(--muted); font-size: 12.5px; }
      summary { width: fit-content; padding: 3px 0; cursor: pointer; }
      details anf-term { color: var(--ink); }
      @container (max-width: 559px) { .bar { gap: 4px; } .square { width: 30px; } .play { width: 66px; } .bar > :nth-child(6) { padding: 0 8px; } table { --code-size: 11.5px; font-size: 12px; } th, td { padding-inline: 6px; } }
      @media (forced-colors: active) { [aria-current="step"] { outline: 2px solid Highlight; } }
      @media print { .bar { display: none; } }
    `,
  ];

  @property({ attribute: false }) engine!: EngineClient;
  @property({ attribute: false }) source!: Source;
  @property({ attribute: false }) answer = "";
  @property({ attribute: false }) task: Task = "anf";
  /** Rows from the first difference. */
  @state() private offset = 0;

  readonly session: Session = new Session(this);
  private readonly runs = new Query(
    this,
    () => [this.source, this.answer, this.task] as const,
    async (call, source, text, task) => {
      const contrast = await call("contrast", source, text, { task });
      if (!contrast) throw new JobError(UNREADABLE);
      const { question, answer, differs, message } = contrast;
      const track = (side: typeof question) => trackOf(this.engine, call, side, source.dialect);
      const run = [await track(question), await track(answer)];
      const tracks = differs ? linedUp(run) : run;
      const before = Math.max(...tracks.map(({ pivot }) => pivot));
      const after = Math.max(...tracks.map(({ moments, pivot }) => moments.length - 1 - pivot));
      return { differs, message, tracks, before, last: before + after };
    },
  );
  private readonly player: Player = new Player(this, {
    position: () => (this.runs.value?.before ?? 0) + this.offset,
    end: () => this.runs.value?.last ?? 0,
    seek: (position) => {
      this.offset = position - (this.runs.value?.before ?? 0);
    },
  });

  override render() {
    const { player, offset } = this;
    const { value, problem } = this.runs;
    if (problem) return html`<p role="alert">${prose(problem.message)}</p>`;
    if (!value) return html`<p class="muted">Running both…</p>`;
    const { differs, message, tracks, before, last } = value;
    const at = ({ moments, pivot }: Track, row: number) => moments[pivot + row];
    const top = Math.max(0, Math.min(before + offset - (ROWS >> 1), last + 1 - ROWS)) - before;
    const rows = Array.from({ length: Math.min(ROWS, last + 1) }, (_, index) => top + index);
    const flag = html`<span class="chip bad">first difference</span>`;
    const row = (
      row: number,
    ) => html`<tr class=${row > offset ? "ahead" : ""} aria-current=${row === offset ? "step" : "false"}>
      ${tracks.map((track, side) => html`<td>${differs && row === 0 && side === 1 ? flag : ""}${words(at(track, row))}</td>`)}
    </tr>`;
    const program = (track: Track) =>
      html`<td><anf-term .listing=${track.listing} .layers=${layersOf("redex", [at(track, offset)?.source])}></anf-term></td>`;
    const prelude = tracks[0]?.prelude;
    return html`<div role="group" aria-label="Both runs" @keydown=${this.press}>
      <p role="status">${prose(message)}</p>
      <div class="bar">
        ${iconButton("start", "Go to the start", () => player.goTo(0), "square")}
        ${iconButton("back", "Step back", () => player.move(-1), "square")}
        <button class="play" @click=${() => player.toggle()}>${icon(player.playing ? "pause" : "play")}${player.playing ? "Pause" : "Play"}</button>
        ${iconButton("forward", "Step forward", () => player.move(1), "square")}
        ${iconButton("end", "Go to the end", () => player.goTo(last), "square")}
        ${differs ? html`<button aria-disabled=${offset === 0} @click=${() => player.goTo(before)}>To the difference</button>` : ""}
      </div>
      <table>
        <thead><tr>${TITLES.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
        <tbody>
          <tr class="programs">${tracks.map(program)}</tr>
          ${top === -before && tracks.some(({ cut }) => cut) ? html`<tr class="ahead"><td colspan="2">Earlier events are left out.</td></tr>` : ""}
          ${rows.map(row)}
        </tbody>
      </table>
      ${prelude && html`<details><summary>What stands in for the free variables</summary><anf-term .listing=${listingOf(prelude, undefined)}></anf-term></details>`}
      <div class="unseen" aria-live="polite" aria-atomic="true">${tracks.map((track, side) => html`<p>${TITLES[side]}: ${at(track, offset) ? words(at(track, offset)) : "nothing"}</p>`)}</div>
    </div>`;
  }

  override updated(): void {
    const wasBusy = this.ariaBusy === "true";
    this.ariaBusy = String(this.runs.pending);
    if (wasBusy && !this.runs.pending) this.reveal();
  }

  /** On a short screen it opens out of sight. Its programs have their height a frame later. */
  private reveal(): void {
    requestAnimationFrame(() => this.scrollIntoView({ block: "nearest" }));
  }

  private press(event: KeyboardEvent): void {
    // Space belongs to whatever has the focus.
    if (event.key !== " " && isTransportKey(event) && this.player.press(event.key)) event.preventDefault();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-both": RunBoth;
  }
}
