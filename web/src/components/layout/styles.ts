import { css } from "lit";

/** The two rows of panes and the bar between them: filling the page, of natural height in a host's, stacked when narrow. */
export const workbenchStyles = css`
  :host { display: grid; grid-template-columns: minmax(0, 1fr); }
  .root { display: flex; container-type: inline-size; }
  .layout { display: flex; flex: 1; flex-direction: column; min-width: 0; }
  .row { display: flex; min-width: 0; }
  .row > :not(anf-splitter) { flex: var(--weight, 1) 1 0; min-width: 205px; }
  .row.top { flex: 1 1 0; min-height: 210px; }
  .row.bottom { flex: 1.27 1 0; gap: 10px; min-height: var(--least, 280px); }
  .row.bottom > anf-column { min-width: 290px; }
  /* What changes within a panel of fixed size then costs no layout outside it. */
  anf-column { contain: size layout; }
  @container (min-width: 900px) { :host(:not([embedded])) .row > * { contain: size layout; } }
  .row { overflow-x: auto; scrollbar-width: thin; }
  .rewrite .row.top { flex-grow: 0.85; gap: 10px; }
  anf-term-pane { --weight: 3; }
  anf-graph { --weight: 1.3; }

  :host([embedded]) .layout { --tallest: 340px; }
  :host([embedded]) .row { flex: none; min-height: 0; }
  :host([embedded]) anf-column { height: calc(var(--least) + 56px); }
  :host([embedded]) :is(anf-transport, anf-rewrite-bar) { margin: 6px 0; padding: 4px; border-radius: 9px; background: var(--page); }

  @container (max-width: 899px) {
    .layout { --tallest: 300px; }
    .row.top, .row.bottom { flex: none; flex-wrap: wrap; gap: 10px; min-height: 0; overflow: visible; }
    .row.top > *, .row.bottom > * { flex: 1 1 230px; min-width: 0; }
    .row.bottom > anf-column { flex-basis: 310px; min-width: 0; height: calc(var(--least) + 56px); }
    .row.top > anf-term-pane, .row.bottom > anf-graph { flex-basis: 100%; }
    /* Four panes are too narrow in one row, and lopsided as three and one. */
    .row.top:has(> anf-form-pane:nth-of-type(3)) > * { flex-basis: max(230px, 40%); }
    :host([embedded]) anf-column { flex-basis: 262px; }
    anf-splitter { display: none; }
    :host(:not([embedded])) anf-transport { position: sticky; top: 0; z-index: 2; background: var(--page); }
  }

  /* On paper nothing scrolls: each panel is as long as its content. */
  @media print {
    :host, .root, .layout { display: block; }
    .layout { --tallest: none !important; }
    .row { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 10px; min-height: 0 !important; overflow: visible; }
    .row > * { height: auto !important; min-width: 0 !important; contain: none !important; }
    .rewrite .row { grid-template-columns: minmax(0, 1fr); }
    anf-column, anf-graph { break-inside: avoid; }
    anf-splitter { display: none; }
    anf-transport, anf-rewrite-bar { position: static !important; background: none !important; break-after: avoid; }
  }
`;
