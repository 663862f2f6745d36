import { css, html, LitElement, type PropertyValues, svg, unsafeCSS } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { repeat } from "lit/directives/repeat.js";
import { inWords } from "../../picture/descriptions.js";
import { layOut } from "../../picture/layout.js";
import {
  type Action,
  type Area,
  type Arrow,
  type Glyph,
  type Hotspot,
  PAINT,
  type PictureLayout,
  type Shape,
  TYPE,
} from "../../picture/shapes.js";
import { type Linking, sameSpan } from "../../state/linking.js";
import { controls } from "../../styles/controls.js";
import { withBars } from "../../text/barred.js";
import { isolatedText } from "../../text/direction.js";
import type { Picture } from "../../worker/protocol.js";
import { Cursor } from "../ui/cursor.js";
import { define } from "../ui/define.js";
import { isolatedLists } from "../ui/isolated.js";
import { ownFrame } from "../ui/own-frame.js";

/** A pixel of the picture. It depends on the column and not on what is drawn, so a growing picture moves nothing. */
const SCALE = "clamp(0.82px, 100cqw / 660, 1.15px)";

/** Pictures of more things than this take turns, a frame each. */
const FEW_THINGS = 30;

const looks = [
  ...Object.entries(TYPE).map(
    ([look, [family, size, colour]]) => `.${look} { font: ${size}px var(--${family}); fill: var(--${colour}); }`,
  ),
  ...Object.entries(PAINT).map(
    ([look, [fill, stroke, width]]) =>
      `.${look} { fill: var(--${fill}); stroke: var(--${stroke}); stroke-width: ${width}; }`,
  ),
];

function drawn(shape: Shape) {
  if (shape.kind === "arrow") return svg`<path class=${shape.look} d=${shape.path} />`;
  const { x, y, look } = shape;
  if (shape.kind === "dot") return svg`<circle cx=${x} cy=${y} r="2.75" />`;
  if (shape.kind === "rect")
    return svg`<rect class=${look} x=${x} y=${y} width=${shape.width} height=${shape.height} rx=${shape.radius} />`;
  return svg`<text class=${look} x=${x} y=${y} text-anchor=${shape.anchor ?? "start"}>${withBars([isolatedText(shape.text)], () => svg`<tspan class="administrative">λ</tspan>`)}</text>`;
}

function hint({ label, action }: Hotspot): string {
  return action ? `${label}. ${"open" in action ? "Show more." : "Go to the step that gave it this value."}` : label;
}

/** A state as calls, closures and data, joined by arrows. */
@define("anf-memory")
export class MemoryPicture extends LitElement {
  static override styles = [
    controls,
    unsafeCSS(looks.join("")),
    css`
      :host { position: relative; display: flex; min-height: 0; }
      .scroller { flex: 1; min-width: 0; overflow: auto; outline-offset: -2px; }
      svg { display: block; height: auto; }
      text { font-variant-ligatures: none !important; white-space: pre; }
      .introduced { font-style: italic; }
      circle, marker path { fill: var(--muted); }
      .arrow, .scope { fill: none; stroke: var(--muted); stroke-width: 1.2; marker-end: url(#head); pointer-events: none; }
      .lit path { stroke: var(--accent); stroke-width: 2.5; }
      .scope { stroke-dasharray: 4 3; }
      .spot { fill: transparent; }
      .action { cursor: pointer; }
      .action:hover, .linked { stroke: var(--accent); stroke-dasharray: 3 2; }
      .cursor { stroke: var(--accent); stroke-width: 2; stroke-dasharray: none; }
      @media print { .scroller { overflow: visible; } svg { max-width: 100%; } }
      @media (forced-colors: active) {
        text, circle, marker path { fill: CanvasText !important; }
        rect:not(.spot) { fill: Canvas; stroke: CanvasText; }
        .arrow, .scope { stroke: CanvasText; }
        rect.changed, rect.new { stroke: Highlight; stroke-width: 3; }
      }
    `,
  ];

  @property({ attribute: false }) picture!: Picture;
  @property({ attribute: false }) linking!: Linking;
  @property({ attribute: false }) act: (action: Action) => void = () => {};

