// What the student is told: a verdict, hints and a solution.
import { html, type TemplateResult } from "lit";
import type { Action, Comparison, Hint } from "../api/generated.js";
import { icon } from "../components/ui/icons.js";
import { isolated } from "../components/ui/isolated.js";
import { prose } from "../components/ui/prose.js";
import type { Problem } from "../worker/problem.js";
import type { Feedback, Solution } from "./questions/sheet.js";
import "./term.js";

const LOOKS = {
  correct: { tone: "good", sign: "check" },
  wrong: { tone: "bad", sign: "close" },
  undecided: { tone: "warn", sign: "alert" },
} as const;

function actions(all: Action[]): unknown {
  const action = ({ text, differs }: Action, index: number) =>
    html`${index > 0 ? ", " : ""}<code translate="no" class=${differs ? "mistake" : ""}>${isolated(text)}</code>`;
  return all.length > 0 ? all.map(action) : "nothing";
}

function comparisonOf({ when, question, answer }: Comparison): TemplateResult {
  return html`<dl>
    <dt>${when ? html`${prose(when)}, the` : "The"} question does</dt><dd>${actions(question)}</dd>
    <dt>and your answer does</dt><dd>${actions(answer)}</dd>
  </dl>`;
}

/** `goTo` puts the cursor in the answer. It is missing once the answer has changed. */
export function verdictOf(feedback: Feedback, goTo: ((offset: number) => void) | undefined): TemplateResult {
  const { verdict, headline, message, mistake, remarks, comparison } = feedback;
  const { tone, sign } = LOOKS[verdict];
  const place =
    mistake &&
    goTo &&
    html`<button class="quiet" title="Go there" @click=${() => goTo(mistake.start)}>line ${mistake.line}, column ${mistake.column}</button>`;
  return html`<div class="box verdict ${goTo ? tone : "stale"}">
    <div class="headline">
      ${icon(sign)}<b>${prose(headline)}</b>${goTo ? place : html`<span aria-hidden="true">before your change</span>`}
    </div>
    ${message && html`<p>${prose(message)}</p>`}
    ${remarks.map((remark) => html`<p>${prose(remark.message)}</p>`)}
    ${comparison && comparisonOf(comparison)}
  </div>`;
}

export function refusalOf({ code, message }: Problem): TemplateResult {
  const headline = code === "engine" ? "Reload the page to try again." : "This cannot be asked.";
  return html`<p class="box bad" role="alert"><b>${headline}</b> ${prose(message)}</p>`;
}

export function hintsOf(shown: Hint[], total: number): TemplateResult[] {
  return shown.map(
    ({ message, listing }, index) => html`<div class="box hint">
      <p><b>Hint ${index + 1} of ${total}.</b> ${prose(message)}</p>
      ${listing && html`<anf-term .listing=${listing}></anf-term>`}
    </div>`,
  );
}

export function solutionOf({ message, listing }: Solution): TemplateResult {
  return html`<div class="box solution">
    <p><b>A solution.</b> ${prose(message)}</p>
    ${listing && html`<anf-term .listing=${listing}></anf-term>`}
  </div>`;
}
