import { css, html, LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Shown } from "../api/generated.js";
import { formInfo, pipelineTitle } from "../state/catalog.js";
import { linesIn, without } from "../state/folding.js";
import type { Linking } from "../state/linking.js";
import { Query } from "../state/query.js";
import type { Session } from "../state/session.js";
import type { Pane } from "../state/view.js";
import { count, figure } from "../state/words.js";
import { code } from "../styles/code.js";
import { controls } from "../styles/controls.js";
import { panel } from "../styles/panel.js";
import type { Source } from "../worker/protocol.js";
import { icon } from "./ui/icons.js";
import { prose } from "./ui/prose.js";
import "./code/listing.js";
import { checkbox, pipelineOptions } from "./pipeline-options.js";
import { Characters } from "./ui/characters.js";
import "./ui/copy-button.js";
import { callback, define } from "./ui/define.js";
import { fillButton } from "./ui/fill.js";
import "./ui/menu.js";
import { iconButton } from "./ui/widgets.js";

const WIDER = 1.25;
/** So few lines of the library, such as `halt` and `call/cc` in CPS, are worth their room. */
const MOST_LINES_UNFOLDED = 4;
/** The characters that a header needs besides its title. In a narrower pane the size goes to the footer. */
const BESIDE_TITLE = 18;

/** One form of the program, laid out to the pane's width. */
@define("anf-form-pane")
export class FormPane extends LitElement {
  static override styles = [
    controls,
    panel,
    code,
    css`
      h2 button { flex: 0 1 auto; padding: 0; border: 0; background: none; font-weight: inherit; }
      .equality { flex: none; margin: 0 6px 6px; padding: 4px 8px; border-radius: 6px; font-size: 12px; }
      :host([stale]) .equality { filter: grayscale(1); }
      .about { display: var(--asides, inline); }
      .widths { display: flex; gap: 8px; }
      .widths button { flex: 1; }
      button.library { flex: none; justify-content: flex-start; min-height: 24px; margin: 4px 6px -6px; padding: 0 6px 0 2px; color: var(--muted); font-size: 12px; font-weight: 400; z-index: 1; }
      .library[aria-expanded="false"] .icon { rotate: -90deg; }
      .library[aria-expanded="true"] { margin-bottom: 0; }
    `,
  ];

  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) program: Source | undefined;
  @property({ attribute: false }) pane!: Pane;
  @property({ attribute: false }) linking!: Linking;
  /** Whether to show how many nodes the pass visited, where there is another to compare with. */
  @property({ attribute: false }) showWork = false;
  @property(callback) change: (pane: Pane) => void = () => {};
  @property(callback) choose: () => void = () => {};
  @property(callback) dismiss: (() => void) | undefined;

  @state() private unfolded = false;

  private readonly characters = new Characters(this, 30);
  private readonly shown = new Query(
    this,
    () => {
      const { program, pane, characters } = this;
      if (program === undefined || !characters.count) return undefined;
      return [program, pane.form, pane.via, pane.names, pane.flatten, characters.count] as const;
    },
    async (call, program, form, via, names, flatten, width) => {
      const shown = await call("show", program, { form, via, names, flatten, width });
      await this.session.engine.lull();
      return { ...shown, form };
    },
  );

  override render() {
    const { pane, dismiss } = this;
    const title = pipelineTitle(pane);
    const { problem, value, pending } = this.shown;
    // The wait can be a download, and one form must not stand under another's title for so long.
    const switching = pending && value !== undefined && value.form !== pane.form;
    const shown = problem || switching ? undefined : value;
    const size = shown && count(shown.size, "node");
    const roomy = (this.characters.count ?? Infinity) >= title.length + BESIDE_TITLE;
    const work = shown && this.showWork && (pane.form === "anf" || pane.form === "anf-naive");
    return html`
      <header>
        <h2><button class="picker" aria-haspopup="dialog" title="${title}. Click to choose another form." @click=${() => this.choose()}><span class="clip">${title}</span>${icon("down")}</button></h2>
        <span class="spacer"></span>
        ${fillButton(title)}
        ${roomy && size ? html`<span class="figure">${size}</span>` : ""}
        <anf-copy-button label="Copy ${title}" .text=${shown?.listing.text ?? ""} ?hidden=${!shown}></anf-copy-button>
        <anf-menu label="Options for ${title}">${this.options()}</anf-menu>
        ${dismiss && iconButton("close", `Remove ${title}`, () => this.dismiss?.(), "quiet remove")}
      </header>
      ${shown ? this.code(shown, title) : html`<div class="body problem"><p>${switching ? "One moment…" : prose(problem?.message)}</p></div>`}
      ${shown?.square && html`<p role="status" class="equality ${shown.square.equal ? "good" : "warn"}"><b aria-hidden="true">${shown.square.equal ? "=" : "≠"}</b> ${prose(shown.square.message)}</p>`}
      <footer class=${roomy && !work ? "aside" : ""}>${!roomy && size ? `${size}. ` : ""}${work ? html`<b>${figure(shown.work)}</b> nodes visited. ` : ""}<span class="about">${formInfo(pane.form).explanation}</span></footer>
      ${this.characters.ruler}
    `;
  }

  override updated(): void {
    this.ariaBusy = String(this.shown.pending);
  }

  /** The user's code, after a fold that holds the library's. */
  private code(shown: Shown, title: string) {
    const { listing, library } = shown;
    const lines = linesIn(listing.text, library);
    const foldable = lines > MOST_LINES_UNFOLDED;
    const folded = foldable && !this.unfolded;
    const toggle = () => {
      this.unfolded = !this.unfolded;
    };
    const fold = html`<button class="quiet library" aria-expanded=${!folded} @click=${toggle}>${icon("down")}<span class="clip">Library definitions, ${count(lines, "line")}</span></button>`;
    const visible = guard([shown, folded], () => (folded ? without(listing, library) : listing));
    return html`${foldable ? fold : ""}
      <anf-listing class="body" searchable label=${title} .listing=${visible} .whole=${listing.text} .linking=${this.linking}></anf-listing>`;
  }

  private options() {
    const { form, flatten, weight } = this.pane;
    const scale = (by: number) => () => this.set({ weight: Math.max(0.3, Math.min(+(weight * by).toFixed(2), 4)) });
    return html`
      ${pipelineOptions(this.pane, (part) => this.set(part))}
      ${formInfo(form).functional ? "" : checkbox("Flatten nested begins", flatten, (on) => this.set({ flatten: on }))}
      <div class="widths"><button @click=${scale(1 / WIDER)}>Narrower</button><button @click=${scale(WIDER)}>Wider</button></div>
    `;
  }

  private set(part: Partial<Pane>): void {
    this.change({ ...this.pane, ...part });
  }
}
