// Where the student answers: an editor, or a choice of subterms.
import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Span } from "../api/generated.js";
import { isolated } from "../components/ui/isolated.js";
import "../components/editor/editor.js";
import type { EditorMark } from "../components/editor/marks.js";
import { sameSpan } from "../state/linking.js";
import type { AttemptController } from "./attempt-controller.js";
import { excerpt, oneLine } from "./questions/excerpts.js";
import type { Sheet } from "./questions/sheet.js";

const PLACEHOLDER = `Write it here.${matchMedia("(pointer: coarse)").matches ? "" : " Ctrl or ⌘ + Enter checks it."}`;

export interface ResponseContext {
  work: AttemptController;
  sheet: Sheet;
  check(): void;
  /** Puts the cursor in the answer. */
  goTo(offset: number): void;
  point(span: Span | undefined): void;
  pick(span: Span): void;
}

function marksOf({ attempt, feedback }: AttemptController): EditorMark[] {
  if (!attempt.checked || !feedback) return [];
  const { mistake, remarks } = feedback;
  return mistake ? [{ ...mistake, look: "mistake" }] : remarks.map((remark) => ({ ...remark, look: "remark" }));
}

function convert({ work, check, goTo }: ResponseContext): TemplateResult {
  const { answer, checked } = work.attempt;
  const copy = () => {
    work.respond({ answer: work.source.text.trimEnd() });
    goTo(0);
  };
  // Each question has its own editor, so that undoing cannot bring back the answer to another.
  const editor = html`<anf-editor
    label="Your answer"
    placeholder=${PLACEHOLDER}
    .text=${answer}
    .marks=${guard([work.feedback, checked], () => marksOf(work))}
    .edited=${(text: string) => work.respond({ answer: text })}
    .picked=${(_: unknown, byClick: boolean) => byClick || check()}
  ></anf-editor>`;
  return html`<div class="caption">
      <span aria-hidden="true">Your answer</span>
      <button class="quiet" ?hidden=${answer !== ""} @click=${copy}>Start from the question</button>
    </div>
    ${keyed(work.key, editor)}`;
}

function choices({ work, sheet, point, pick }: ResponseContext, type: "checkbox" | "radio"): TemplateResult[] {
  const { picks } = work;
  const wrong = work.attempt.checked ? work.feedback?.place : undefined;
  const texts = sheet.candidates.map((span) => excerpt(sheet.listing, span));
  return sheet.candidates.map((span, index) => {
    const [light, unlight] = [() => point(span), () => point(undefined)];
    const text = texts[index] ?? "";
    // Without sight of the highlight, only their order tells equal subterms apart.
    const alike = sheet.candidates.filter((_, other) => texts[other] === text);
    return html`<label class="choice ${sameSpan(span, wrong) ? "wrong" : ""}" @pointerenter=${light} @pointerleave=${unlight} @focusin=${light} @focusout=${unlight}>
      <input type=${type} name="subterm" .checked=${live(picks.some((one) => sameSpan(one, span)))} @change=${() => pick(span)} />
      <code translate="no">${isolated(text)}</code>${alike.length > 1 ? html` <small>${alike.indexOf(span) + 1} of ${alike.length}</small>` : ""}
    </label>`;
  });
}

function spot(desk: ResponseContext): TemplateResult {
  const { work } = desk;
  const { none } = work.attempt;
  return html`<fieldset>
    <legend class="caption">Pick them here, or in the term</legend>
    ${choices(desk, "checkbox")}
    <label class="choice"><input type="checkbox" .checked=${live(none)} @change=${() => work.respond({ none: !none, picks: [] })} />None</label>
  </fieldset>`;
}

function predict(desk: ResponseContext): TemplateResult {
  const { work, sheet, check, goTo } = desk;
  const [picked] = work.picks;
  const copy = () => {
    if (picked) work.respond({ answer: oneLine(sheet.listing, picked) });
    goTo(0);
  };
  const typed = ({ target }: Event) => target instanceof HTMLInputElement && work.respond({ answer: target.value });
  const press = ({ key, isComposing }: KeyboardEvent) => key === "Enter" && !isComposing && check();
  return html`<fieldset>
      <legend class="caption">The next subterm to be reduced is</legend>
      ${choices(desk, "radio")}
    </fieldset>
    <div class="caption">
      <label for="result">It becomes</label>
      <button class="quiet" ?hidden=${!picked || work.attempt.answer !== ""} @click=${copy}>Start from the subterm</button>
    </div>
    <input id="result" type="text" translate="no" spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" .value=${live(work.attempt.answer)} @input=${typed} @keydown=${press} />`;
}

export const RESPONSES = { convert, spot, predict };
