import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Span } from "../../api/generated.js";
import { formInfo, pipelineTitle } from "../../state/catalog.js";
import { lineOf, without } from "../../state/folding.js";
import type { Linking } from "../../state/linking.js";
import { Query } from "../../state/query.js";
import type { Session } from "../../state/session.js";
import type { Column } from "../../state/view.js";
import type { Source } from "../../worker/protocol.js";
import "../code/listing.js";
import { define } from "../ui/define.js";
import { prose } from "../ui/prose.js";

/** The form that a machine runs, with that machine's redex, so that the names in its state can be found. */
@define("anf-own-form")
export class OwnForm extends LitElement {
  static override styles = css`
    :host { display: flex; min-height: 0; }
    anf-listing { flex: 1; min-width: 0; --inset: 4px 0; --tallest: none; }
  `;

  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) program: Source | undefined;
  @property({ attribute: false }) column!: Column;
  @property({ attribute: false }) width = 50;
  @property({ attribute: false }) linking!: Linking;
  @property({ attribute: false }) redex: Span | undefined;
  /** The current one, on a machine that runs instructions. */
  @property({ attribute: false }) instruction: number | undefined;

  private readonly listing = new Query(
    this,
    () => this.program && ([this.program, this.column.form, this.column.via, this.column.names, this.width] as const),
    async (call, program, form, via, names, width) => {
      const { listing, library } = await call("show", program, { form, via, names, width });
      const table = formInfo(form).graph ? await call("instructions", program, { form, via, names, width }) : undefined;
      const line = table && ((instruction: number) => lineOf(table, instruction, listing.text, library));
      return { code: without(listing, library), line };
    },
  );

  override render() {
    const { listing, linking, redex, instruction } = this;
    if (listing.problem || !listing.value) return html`<p>${prose(listing.problem?.message)}</p>`;
    const own = guard([linking, redex], () => ({ ...linking, redex }));
    const { code, line } = listing.value;
    const current = guard([line, instruction], () => (instruction === undefined ? undefined : line?.(instruction)));
    return html`<anf-listing searchable label="${pipelineTitle(this.column)}, as it is run" .listing=${code} .redex=${current} .linking=${own}></anf-listing>`;
  }

  override updated(): void {
    this.ariaBusy = String(this.listing.pending);
  }
}
