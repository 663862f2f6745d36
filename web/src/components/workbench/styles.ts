import { css } from "lit";

/** The two rows of panes and the bar between them: filling the page, or of natural height in a host's. */
const wide = css`
  .root { display: block; height: 100%; container-type: inline-size; }
  /* The panes read these, and a host page may have its own of the same names. */
  .root { --header: initial; --footer: initial; --body: initial; --bar: initial; --asides: initial; --inset: initial; --inset-y: initial; --plot: initial; --output: initial; --regions: initial; }
  .layout { display: flex; flex-direction: column; height: 100%; }
  .row { display: flex; min-width: 0; min-height: 90px; overflow-x: auto; scrollbar-width: thin; }
  .row > :not(anf-splitter) { flex: var(--weight, 1) 1 0; min-width: 205px; }
  .row.top { flex: calc(100 * var(--split)) 1 0; }
  .row.bottom { flex: calc(100 - 100 * var(--split)) 1 0; gap: 10px; }
  .run .row.bottom { min-height: calc(var(--natural) * 0.57); }
  .row.bottom > anf-column { min-width: 290px; }
  /* What changes within a panel of fixed size then costs no layout outside it. */
  anf-column { container: column / size; contain: size layout; --body: 1 1 0; }
  @container (min-width: 900px) { :host(:not([embedded])) .row > * { contain: size layout; --body: 1 1 0; } }
  .rewrite .row.top { gap: 10px; }
  anf-term-pane { --weight: 3; }
  anf-graph { --weight: 1.3; }
  .tabs { display: none; }
  @media screen and (max-height: 780px) {
    :host(:not([embedded])) .layout { --header: 30px; --bar: 7px; --inset-y: 4px; --footer: 0 12px 4px; --asides: none; }
  }

  :host([embedded]) .layout { --tallest: 340px; }
  :host([embedded]) .row { flex: none; min-height: 0; }
  :host([embedded]) anf-column { height: var(--natural); }
  :host([embedded]) anf-splitter[rows] { display: none; }
  :host([embedded]) :is(anf-transport, anf-rewrite-bar) { margin: 6px 0; padding: 4px; border-radius: 9px; background: var(--page); }
`;

/** Panes wrap, and the page scrolls. */
const narrow = css`
  @container (max-width: 899px) {
    .layout { --tallest: 300px; }
    .row.top, .row.bottom { flex: none; flex-wrap: wrap; gap: 10px; min-height: 0; overflow: visible; }
    .row.top > *, .row.bottom > * { flex: 1 1 230px; min-width: 0; }
    .row.bottom > anf-column { flex-basis: 310px; min-width: 0; height: var(--natural); }
    .row.top > anf-term-pane, .row.bottom > anf-graph { flex-basis: 100%; }
    /* Four panes are too narrow in one row, and lopsided as three and one. */
    .row.top:has(> anf-form-pane:nth-of-type(3)) > * { flex-basis: max(230px, 40%); }
    :host([embedded]) anf-column { flex-basis: 262px; }
    .layout .row.bottom > anf-column[data-wide] { flex-basis: 540px; }
    anf-splitter { display: none; }
    :host(:not([embedded])) anf-transport { position: sticky; top: 0; z-index: 2; background: var(--page); }
  }
`;

/** One pane of each row, chosen by tabs, so that the code, the transport and a machine are in sight together. */
const phone = css`
  @media screen {
    @container (max-width: 559px) {
      .layout { --header: 30px; --bar: 5px; --inset-y: 4px; --footer: 0 12px 4px; --asides: none; }
      .row > [data-away] { display: none; }
      .tabs:not([hidden]) { display: flex; flex: none; gap: 2px; overflow-x: auto; scrollbar-width: none; }
      .tabs button { flex: 1 0 auto; height: 28px; padding: 0 7px; border: 0; border-bottom: 2px solid transparent; background: none; color: var(--muted); font: inherit; font-size: 12px; white-space: nowrap; cursor: pointer; outline-offset: -2px; }
      .tabs button[aria-pressed="true"] { border-color: var(--accent); color: var(--ink); font-weight: 650; }
      :host([embedded]) .layout { --tallest: 180px; }
      :host([embedded]) anf-column { height: calc(var(--natural) * 0.75); }
      :host(:not([embedded])) .layout { --tallest: none; }
      :host(:not([embedded])) .row { flex: 4 1 0; flex-wrap: nowrap; min-height: 130px; }
      :host(:not([embedded])) .row.bottom { flex-grow: 6; min-height: calc(var(--natural, 300px) * 0.55); }
      :host(:not([embedded])) .rewrite .row.top { flex-grow: 9; }
      :host(:not([embedded])) .row > * { height: auto; contain: size layout; --body: 1 1 0; }
      :host(:not([embedded])) anf-transport { position: static; }
    }
  }
`;

/** One pane fills the window, enlarged for the back of a room. The transport stays. */
const filled = css`
  @media screen {
    .root[data-filled] { position: fixed; inset: 0; z-index: 2147483647; padding: 8px 12px; background: var(--page); }
    .root[data-filled] .layout { --tallest: none !important; --zoom: 1; }
    .root[data-filled] :is(.row:not([data-filled]), .row > :not([data-filled]), anf-splitter, .tabs) { display: none !important; }
    .row[data-filled] { position: relative; flex: 1 1 0 !important; min-height: 0 !important; overflow: hidden; }
    .row > [data-filled] { position: absolute; display: flex; width: calc(100% / var(--zoom)); height: calc(100% / var(--zoom)) !important; scale: var(--zoom); transform-origin: 0 0; }
    @media (min-width: 720px) and (min-height: 480px) { .root[data-filled] .layout { --zoom: 1.35; } }
    @media (min-width: 1000px) and (min-height: 600px) { .root[data-filled] .layout { --zoom: 1.75; } }
    @media (min-width: 1400px) and (min-height: 800px) { .root[data-filled] .layout { --zoom: 2.1; } }
    @media (min-width: 1800px) and (min-height: 940px) { .root[data-filled] .layout { --zoom: 2.6; } }
  }
`;

/** On paper nothing scrolls: each panel is as long as its content. */
const paper = css`
  @media print {
    :host, .root, .layout { display: block; }
    .layout { --tallest: none !important; }
    .row { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 10px; min-height: 0 !important; overflow: visible; }
    .row > * { height: auto !important; min-width: 0 !important; contain: none !important; container: none !important; --body: 1 1 auto !important; }
    .rewrite .row { grid-template-columns: minmax(0, 1fr); }
    anf-column, anf-graph { break-inside: avoid; }
    anf-splitter { display: none; }
    anf-transport, anf-rewrite-bar { position: static !important; background: none !important; break-after: avoid; }
  }
`;

export const workbenchStyles = [wide, narrow, phone, filled, paper];
