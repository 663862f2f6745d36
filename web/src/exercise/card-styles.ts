import { css } from "lit";

export const cardStyles = css`
  :host { display: block; container-type: inline-size; }
  section { --code-size: 14px; border: 1px solid var(--line); border-radius: 9px; background: var(--panel); font-size: 13.5px; }
  p { margin: 0; }
  header { display: flex; align-items: baseline; gap: 10px; padding: 9px 14px; border-bottom: 1px solid var(--line); }
  h2 { margin: 0; font-size: 14px; font-weight: 650; }
  h2:focus-visible { outline-offset: 3px; border-radius: 2px; }
  .tries { flex: none; font-variant-numeric: tabular-nums; }
  .question { padding: 10px 14px; border-bottom: 1px solid var(--line); background: var(--well); }
  .question anf-term { --code-size: 15px; }
  .question p { margin-top: 6px; color: var(--muted); font-size: 12.5px; }
  .body { display: flow-root; padding: 0 14px 14px; }
  anf-download-status { margin-top: 12px; }

  .caption { display: flex; align-items: center; justify-content: space-between; height: 34px; padding: 4px 0 0; color: var(--muted); }
  .caption button.quiet { color: var(--accent); font-size: 12.5px; }
  anf-editor { --tallest: 340px; min-height: 104px; border: 1px solid var(--edge); border-radius: 4px; }
  fieldset { display: flex; flex-wrap: wrap; gap: 6px; min-width: 0; margin: 0; padding: 0; border: 0; }
  .choice { display: flex; align-items: center; gap: 7px; max-width: 100%; min-height: 32px; padding: 3px 10px 3px 8px; border: 1px solid var(--line); border-radius: 7px; cursor: pointer; overflow-wrap: anywhere; }
  .choice:hover { border-color: var(--edge); }
  .choice:has(:checked) { border-color: var(--accent); background: var(--accent-wash); }
  .choice.wrong { border-color: var(--bad); background: var(--bad-wash); }
  .choice.wrong input { accent-color: var(--bad); }
  .choice input { flex: none; margin: 0; }
  .choice small { flex: none; color: var(--muted); font-size: 11px; }
  #result { width: 100%; padding: 6px 10px; font: var(--code-size) var(--mono); font-variant-ligatures: none; }

  .box { margin-top: 10px; padding: 9px 12px; border-radius: 7px; line-height: 1.5; overflow-wrap: anywhere; }
  .box anf-term { margin-top: 6px; }
  .verdict p, .verdict dd { color: var(--ink); }
  .verdict.stale { background: var(--well); color: var(--muted); }
  .headline { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 7px; }
  .headline .icon { translate: 0 2px; stroke-width: 2.2; }
  .headline b { flex: 1 1 60%; }
  .headline :is(button.quiet, span) { min-height: 24px; font-size: 12px; }
  dl { display: grid; grid-template-columns: fit-content(50%) minmax(0, 1fr); align-items: baseline; gap: 2px 14px; margin: 7px 0 0; }
  dt { color: var(--muted); }
  dd { margin: 0; }
  dd code { font-size: 13px; }
  .hint { background: var(--accent-wash); }
  .hint + .hint { margin-top: 4px; }
  .solution { border: 1px solid var(--line); background: var(--well); }

  .buttons { display: flex; flex-wrap: wrap; gap: 8px; margin-top: 12px; }
  .buttons button { gap: 0.3em; }
  .buttons [aria-expanded="true"] { border-color: var(--accent); background: var(--accent-wash); color: var(--accent); }
  anf-both { margin-top: 14px; }
  .buttons, .solution, anf-both { scroll-margin: 16px; }

  @container (max-width: 719px) { .wordy { display: none; } }
  @container (max-width: 559px) {
    section, .question anf-term { --code-size: 13px; }
    header, .question, .body { padding-inline: 10px; }
    header { flex-wrap: wrap; row-gap: 0; }
    header .clip { order: 1; flex-basis: 100%; }
    dl { display: block; }
    .headline b { flex-basis: 85%; }
    .headline :is(button.quiet, span) { margin-left: 16px; }
    .buttons { row-gap: 4px; }
    .buttons button { flex: 1 1 auto; min-height: 36px; padding: 0 8px; }
    .buttons .spacer { flex-basis: 100%; }
    .choice { min-height: 36px; }
  }
  /* Phones zoom in on a field with smaller type. */
  @media (pointer: coarse) and (max-width: 600px) { #result { font-size: 16px; } }
  @media (forced-colors: active) { .box { border: 1px solid; } }
  @media print { section { break-inside: avoid; } .buttons { display: none; } anf-editor { --tallest: none; } }
`;
