import { css } from "lit";

export const appStyles = css`
  .root { display: flex; flex-direction: column; min-height: 100dvh; padding: 0 14px 14px; background: var(--page); }
  header { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding-top: 10px; }
  h1 { margin: 0 12px 0 2px; font-size: 16px; font-weight: 700; letter-spacing: -0.01em; white-space: nowrap; }
  h1 span { color: var(--accent); }
  .examples { width: 330px; justify-content: space-between; }
  .tools { display: flex; gap: 8px; margin-left: auto; }
  main { display: flex; flex: 1; flex-direction: column; }
  .note { display: flex; align-items: center; gap: 8px; min-height: 54px; padding: 8px 0 8px 2px; }
  .note p { flex: 1; margin: 0; font-size: 13.5px; line-height: 19px; }
  .note p:is(.bad, .warn) { padding: 6px 10px; border-radius: 7px; }
  .note code { padding: 0 3px; border-radius: 4px; background: var(--track); font: 12.5px/16px var(--mono); font-variant-ligatures: none; white-space: nowrap; }
  .note button.quiet { padding: 0 8px; color: var(--accent); font-weight: 600; }
  anf-workbench { flex: 1; }

  @media (max-width: 1199px) {
    header { gap: 8px 6px; }
    h1 { margin-right: 4px; }
    .examples.picker.button { flex: 1 1 170px; }
    header button { padding: 0 8px; }
    .tools { flex-wrap: wrap; gap: 6px; }
  }
  @media (max-width: 719px) {
    .root { padding: 0 8px 8px; }
    .segments, .tools { width: 100%; }
    .segments button, .tools > button, .tools > .picker.button { flex: 1 1 auto; padding: 0 5px; }
    .note { flex-wrap: wrap; gap: 0 8px; padding-top: 10px; }
    .note p { flex-basis: 100%; }
  }
  @media print {
    .root, main { display: block; min-height: 0; padding: 0; background: none; }
    header > :not(h1), .note button.quiet { display: none !important; }
  }
`;
