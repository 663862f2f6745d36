import { css, html } from "lit";
import { property, state } from "lit/decorators.js";
import "../components/ui/copy-button.js";
import { define } from "../components/ui/define.js";
import { Modal } from "../components/ui/modal.js";
import { segments } from "../components/ui/widgets.js";
import "../figure/figure.js";
import { questionOf } from "../exercise/questions/question.js";
import { decodeFragment, encodeFragment, LinkError } from "../link/link.js";
import type { Exercise, View } from "../state/view.js";
import { controls } from "../styles/controls.js";
import { dialog } from "../styles/dialog.js";
import type { Theme } from "../styles/theme.js";
import { exerciseOptions, uses } from "./exercise-options.js";
import { asFolder, isLocal, likelyFolder, pageAddress } from "./site.js";
import { type Embedding, elementSnippet, frameSnippet } from "./snippets.js";

const THEMES = [
  { name: "auto", title: "As the reader’s" },
  { name: "light", title: "Light" },
  { name: "dark", title: "Dark" },
] as const;

/** Some mail and chat programs cut an address of about this length. */
const LONG_LINK = 2000;
/** An exercise grows as it is answered, and not every host lets a frame grow. In pixels. */
const ROOM_FOR_VERDICT = 200;

/** The link to a view, and HTML that shows it in another page, with a preview. */
@define("anf-share-dialog")
export class ShareDialog extends Modal {
  static override styles = [
    controls,
    dialog,
    css`
      dialog { width: min(880px, 100vw - 20px); }
      .body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; }
      h3 { margin: 0; font-size: 13px; }
      h3:not(:first-child) { margin-top: 10px; }
      p { margin: 0; }
      .line, .line > label { display: flex; align-items: center; gap: 6px; }
      .line { flex-wrap: wrap; column-gap: 14px; }
      .line > .wide { flex: 1 1 200px; }
      input[type="text"] { width: 100%; font: 12px var(--mono); }
      .wide > span { flex: none; }
      .snippets { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 8px 14px; }
      .snippets .line { flex-wrap: nowrap; justify-content: space-between; margin-bottom: 4px; }
      textarea { display: block; word-break: break-all; }
      code { font: 12px var(--mono); }
    `,
  ];

  /** The page's theme, in which a figure that follows its reader's is previewed. */
  @property() theme: Theme = "auto";

  @state() private view: View | undefined;
  /** What is asked about the view's program, if it is shared as an exercise. */
  @state() private exercise: Exercise | undefined;
  @state() private folder = likelyFolder();
  @state() private figureTheme: Theme = "auto";
  @state() private readonly = false;
  @state() private machines = true;
  @state() private previewHeight = 0;

  private readonly measure = new ResizeObserver(([entry]) => {
    if (entry) this.previewHeight = Math.ceil(entry.contentRect.height / 10) * 10;
  });

  open(view: View): void {
    this.view = view;
    this.exercise = view.exercise;
    this.showModal();
  }

  override firstUpdated(): void {
    // Dropping the view takes the preview away, and with it what the engine holds for it.
    this.renderRoot.querySelector("dialog")?.addEventListener("close", () => {
      this.view = undefined;
      this.measure.disconnect();
    });
  }

  override updated(): void {
    const preview = this.renderRoot.querySelector("anf-figure");
    if (preview) this.measure.observe(preview);
  }

  override render() {
    return this.frame("Share", html`<div class="body">${this.view && this.content(this.view)}</div>`);
  }

  private content(opened: View) {
    const { exercise } = this;
    const view = exercise ? { ...questionOf(opened.source, exercise), dialect: opened.dialect } : opened;
    const fragment = encodeFragment(view);
    if (!opens(fragment))
      return html`<p role="alert">This is too large to share: a program may have at most 1 MiB.</p>`;
    const embedding: Embedding = {
      view: this.machines || exercise ? view : { ...view, columns: [] },
      folder: asFolder(this.folder),
      theme: this.figureTheme,
      readonly: this.readonly && !exercise,
    };
    return html`<div class="line">${opened.exercise ? "" : uses(exercise, this.setExercise)}${exercise && exerciseOptions(exercise, this.setExercise)}</div>
      ${this.link(pageAddress() + fragment)}
      <h3>In your own page</h3>
      ${this.options(view, embedding)}
      <div class="snippets">
        ${snippet("Element", "for a web page or Markdown", elementSnippet(embedding))}
        ${snippet("Frame", "where scripts are stripped", frameSnippet(embedding, this.previewHeight + (exercise ? ROOM_FOR_VERDICT : 0)))}
      </div>
      <h3>Preview</h3>
      <anf-figure
        .original=${embedding.view}
        .theme=${this.figureTheme === "auto" ? this.theme : this.figureTheme}
        .readonly=${this.readonly}
        .playground=${pageAddress()}
      ></anf-figure>`;
  }

  private readonly setExercise = (exercise: Exercise | undefined): void => {
    this.exercise = exercise;
  };

  private link(link: string) {
    return html`<h3>Link</h3>
      <div class="line">
        <input class="wide" type="text" readonly aria-label="Link" .value=${link} @focus=${selectAll} />
        <anf-copy-button spelled label="Copy link" .text=${link}></anf-copy-button>
      </div>
      <p class="muted">
        ${this.exercise ? "It holds the question. Answers are marked in the student’s browser, so a score is for practice." : "It holds the program, the panes and the current step."}
        ${isLocal(link) ? "This address is on your computer: others can put the part from # on after theirs." : ""}
        ${link.length > LONG_LINK ? "It is long, and some mail and chat programs will cut it." : ""}
      </p>`;
  }

  private options(view: View, { folder }: Embedding) {
    const setFolder = ({ target }: InputEvent) => {
      if (target instanceof HTMLInputElement) this.folder = target.value;
    };
    const pick = (name: Theme) => {
      this.figureTheme = name;
    };
    const toggle = (label: string, name: "readonly" | "machines") => {
      const flip = () => {
        this[name] = !this[name];
      };
      return html`<label><input type="checkbox" .checked=${this[name]} @change=${flip} />${label}</label>`;
    };
    return html`<div class="line">
        <label class="wide"><span>Hosted at</span><input type="text" spellcheck="false" .value=${this.folder} @input=${setFolder} /></label>
        ${segments({ label: "Theme of the figure", choices: THEMES, value: this.figureTheme, pick })}
        ${!view.exercise && view.mode === "run" && view.columns.length > 0 ? toggle("Machines", "machines") : ""}
        ${view.exercise ? "" : toggle("Read only", "readonly")}
      </div>
      <p class="muted">
        ${isLocal(folder) ? "Your readers cannot reach this address." : ""}
        To host the playground yourself, copy its site into a folder <code translate="no">anf</code> beside your page, and enter <code translate="no">anf/</code>.
      </p>`;
  }
}

function opens(fragment: string): boolean {
  try {
    return decodeFragment(fragment) !== undefined;
  } catch (error) {
    if (error instanceof LinkError) return false;
    throw error;
  }
}

function snippet(title: string, use: string, text: string) {
  return html`<div>
    <div class="line">
      <span><b>${title}</b> <span class="muted">${use}</span></span>
      <anf-copy-button spelled label="Copy ${title.toLowerCase()}" .text=${text}></anf-copy-button>
    </div>
    <textarea readonly translate="no" rows="5" aria-label=${title} .value=${text} @focus=${selectAll}></textarea>
  </div>`;
}

function selectAll({ target }: FocusEvent): void {
  if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) target.select();
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-share-dialog": ShareDialog;
  }
}
