import { css, html, LitElement, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Line } from "../../api/generated.js";
import { firstIndex, highlighted, type Linking } from "../../state/linking.js";
import { Query } from "../../state/query.js";
import type { Session } from "../../state/session.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { panel } from "../../styles/panel.js";
import { count, formatNumber } from "../../text/format.js";
import type { Derivation, TermTicket } from "../../worker/protocol.js";
import { lineSpan, lineStarts, paint, sourceUnder } from "../code/paint.js";
import { CharacterCount } from "../ui/character-count.js";
import { define } from "../ui/define.js";
import { fillButton } from "../ui/fill.js";

const TERMS_A_PAGE = 20;
const LINES_A_TERM = 16;

/** The history as a derivation: each term, the redex picked in it, and the rule that led on. */
@define("anf-derivation")
export class DerivationPane extends LitElement {
  static override styles = [
    controls,
    panel,
    code,
    css`
      .body { max-height: var(--tallest, none); padding: 4px 12px; overflow: auto; outline-offset: -2px; }
      ol { margin: 0; padding: 0; list-style: none; }
      li { display: flex; align-items: flex-start; gap: 8px; padding: 4px 0; }
      li + li { border-top: 1px solid var(--track); }
      li button.quiet { justify-content: flex-start; gap: 4px; width: 74px; min-height: 24px; }
      .term { padding-top: 2px; white-space: pre; }
      @media print { .term { white-space: pre-wrap; } li button.quiet { display: inline-flex; } }
    `,
  ];

  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) ticket: TermTicket | undefined;
  @property({ attribute: false }) linking!: Linking;
  @property({ attribute: false }) follow: (path: number[]) => void = () => {};

  /** How many pages before the last one is on show. */
  @state() private page = 0;
  private scrolledFor: Derivation | undefined;
  private readonly characters = new CharacterCount(this, 124);
  private readonly derivation = new Query(
    this,
    () =>
      this.ticket && this.characters.count ? ([this.ticket, this.page, this.characters.count] as const) : undefined,
    (call, ticket, page, width) => {
      const end = ticket.path.length + 1 - page * TERMS_A_PAGE;
      // One term more than is shown, for the rule that leads to the first.
      const from = Math.max(0, end - TERMS_A_PAGE - 1);
      return call("derivation", ticket, from, end - from, width);
    },
  );

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("ticket")) this.page = 0;
  }

  override render() {
    const { from = 0, lines = [] } = (!this.derivation.problem && this.derivation.value) || {};
    const turn = (label: string, by: number, possible: boolean) =>
      html`<button class="quiet" ?disabled=${!possible} @click=${() => this.turn(by)}>${label}</button>`;
    return html`
      <header>
        <h2>Derivation</h2>
        <span class="spacer"></span>
        ${fillButton("the derivation")}
        ${from > 0 || this.page > 0 ? [turn("Earlier", 1, from > 0), turn("Later", -1, this.page > 0)] : ""}
        <span class="figure">${count(this.ticket?.path.length ?? 0, "step")}</span>
      </header>
      <div class="body" role="group" tabindex="0" aria-label="Derivation" @pointerleave=${() => this.linking.point(undefined)}>
        <ol>${lines.map((line, index) => (from > 0 && index === 0 ? "" : this.line(line, from + index, lines[index - 1]?.picked?.rule)))}</ol>
      </div>
      ${this.characters.ruler}
    `;
  }

  override updated(): void {
    this.ariaBusy = String(this.derivation.pending);
    if (this.scrolledFor === this.derivation.value) return;
    this.scrolledFor = this.derivation.value;
    const body = this.renderRoot.querySelector(".body");
    body?.scrollTo({ top: body.scrollHeight });
  }

  private turn(by: number): void {
    if (!this.derivation.pending) this.page += by;
  }

  private line({ listing, picked }: Line, steps: number, rule: string | undefined) {
    const starts = lineStarts(listing.text);
    const total = starts.length - 1;
    const redexLine = firstIndex(total, (index) => (starts[index] ?? 0) > (picked?.focus.start ?? 0)) - 1;
    const first = Math.max(0, Math.min(redexLine - LINES_A_TERM / 2, total - LINES_A_TERM));
    const shown = Math.min(total, LINES_A_TERM);
    const layers = [
      { look: "redex", spans: picked ? [picked.focus] : [] },
      { look: "linked", spans: highlighted(listing, this.linking.pointed) },
    ] as const;
    const hidden = (lines: number) => (lines > 0 ? html`<div class="elision">… ${count(lines, "line")}</div>` : "");
    return html`<li>
      <button class="quiet" title="Go back to the term after ${formatNumber(steps)} steps" @click=${() => this.follow(this.ticket?.path.slice(0, steps) ?? [])}>
        ${rule ? html`→ <span class="chip" translate="no">${rule}</span>` : "start"}
      </button>
      <div class="term code" translate="no" @pointerover=${(event: Event) => this.linking.point(sourceUnder(event, listing))}>${hidden(first)}${Array.from({ length: shown }, (_, index) => html`<div>${paint(listing, lineSpan(starts, first + index), layers)}</div>`)}${hidden(total - first - shown)}</div>
    </li>`;
  }
}
