import { css } from "lit";

/** Buttons, fields and the small things that every component has. */
export const controls = css`
  *, *::before, *::after { box-sizing: border-box; }
  [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
  button, select, input, textarea { font: inherit; color: inherit; }
  button, .button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: 30px;
    padding: 0 12px;
    border: 1px solid var(--line);
    border-radius: 7px;
    background: var(--panel);
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
    touch-action: manipulation;
  }
  button:hover, .button:hover { border-color: var(--edge); }
  button:disabled, button[aria-disabled="true"] { opacity: 0.45; border-color: var(--line); cursor: default; }
  button.primary { border-color: var(--accent); background: var(--accent); color: var(--on-accent); font-weight: 600; }
  button.quiet { min-width: 26px; min-height: 26px; padding: 0 5px; border-color: transparent; background: none; color: var(--muted); font-weight: 400; }
  button.quiet:hover { background: var(--track); color: var(--ink); }
  button.toggle[aria-pressed="true"] { border-color: var(--accent); background: var(--accent-wash); color: var(--accent); }
  select, textarea, input[type="text"], input[type="number"] {
    min-height: 30px;
    padding: 4px 8px;
    border: 1px solid var(--edge);
    border-radius: 7px;
    background: var(--panel);
  }
  textarea { width: 100%; font: 12px/1.5 var(--mono); resize: vertical; }
  input { accent-color: var(--accent); }
  a { color: var(--accent); }
  .icon { flex: none; width: 14px; height: 14px; fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linecap: round; stroke-linejoin: round; }
  .icon.solid { fill: currentColor; }

  .segments { display: inline-flex; flex: none; padding: 1px; border-radius: 8px; background: var(--track); }
  .segments button { min-height: 28px; border-color: transparent; background: none; color: var(--muted); }
  .segments button[aria-pressed="true"] { border-color: var(--edge); background: var(--panel); color: var(--ink); }

  .picker { position: relative; display: inline-flex; align-items: center; gap: 3px; min-width: 0; min-height: 26px; border-radius: 6px; }
  .picker.button { flex: 0 1 auto; min-height: 30px; padding-right: 8px; }
  .picker .icon { width: 11px; height: 11px; color: var(--muted); }
  .picker select { position: absolute; inset: 0; width: 100%; min-height: 0; opacity: 0; color: var(--ink); font-weight: 400; cursor: pointer; }
  .picker:not(.button):hover { color: var(--accent); }
  .picker:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: 1px; }
  @supports not selector(:has(a)) { .picker:focus-within { outline: 2px solid var(--accent); outline-offset: 1px; } }

  .chip { flex: none; padding: 1px 7px; border-radius: 5px; background: var(--accent-wash); color: var(--accent); font-size: 11.5px; font-weight: 600; white-space: nowrap; }
  .good { background: var(--good-wash); color: var(--good); }
  .warn { background: var(--warn-wash); color: var(--warn); }
  .bad { background: var(--bad-wash); color: var(--bad); }
  code.quoted { font: 0.94em/1 var(--mono); font-variant-ligatures: none; }
  .administrative { color: var(--introduced); font-style: italic; text-decoration-line: overline; }
  .muted { color: var(--muted); }
  .spacer { flex: 1; }
  .clip { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .unseen { position: absolute; width: 1px; height: 1px; margin: -1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
  * { scrollbar-width: thin; }

  @media (forced-colors: active) {
    .chip { outline: 1px solid; }
    .segments button[aria-pressed="true"], button.toggle[aria-pressed="true"] { border: 3px solid Highlight; }
  }
  @media print {
    button.quiet, anf-copy-button, anf-menu, .picker .icon { display: none; }
  }
  @media (prefers-reduced-motion: reduce) {
    *, *::before, *::after { animation: none !important; transition: none !important; }
  }
`;
