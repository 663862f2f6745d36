import { css, html, LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import type { Listing, Span } from "../../api/generated.js";
import type { Linking } from "../../state/linking.js";
import { isolatedText } from "../../text/direction.js";
import "../code/listing.js";
import { LOOKS } from "../code/paint.js";
import { define } from "../ui/define.js";
import { lookOf } from "./keywords.js";
import type { EditorMark } from "./marks.js";

/** A comment, a string, or an atom. */
const PIECE = /(;.*|#;|#\|[\s\S]*?(?:\|#|$))|("(?:[^"\\]|\\[\s\S])*"?)|#\\.[^\s()[\]]*|[^\s()[\]";'`,]+/g;

export function listingOf(text: string, outline: Uint32Array | undefined): Listing {
  const tokens = [...text.matchAll(PIECE)].flatMap(({ 0: piece, 1: comment, 2: string, index }) => {
    const look = comment ? "comment" : string ? "constant" : (lookOf(piece) ?? "variable");
    return [index, index + piece.length, LOOKS.indexOf(look)];
  });
  // Each subterm is its own source.
  const marks = new Uint32Array(2 * (outline?.length ?? 0)).map((_, at) => outline?.[2 * (at >> 2) + (at % 2)] ?? 0);
  return { text, tokens: Uint32Array.from(tokens), marks };
}

/** The source of a read-only figure: coloured and linked as in the editor, at a fraction of the download. */
@define("anf-fixed-source")
export class FixedSource extends LitElement {
  static override styles = css`
    :host { display: flex; min-height: 0; }
    anf-listing { flex: 1; min-width: 0; }
  `;

  @property({ attribute: false }) text = "";
  @property({ attribute: false }) outline: Uint32Array | undefined;
  @property({ attribute: false }) marks: readonly EditorMark[] | undefined;
  @property({ attribute: false }) linking!: Linking;
  private listing!: Listing;

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("text") || changed.has("outline")) this.listing = listingOf(this.text, this.outline);
  }

  override render() {
    const marked = (wanted: EditorMark["look"]) => (this.marks ?? []).filter(({ look }) => look === wanted);
    const { length } = this.text;
    // A mistake at the very end is shown on the last character.
    const visible = ({ start, end }: Span) => ({ start: Math.min(start, length - 1), end: Math.max(end, start + 1) });
    const layers = (["mistake", "remark"] as const).map((look) => ({
      look,
      spans: marked(look)
        .map(visible)
        .sort((a, b) => a.start - b.start),
    }));
    const values = marked("value");
    const after = (line: Span) =>
      values
        .filter(({ end }) => line.start < end && end <= line.end)
        .map(
          ({ message = "" }) =>
            html`<span class="value" aria-hidden="true" data-value=${isolatedText(message)}></span>`,
        );
    return html`<anf-listing searchable label="Source program" .listing=${this.listing} .linking=${this.linking} .layers=${layers} .trailer=${after}></anf-listing>`;
  }
}
