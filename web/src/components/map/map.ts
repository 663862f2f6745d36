import { html, nothing, svg } from "lit";
import { property, state } from "lit/decorators.js";
import { FORMS, type Form } from "../../api/generated.js";
import { MOST_PANELS } from "../../state/catalog.js";
import { type Pane, pane } from "../../state/view.js";
import { controls } from "../../styles/controls.js";
import { dialog } from "../../styles/dialog.js";
import { callback, define } from "../ui/define.js";
import { icon } from "../ui/icons.js";
import { Modal } from "../ui/modal.js";
import { prose } from "../ui/prose.js";
import { MapGeometry } from "./geometry.js";
import { layOut, type MapNode, neighbour } from "./layout.js";
import { mapStyles, OUTLINE_BELOW } from "./styles.js";

const NODES = layOut(FORMS);
const GEOMETRY = new MapGeometry(NODES);
const MOVES: Record<string, [across: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The menu of forms, as a map of the passes between them. It opens when it is added. */
@define("anf-form-map")
export class FormMap extends Modal {
  static override styles = [controls, dialog, mapStyles];

  @property({ attribute: false }) panes: Pane[] = [];
  /** The index of the pane whose form is being chosen. Without one, a pick shows or hides a pane. */
  @property({ attribute: false }) switching: number | undefined;
  @property(callback) change: (panes: Pane[]) => void = () => {};
  @property(callback) closed: () => void = () => {};

  /** What the footer speaks of: the pass that makes a form, or the equal corners. */
  @state() private told: MapNode | "equal" | undefined;
  @state() private refused = false;

  override async firstUpdated(): Promise<void> {
    this.renderRoot.querySelector("dialog")?.addEventListener("close", () => this.closed());
    await this.showModal();
    this.renderRoot.querySelector<HTMLElement>("li [aria-pressed=true]")?.focus();
    this.told = undefined;
  }

  override render() {
    const { width, height } = GEOMETRY;
    return this.frame(
      this.switching === undefined ? "Forms" : "Form of this pane",
      html`<div class="body">
          <div class="map" .style=${`--width:${width}px;--height:${height}px`}>
            <svg class="arrows" width=${width} height=${height} aria-hidden="true">${this.arrows()}</svg>
            <ul>${NODES.map((node) => this.node(node))}</ul>
          </div>
        </div>
        <footer class=${this.refused ? "urgent" : ""}>
          <b role="alert">${this.refused ? `There is room for ${MOST_PANELS} panes. Hide one first.` : ""}</b>${this.refused ? "" : this.caption()}
        </footer>`,
    );
  }

  private arrows() {
    const { corners } = GEOMETRY;
    const group = (subject: MapNode | "equal", look: string, shapes: unknown) =>
      svg`<g class=${look} data-of=${subject === "equal" ? subject : subject.form.name} @pointerenter=${this.tell(subject)} @pointerleave=${this.tell()}>${shapes}</g>`;
    return [
      NODES.map((node) => node.from && group(node, node === this.told ? "told" : "", GEOMETRY.arrow(node.from, node))),
      corners && group("equal", "equal", GEOMETRY.sign(...corners)),
    ];
  }

  private node(node: MapNode) {
    const { form, from, depth } = node;
    const shown = this.isShown(form.name);
    const twin = GEOMETRY.corners?.includes(node) && GEOMETRY.corners.find((corner) => corner !== node);
    return html`<li aria-level=${depth + 1} .style=${`--left:${GEOMETRY.left(node)}px;--top:${GEOMETRY.top(node)}px;--depth:${depth}`}>
      <button
        aria-pressed=${shown}
        aria-describedby="about-${form.name}"
        @click=${() => this.pick(form.name)}
        @keydown=${(event: KeyboardEvent) => this.move(event, node)}
        @pointerenter=${this.tell(node)}
        @pointerleave=${this.tell()}
        @focus=${this.tell(node)}
      >${shown ? icon("check") : nothing}${form.short}</button>
      <p id="about-${form.name}">
        ${from && html`<span class="unseen">From ${from.form.short}.</span>`} ${prose(from ? form.pass : form.explanation)}
        ${twin ? html`<b>Equals “${twin.form.short}”.</b>` : ""}
      </p>
    </li>`;
  }

  private caption() {
    const { told } = this;
    if (told === "equal") {
      const [upper, lower] = GEOMETRY.corners?.map(({ form }) => form.short) ?? [];
      return html`<b>${upper} = ${lower}.</b> For lambdas, calls, lets, conditionals and primitives, the two ways end in the same term, up to new names. The pane of “${upper}” says whether they do for yours.`;
    }
    if (told?.from) return html`<b>${told.from.form.short} → ${told.form.title}.</b> ${prose(told.form.pass)}`;
    if (told) return html`<b>${told.form.title}.</b> ${prose(told.form.explanation)}`;
    return `Pick a form${this.switching === undefined ? " to show or hide it" : ""}. Pointing at an arrow says what that pass does.`;
  }

  private tell(subject?: MapNode | "equal"): () => void {
    return () => {
      this.told = subject;
      this.refused = false;
    };
  }

  private isShown(name: Form): boolean {
    return this.panes.some(({ form }, index) => form === name && index === (this.switching ?? index));
  }

  private pick(form: Form): void {
    const { panes, switching } = this;
    if (switching !== undefined) {
      this.change(panes.map((one, index) => (index === switching ? { ...one, form } : one)));
      this.close();
    } else if (this.isShown(form)) this.change(panes.filter((one) => one.form !== form));
    else if (panes.length < MOST_PANELS) this.change([...panes, pane(form)]);
    else this.refused = true;
  }

  private move(event: KeyboardEvent, from: MapNode): void {
    const move = MOVES[event.key];
    if (!move || event.altKey || event.metaKey) return;
    event.preventDefault();
    const to = innerWidth < OUTLINE_BELOW ? NODES[NODES.indexOf(from) + move[1]] : neighbour(NODES, from, ...move);
    if (to) this.renderRoot.querySelectorAll<HTMLElement>("li button")[NODES.indexOf(to)]?.focus();
  }
}