  @query(".scroller") private scroller!: HTMLElement;
  /** Where arrows run together, pointing at a part picks out its own. */
  @state() private pointed: { id: string; spot: Hotspot } | undefined;
  private readonly cursor = new Cursor(this);
  private laidOut: Picture | undefined;
  private layout!: PictureLayout;
  /** The spots that can be picked, each with its place in the whole. */
  private choices: { id: string; spot: Hotspot; area: Area }[] = [];

  protected override async scheduleUpdate(): Promise<void> {
    if (this.picture !== this.laidOut && this.picture.things.length > FEW_THINGS) {
      this.ariaBusy = "true";
      await ownFrame();
      this.ariaBusy = null;
    }
    super.scheduleUpdate();
  }

  override willUpdate(): void {
    if (this.picture === this.laidOut) return;
    this.laidOut = this.picture;
    this.layout = layOut(this.picture);
    this.pointed = undefined;
    this.choices = this.layout.figures.flatMap(({ id, x, y, spots }) =>
      spots
        .filter(({ action }) => action)
        .map((spot) => ({ id, spot, area: { ...spot, x: x + spot.x, y: y + spot.y } })),
    );
  }

  override render() {
    const { width, height, figures, arrows } = this.layout;
    const chosen = this.choices[this.cursor.index]?.spot;
    const { id, spot } = this.choices[this.cursor.index] ?? this.pointed ?? {};
    const isLit = ({ from, to }: Arrow) => (spot?.to ? from === id && to === spot.to : from === id || to === id);
    const press = (event: KeyboardEvent) =>
      this.cursor.press(event, this.choices.length, (index) => this.pick(this.choices[index]?.spot));
    return html`<div class="scroller" role="group" tabindex="0" aria-label="Memory" translate="no" @keydown=${press} @pointerleave=${() => this.point(undefined)}>
        <svg viewBox="0 0 ${width} ${height}" .style=${`width:calc(${width} * ${SCALE})`} aria-hidden="true">
          <marker id="head" viewBox="0 0 8 8" refX="7.5" refY="4" markerWidth="7" markerHeight="7" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z" /></marker>
          ${repeat(
            figures,
            ({ id }) => id,
            (figure) => this.figure(figure, chosen),
          )}
          ${arrows.map(drawn)}
          <g class="lit">${arrows.filter(isLit).map(drawn)}</g>
        </svg>
      </div>
      <ul class="unseen" aria-label="Memory, in words">${guard([this.picture], () => inWords(this.picture).map((line) => html`<li>${isolatedLists(line)}</li>`))}</ul>
      ${this.cursor.announce(chosen && hint(chosen))}`;
  }

  override updated(changed: PropertyValues<this>): void {
    const wanted = this.choices[this.cursor.index]?.area ?? (changed.has("picture") ? this.layout.focus : undefined);
    // Measuring now would lay the page out once for each column.
    if (wanted) requestAnimationFrame(() => this.reveal(wanted));
  }

  private reveal({ x, y, width, height }: Area): void {
    const { clientWidth, clientHeight, scrollLeft, scrollTop } = this.scroller;
    const scale = (this.scroller.firstElementChild?.clientWidth ?? 0) / this.layout.width;
    const within = (at: number, from: number, size: number, room: number) =>
      Math.min(from * scale, Math.max(at, (from + size + 4) * scale - room));
    this.scroller.scrollTo(within(scrollLeft, x, width, clientWidth), within(scrollTop, y, height, clientHeight));
  }

  private figure({ id, x, y, shapes, spots }: Glyph, chosen: Hotspot | undefined) {
    const spot = (spot: Hotspot) => {
      const linked = spot.source && sameSpan(spot.source, this.linking.pointed);
      const look = `spot ${spot.action ? "action" : ""} ${linked ? "linked" : ""} ${spot === chosen ? "cursor" : ""}`;
      return svg`<rect class=${look} x=${spot.x} y=${spot.y} width=${spot.width} height=${spot.height} rx="4" @click=${() => this.pick(spot)} @pointerover=${() => this.point({ id, spot })}><title>${isolatedText(hint(spot))}</title></rect>`;
    };
    return svg`<g data-id=${id} transform="translate(${x} ${y})">${shapes.map(drawn)}${spots.map(spot)}</g>`;
  }

  private point(part: MemoryPicture["pointed"]): void {
    this.pointed = part;
    this.linking.point(part?.spot.source);
  }

  private pick(spot: Hotspot | undefined): void {
    if (spot?.action) this.act(spot.action);
  }
}
