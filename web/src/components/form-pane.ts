import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { FORMS } from "../api/generated.js";
import { formInfo, pipelineTitle } from "../state/catalog.js";
import type { Linking } from "../state/linking.js";
import { Query } from "../state/query.js";
import type { Session } from "../state/session.js";
import type { Pane } from "../state/view.js";
import { count, figure } from "../state/words.js";
import { code } from "../styles/code.js";
import { controls } from "../styles/controls.js";
import { panel } from "../styles/panel.js";
import { prose } from "./ui/prose.js";
import "./code/listing.js";
import { checkbox, pipelineOptions } from "./pipeline-options.js";
import { Characters } from "./ui/characters.js";
import "./ui/copy-button.js";
import { define } from "./ui/define.js";
import "./ui/menu.js";
import { iconButton, picker } from "./ui/widgets.js";

const WIDER = 1.25;
/** In a pane of fewer characters, the size goes to the footer and leaves the header to the title. */
const ROOMY = 37;

/** One form of the program, laid out to the pane's width. */
@define("anf-form-pane")
export class FormPane extends LitElement {
  static override styles = [
    controls,
    panel,
    code,
    css`.widths { display: flex; gap: 8px; } .widths button { flex: 1; }`,
  ];

  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) program: string | undefined;
  @property({ attribute: false }) pane!: Pane;
  @property({ attribute: false }) linking!: Linking;
  /** Whether to show how many nodes the pass visited, where there is another to compare with. */
  @property({ attribute: false }) showWork = false;
  @property({ attribute: false }) change: (pane: Pane) => void = () => {};
  @property({ attribute: false }) dismiss: (() => void) | undefined;

  private readonly characters = new Characters(this, 30);
  private readonly shown = new Query(
    this,
    () => {
      const { program, pane, characters } = this;
      if (program === undefined || !characters.count) return undefined;
      return [program, pane.form, pane.via, pane.names, pane.flatten, characters.count] as const;
    },
    (call, program, form, via, names, flatten, width) => call("show", program, { form, via, names, flatten, width }),
  );

  override render() {
    const { pane, dismiss } = this;
    const title = pipelineTitle(pane);
    const { problem } = this.shown;
    const shown = problem ? undefined : this.shown.value;
    const size = shown && count(shown.size, "node");
    const roomy = (this.characters.count ?? ROOMY) >= ROOMY;
    const work = shown && this.showWork && (pane.form === "anf" || pane.form === "anf-naive");
    return html`
      <header>
        <h2>${picker(title, { label: "Form", choices: FORMS, value: pane.form, pick: (form) => this.set({ form }) })}</h2>
        <span class="spacer"></span>
        ${roomy && size ? html`<span class="figure">${size}</span>` : ""}
        <anf-copy-button label="Copy ${title}" .text=${shown?.listing.text ?? ""} ?hidden=${!shown}></anf-copy-button>
        <anf-menu label="Options for ${title}">${this.options()}</anf-menu>
        ${dismiss && iconButton("close", `Remove ${title}`, dismiss)}
      </header>
      ${
        shown
          ? html`<anf-listing class="body" searchable label=${title} .listing=${shown.listing} .linking=${this.linking}></anf-listing>`
          : html`<div class="body problem"><p>${prose(problem?.message)}</p></div>`
      }
      <footer>${!roomy && size ? `${size}. ` : ""}${work ? html`<b>${figure(shown.work)}</b> nodes visited. ` : ""}${formInfo(pane.form).explanation}</footer>
      ${this.characters.ruler}
    `;
  }

  override updated(): void {
    this.ariaBusy = String(this.shown.pending);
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
