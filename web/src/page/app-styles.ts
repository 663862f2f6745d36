import { css } from "lit";

export const appStyles = css`
  .root { display: flex; flex-direction: column; min-height: 100dvh; padding: 0 14px 14px; background: var(--page); }
  header { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding-top: 10px; }
  h1 { margin: 0 12px 0 2px; font-size: 16px; font-weight: 700; letter-spacing: -0.01em; white-space: nowrap; }
  h1 span { color: var(--accent); }
  .examples.picker.button { flex: 1 1 220px; max-width: 330px; justify-content: space-between; }
  .tools { display: flex; gap: 8px; margin-left: auto; }
  main { display: flex; flex: 1; flex-direction: column; }
  .note { display: flex; align-items: center; gap: 8px; min-height: 54px; padding: 8px 0 8px 2px; }
  .note p { flex: 1; margin: 0; font-size: 13.5px; line-height: 19px; }
  .note p:is(.bad, .warn) { padding: 6px 10px; border-radius: 7px; }
  .note code { padding: 0 3px; border-radius: 4px; background: var(--track); font: 12.5px/16px var(--mono); font-variant-ligatures: none; white-space: nowrap; }
  .note button.quiet { padding: 0 8px; color: var(--accent); font-weight: 600; }
  anf-workbench { flex: 1; }
  button.quiet.turn { min-height: 30px; padding: 0 8px; color: var(--accent); font-weight: 600; }
  .root.practice { height: auto; }
  .practice main { flex: none; }
  .practice anf-menu { margin-left: auto; }

  @media (max-width: 1199px) {
    header { gap: 8px 6px; }
    h1 { margin-right: 4px; }
    .examples.picker.button { flex-basis: 170px; max-width: none; }
    header button { padding: 0 8px; }
    .tools { flex-wrap: wrap; gap: 6px; }
  }
  @media (max-width: 719px) {
    .root { padding: 0 8px 8px; }
    .segments, .tools { width: 100%; }
    header > .segments { flex: 1 1 60%; }
    .practice header > .tools { width: auto; }
    .segments button, .tools > button, .tools > .picker.button { flex: 1 1 auto; padding: 0 5px; }
    .note { flex-wrap: wrap; gap: 0 8px; padding-top: 10px; }
    .note p { flex-basis: 100%; }
  }
  /* With every height known from the top, the browser lays a pane out once. Otherwise each level of flex measures it first. */
  @media screen and (min-width: 928px), screen and (max-width: 575px) {
    .root { height: 100dvh; min-height: 570px; }
    main, anf-workbench { flex: 1 1 0; min-height: 0; }
  }
  @media screen and (max-height: 780px) and (min-width: 720px) {
    .root { padding-bottom: 8px; }
    header { padding-top: 6px; }
    .note { min-height: 46px; padding-block: 4px; }
  }
  @media screen and (max-width: 575px) {
    header { flex-wrap: nowrap; padding-top: 6px; }
    h1 { font-size: 14px; }
    .segments button { flex: 1 1 0; font-size: 12px; }
    .note { justify-content: flex-end; padding: 4px 0 0 2px; }
    .note p { font-size: 13px; line-height: 17px; }
    .note.brief p { display: -webkit-box; overflow: hidden; -webkit-box-orient: vertical; -webkit-line-clamp: 2; }
    .note button.quiet { min-height: 24px; }
    .note [aria-expanded] { margin: 0 auto 0 -8px; }
  }
  @media print {
    .root, main { display: block; min-height: 0; padding: 0; background: none; }
    header > :not(h1), .note button.quiet { display: none !important; }
  }
`;
