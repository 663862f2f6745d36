import { css, html, LitElement } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Shown } from "../api/generated.js";
import type { ShowOptions } from "../api/options.js";
import { formInfo, hasPhis, paneTitle, showOptions, showsGraph } from "../state/catalog.js";
import { lineOf, linesIn, without } from "../state/folding.js";
import type { Linking } from "../state/linking.js";
import { instructionOf, type RunLocation } from "../state/location.js";
import { Query, stabilizer } from "../state/query.js";
import type { Session } from "../state/session.js";
import type { Pane } from "../state/view.js";
import { code } from "../styles/code.js";
import { controls } from "../styles/controls.js";
import { panel } from "../styles/panel.js";
import { count, formatNumber } from "../text/format.js";
import type { Source } from "../worker/protocol.js";
import type { FlowGraphView } from "./flow/graph.js";
import { icon } from "./ui/icons.js";
import { prose } from "./ui/prose.js";
import "./code/listing.js";
import { CharacterCount } from "./ui/character-count.js";
import { checkbox, pipelineOptions } from "./ui/pipeline-options.js";
import "./ui/copy-button.js";
import { callback, define } from "./ui/define.js";
import { fillButton } from "./ui/fill.js";
import { Lazy } from "./ui/lazy.js";
import "./ui/menu.js";
import { iconButton, segments } from "./ui/widgets.js";

const WIDER = 1.25;
/** So few lines of the library, such as `halt` and `call/cc` in CPS, are worth their room. */
const MOST_LINES_UNFOLDED = 4;
/** The characters that a header needs besides its title. In a narrower pane the size goes to the footer. */
const BESIDE_TITLE = 18;
/** And those that “Text” and “Graph” need, with the size and in its place. With fewer the choice goes to the menu. */
const VIEWS = { withSize: 15, alone: 7 };
const SHOWS = [
  { name: "text", title: "Text" },
  { name: "graph", title: "Graph", tooltip: "The control-flow graph" },
] as const;

