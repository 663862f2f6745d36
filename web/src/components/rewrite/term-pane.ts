import { css, html, LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import type { PlacedRedex, RuleInfo } from "../../api/generated.js";
import { ruleSetInfo } from "../../state/catalog.js";
import type { Linking } from "../../state/linking.js";
import { Query } from "../../state/query.js";
import type { Session } from "../../state/session.js";
import { code } from "../../styles/code.js";
import { controls } from "../../styles/controls.js";
import { panel } from "../../styles/panel.js";
import { count, shorten } from "../../text/format.js";
import type { TermTicket } from "../../worker/protocol.js";
import { isolated } from "../ui/isolated.js";
import { prose } from "../ui/prose.js";
import "../code/listing.js";
import { CharacterCount } from "../ui/character-count.js";
import "../ui/copy-button.js";
import { define } from "../ui/define.js";
import { fillButton } from "../ui/fill.js";

/** The characters of each line that are kept free for rule badges. */
const BADGE_ROOM = 10;

/** The current term, with a button on each redex, beside the rules. */
@define("anf-term-pane")
export class TermPane extends LitElement {
  static override styles = [
    controls,
    panel,
    code,
    css`
      .body { display: flex; }
      anf-listing, .body > .problem { flex: 3; min-width: 0; }
      anf-listing, [data-ruler] { --code-size: 14.5px; }
      .rules { flex: 2; min-width: 0; max-height: var(--tallest, none); padding: 6px; overflow: auto; border-left: 1px solid var(--line); outline-offset: -2px; }
      .rule { display: grid; grid-template-columns: auto 1fr; align-items: baseline; gap: 0 8px; padding: 5px 6px; border: 1px solid transparent; border-radius: 6px; }
      .rule code { font-size: 11.5px; line-height: 18px; }
      .rule code span { display: inline-block; }
      .rule p { grid-column: 2; margin: 0; color: var(--muted); font-size: 12px; }
      .rule.active { border-color: var(--redex-line); }
      @media (forced-colors: active) { .rule:not(.active) { border-color: Canvas; } }
      @container (max-width: 719px) {
        .body { flex-direction: column; overflow: auto; }
        anf-listing, .rules { flex: none; --body: 1 1 auto; }
        anf-listing, [data-ruler] { --code-size: 12.5px; }
        .rules { border-top: 1px solid var(--line); border-left: 0; }
      }
    `,
  ];

  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) ticket: TermTicket | undefined;
  @property({ attribute: false }) linking!: Linking;
  @property({ attribute: false }) follow: (path: number[]) => void = () => {};
  /** Told how many redexes the term on show has. */
  @property({ attribute: false }) counted: (redexes: number | undefined) => void = () => {};

  @state() private preview: PlacedRedex | undefined;
  private refocus = false;
  private readonly characters = new CharacterCount(this, 30, "anf-listing, .problem");
  private readonly term = new Query(
    this,
    () => (this.ticket && this.characters.count ? ([this.ticket, this.characters.count] as const) : undefined),
    async (call, ticket, width) => {
      const term = await call("term", ticket, Math.max(24, width - BADGE_ROOM));
      // A link's path may not fit its program.
      if (term.path.length < ticket.path.length) this.follow(term.path);
      this.preview = undefined;
      const badges = new Map<number, number[]>();
      for (const [index, { focus }] of term.redexes.entries())
        badges.set(focus.start, [...(badges.get(focus.start) ?? []), index]);
      return { ...term, badges };
    },
  );

  private get shown() {
    return this.term.problem ? undefined : this.term.value;
  }

  override render() {
    const { shown, preview } = this;
    const pointing =
      this.ticket?.rules === "K"
        ? "the administrative λ, and its call in a dashed box"
        : "the subterm, and its context E in a dashed box: labels side by side differ in their context";
    const hint =
      shown?.redexes.length === 0
        ? "No rule applies: this is the normal form."
        : `Pick a label to apply its rule. Pointing at one shows ${pointing}.`;
    return html`
      <header>
        <h2>Current term</h2>
        <span class="spacer"></span>
        ${fillButton("the current term")}
        <span class="figure">${shown && count(shown.size, "node")}</span>
        <anf-copy-button label="Copy the term" .text=${shown?.listing.text ?? ""} ?hidden=${!shown}></anf-copy-button>
      </header>
      <div class="body">
        ${
          shown
            ? html`<anf-listing
                label="Current term"
                searchable
                .listing=${shown.listing}
                .linking=${this.linking}
                .lineHeight=${28}
                .redex=${preview ? [preview.focus] : []}
                .context=${preview?.whole}
                .inserts=${(offset: number) => shown.badges.get(offset)?.map((index) => this.badge(index))}
              ></anf-listing>`
            : html`<div class="problem"><p>${prose(this.term.problem?.message)}</p></div>`
        }
        <div class="rules" role="group" tabindex="0" aria-label="Rules">${this.ticket && ruleSetInfo(this.ticket.rules).rules.map((rule) => this.rule(rule))}</div>
      </div>
      <footer class="aside">${shown && hint}</footer>
      ${this.characters.ruler}
    `;
  }

  override async updated(): Promise<void> {
    this.ariaBusy = String(this.term.pending);
    if (this.term.pending) return;
    this.counted(this.shown?.redexes.length);
    const listing = this.renderRoot.querySelector("anf-listing");
    if (!this.refocus || !(listing instanceof LitElement)) return;
    this.refocus = false;
    // The button that was pressed is gone, and the keyboard needs somewhere to go on from.
    await listing.updateComplete;
    (listing.renderRoot.querySelector("button") ?? listing.renderRoot.querySelector("div"))?.focus({
      preventScroll: true,
    });
  }

  private rule({ name, from, to, explanation }: RuleInfo) {
    return html`<div class="rule ${name === this.preview?.rule ? "active" : ""}">
      <span class="chip" translate="no">${name}</span><code translate="no"><span>${isolated(from)}</span> <span>→ ${isolated(to)}</span></code>
      <p>${explanation}</p>
    </div>`;
  }

  private badge(index: number) {
    const { shown } = this;
    const redex = shown?.redexes[index];
    if (!shown || !redex) return "";
    const text = ({ start, end }: PlacedRedex["focus"]) =>
      shorten(shown.listing.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " "), 60);
    const show = (preview?: PlacedRedex) => () => {
      this.preview = preview;
    };
    const pick = (event: MouseEvent) => {
      if (this.term.pending) return;
      this.refocus = event.detail === 0;
      this.follow([...shown.path, index]);
    };
    return html`<button class="badge" aria-label="${redex.rule} on ${text(redex.focus)} in ${text(redex.whole)}" @click=${pick} @pointerenter=${show(redex)} @focus=${show(redex)} @pointerleave=${show()} @blur=${show()}>${redex.rule}</button>`;
  }
}
