import { css, html, type TemplateResult } from "lit";
import { outcome } from "../../state/verdict.js";
import { count, formatNumber, shorten } from "../../text/format.js";
import type { Progress, Snapshot } from "../../worker/protocol.js";
import { isolated } from "../ui/isolated.js";
import { prose } from "../ui/prose.js";

export const nextStepStyles = css`
  .next { flex: none; height: 44px; padding-top: 5px; font-size: 12px; }
  .next > div { display: flex; align-items: center; gap: 7px; height: 20px; }
  .next > p { margin: 0; color: var(--muted); line-height: 19px; }
  .next.ending { overflow: auto; overflow-wrap: anywhere; line-height: 19px; }
  .spent { display: flex; flex: none; align-items: center; gap: 7px; height: 22px; font-size: 12px; }
  .spent .tally { flex: none; }
  .spent .clip { color: var(--muted); }
  .pips { display: flex; flex: none; gap: 2px; }
  .pips i { height: 11px; border: 3px solid var(--accent); border-radius: 2px; }
  .pips:empty { display: none; }
`;

const MOST_PIPS = 12;

/** The rule that comes next, or how the run ended. */
export function nextStep({ state }: Snapshot, progress: Progress): TemplateResult {
  const { summary, finished } = progress;
  if (state.step < summary.steps) {
    return html`<div class="next">
      <div translate="no"><span class="chip rule">${state.rule}</span><span class="clip schema" title=${state.schema}>${state.schema}</span></div>
      <p class="clip" title=${state.explanation}>${state.explanation}</p>
    </div>`;
  }
  const done = finished && summary.status === "done";
  const text = done
    ? shorten(summary.answer ?? "", 2000)
    : (summary.error?.message ?? "The machine could go on from here.");
  return html`<div class="next ending" tabindex="0" role="group" aria-label="Result">
    <span class="chip rule ${done ? "good" : "warn"}">${done ? "answer" : outcome(progress)}</span>
    <span class=${done ? "code answer" : ""} translate=${done ? "no" : "yes"}>${done ? isolated(text) : prose(text)}</span>
  </div>`;
}

/** The administrative steps that a machine took to reach this event. */
export function spentSteps({ state, spent, spentRules }: Snapshot, atEvent: boolean): TemplateResult {
  if (!atEvent) {
    const words =
      state.step === 0
        ? "At the start"
        : `${count(state.events, "event")} and ${formatNumber(state.step - state.events)} administrative so far`;
    return html`<div class="spent"><span class="clip">${words}</span></div>`;
  }
  const rules = `${spentRules.join(", ")}${spent > spentRules.length ? ", …" : ""}`;
  return html`<div class="spent" title="Steps taken since the last event that the program did not ask for">
    <span class="tally"><b>${formatNumber(spent)}</b> administrative ${spent === 1 ? "step" : "steps"} to get here</span>
    <span class="pips" aria-hidden="true">${Array.from({ length: Math.min(spent, MOST_PIPS) }, () => html`<i></i>`)}</span>
    <span class="clip" translate="no">${rules}</span>
  </div>`;
}