const graphPart = new Lazy(() => import("./flow/graph.js"));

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
      /* It follows the code, where it is seen, and takes only one of the code's lines in a low pane. */
      anf-listing:has(+ .equality) { --body: 0 1 auto; }
      .equality + footer { margin-top: auto; }
      @media screen { :host([low]) .equality { margin-bottom: 3px; padding-block: 1px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; } }
      :host([stale]) .equality { filter: grayscale(1); }
      .about { display: var(--asides, inline); }
      .segments { margin-right: 4px; font-size: 12px; }
      .segments button { min-height: 24px; padding: 0 8px; }
      @media print { .segments { display: none; } }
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
  /** Where the run stands in this form, if it has a graph, and whether the run has left its start. */
  @property({ attribute: false, hasChanged: (a, b) => JSON.stringify(a) !== JSON.stringify(b) })
  location: RunLocation | undefined;
  @property({ attribute: false }) begun = false;
  /** Whether to show how many nodes the pass visited, where there is another to compare with. */
  @property({ attribute: false }) showWork = false;
  @property(callback) change: (pane: Pane) => void = () => {};
  @property(callback) choose: () => void = () => {};
  @property(callback) dismiss: (() => void) | undefined;

  @query("anf-flow-graph") graph!: FlowGraphView | null;
  @state() private unfolded = false;

  private readonly characters = new CharacterCount(this, 30);
  private readonly stable = stabilizer<ShowOptions & Pick<Pane, "form">>();
  private readonly shown = new Query(
    this,
    () => {
      const { program, pane, characters } = this;
      if (program === undefined || !characters.count) return undefined;
      return [program, this.stable({ ...showOptions(pane), width: characters.count })] as const;
    },
    async (call, program, options) => {
      const { form } = options;
      const shown = await call("show", program, options);
      const instructions = formInfo(form).graph ? await call("instructions", program, options) : undefined;
      await this.session.engine.whenIdle();
      return { ...shown, form, program, instructions };
    },
  );

  override render() {
    const { pane, dismiss } = this;
    const title = paneTitle(pane);
    const { problem, value, pending } = this.shown;
    // A large program takes seconds, and one form must not stand under another's title for so long.
    const switching = pending && value !== undefined && value.form !== pane.form;
    const shown = problem || switching ? undefined : value;
    const size = shown && count(shown.size, "node");
    const spare = (this.characters.count ?? Infinity) - title.length - BESIDE_TITLE;
    const { graph: hasGraph, explanation } = formInfo(pane.form);
    const roomy = spare >= (hasGraph ? VIEWS.withSize : 0);
    const hasViews = hasGraph && spare >= VIEWS.alone;
    const drawn = showsGraph(pane) && !problem;
    const work = shown && this.showWork && (pane.form === "anf" || pane.form === "anf-naive");
    return html`
      <header>
        <h2><button class="picker" aria-haspopup="dialog" title="${title}. Click to choose another form." @click=${() => this.choose()}><span class="clip">${title}</span>${icon("down")}</button></h2>
        ${roomy && size ? html`<span class="figure">${size}</span>` : ""}
        <span class="spacer"></span>
        ${fillButton(title)}
        ${hasViews ? this.views() : ""}
        <anf-copy-button class="tool" label="Copy ${title}" .text=${shown?.listing.text ?? ""} ?hidden=${!shown}></anf-copy-button>
        <anf-menu class="tool" label="Options for ${title}">${this.options(hasGraph && !hasViews)}</anf-menu>
        ${dismiss && iconButton("close", `Remove ${title}`, () => this.dismiss?.(), "quiet remove")}
      </header>
      ${drawn ? graphPart.render(this, () => this.flowGraph()) : shown ? this.code(shown, title) : html`<div class="body problem"><p>${switching ? "One moment…" : prose(problem?.message)}</p></div>`}
      ${shown?.square && html`<p role="status" class="equality ${shown.square.equal ? "good" : "warn"}" title=${shown.square.message.replaceAll("`", "")}><b aria-hidden="true">${shown.square.equal ? "=" : "≠"}</b> ${prose(shown.square.message)}</p>`}
      <footer class=${(roomy || hasGraph) && !work ? "aside" : ""} ?hidden=${drawn}>${!roomy && size ? `${size}. ` : ""}${work ? html`<b>${formatNumber(shown.work)}</b> nodes visited. ` : ""}<span class="about">${explanation}</span></footer>
      ${this.characters.ruler}
    `;
  }

  override updated(): void {
    this.ariaBusy = String(this.shown.pending);
  }

  private views() {
    const pick = (name: "text" | "graph") => this.set({ show: name === "graph" ? name : undefined });
    return segments({ label: "What to show", choices: SHOWS, value: showsGraph(this.pane) ? "graph" : "text", pick });
  }

  private flowGraph() {
    return html`<anf-flow-graph class="body" .session=${this.session} .program=${this.program} .pane=${this.pane} .linking=${this.linking} .location=${this.location} .begun=${this.begun} .change=${(part: Partial<Pane>) => this.set(part)}></anf-flow-graph>`;
  }

  /** The user's code, after a fold that holds the library's. */
  private code(shown: Shown & { program: Source; instructions: Uint32Array | undefined }, title: string) {
    const { listing, library, instructions } = shown;
    const lines = linesIn(listing.text, library);
    const foldable = lines > MOST_LINES_UNFOLDED;
    const folded = foldable && !this.unfolded;
    const toggle = () => {
      this.unfolded = !this.unfolded;
    };
    const fold = html`<button class="quiet library" aria-expanded=${!folded} @click=${toggle}>${icon("down")}<span class="clip">Library definitions, ${count(lines, "line")}</span></button>`;
    const visible = guard([shown, folded], () => (folded ? without(listing, library) : listing));
    const instruction = shown.program === this.program ? instructionOf(this.location) : undefined;
    const current = guard([shown, folded, instruction], () =>
      instruction === undefined || !instructions
        ? undefined
        : lineOf(instructions, instruction, listing.text, folded ? library : []),
    );
    return html`${foldable ? fold : ""}
      <anf-listing class="body" searchable label=${title} .listing=${visible} .redex=${current} .whole=${listing.text} .linking=${this.linking}></anf-listing>`;
  }

  private options(offersGraph: boolean) {
    const { form, flatten, weight } = this.pane;
    const scale = (by: number) => () => this.set({ weight: Math.max(0.3, Math.min(+(weight * by).toFixed(2), 4)) });
    return html`
      ${offersGraph ? checkbox("Show as a graph", showsGraph(this.pane), (on) => this.set({ show: on ? "graph" : undefined })) : ""}
      ${pipelineOptions(this.pane, (part) => this.set(part))}
      ${formInfo(form).generated ? checkbox("Flatten nested begins", flatten, (on) => this.set({ flatten: on })) : ""}
      ${form === "ssa" ? checkbox("φs for block parameters", hasPhis(this.pane), (on) => this.set({ phi: on || undefined })) : ""}
      <div class="widths"><button @click=${scale(1 / WIDER)}>Narrower</button><button @click=${scale(WIDER)}>Wider</button></div>
    `;
  }

  private set(part: Partial<Pane>): void {
    this.change({ ...this.pane, ...part });
  }
}
