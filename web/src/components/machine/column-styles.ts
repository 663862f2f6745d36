import { type CSSResult, css } from "lit";

/** In a short column the stack, the regions and the charts keep their room, and the rest takes less. */
function compact(body: CSSResult): CSSResult {
  return css`
    ${body} { padding-bottom: 4px; --regions: 42px; --output: 24px; --plot: 24px; }
    ${body} h3 { line-height: 18px; }
    ${body} .spent { height: 20px; }
    ${body} .control { height: 25px; border: 0; --inset: 3px 10px; }
    ${body} .next { height: 24px; padding-top: 3px; }
    ${body} .next > p { display: none; }
    ${body} .next.ending { line-height: 20px; }
    ${body} :is(.store, .output) { margin-bottom: 2px; }
    ${body} .regions { display: flex; gap: 6px; }
    ${body} .regions h3 { line-height: 15px; padding-top: 5px; width: 92px; }
    ${body} .regions h3 span { display: block; font-weight: 400; letter-spacing: 0; text-transform: none; }
  `;
}

export const columnStyles = css`
  h2 { flex: none; max-width: 50%; }
  header > .picker { color: var(--muted); }
  .body { display: flex; flex-direction: column; padding: 0 12px 7px; }
  .body.problem { padding: 14px 12px; }
  .heading { display: flex; flex: none; align-items: center; justify-content: space-between; gap: 8px; height: 26px; }
  .step { color: var(--muted); font-size: 12px; font-variant-numeric: tabular-nums; }
  .views { display: flex; flex: none; gap: 12px; }
  .views button { min-height: 24px; padding: 0; border: 0; border-radius: 0; background: none; color: var(--muted); font-size: 10.5px; font-weight: 500; letter-spacing: 0.05em; text-transform: uppercase; }
  .views button:hover { color: var(--accent); }
  .views button[aria-pressed="true"] { color: var(--ink); font-weight: 700; text-decoration-line: underline; text-decoration-color: var(--accent); text-decoration-thickness: 2px; text-underline-offset: 5px; }
  .control { flex: none; height: 46px; border-radius: 7px; background: var(--well); --inset: 4px 10px; }
  .store, .control, anf-memory, anf-own-form { contain: size layout; }
  anf-memory, anf-own-form { flex: 1 1 0; }
  anf-memory { margin: 4px -11px 0; }
  .store { display: flex; flex: 1 1 0; gap: 14px; min-height: 0; margin-bottom: 6px; }
  .store > div { display: flex; flex: 1.9; flex-direction: column; min-width: 0; }
  .store > div + div { flex: 1; min-width: 84px; }
  .store h3 { flex: none; }
  .store > div > :last-child { flex: var(--body); }
  .lines .store > :first-child { flex: 1.5; }
  .lines .stackless > :first-child { flex: 0.4; }
  /* So that no sliver of another line shows. */
  .lines .control { border-block: 4px solid var(--well); --inset: 0 10px; }
  @container column (min-height: 420px) { .lines.state:not(.with-regions) .control { height: 65px; } }
  anf-regions { flex: 1; min-width: 0; }
  .output { display: flex; gap: 10px; margin-bottom: 6px; }
  anf-output { flex: 1; }
  @container column (max-height: 370px) { ${compact(css`.body`)} }
  @container column (max-height: 500px) { ${compact(css`.with-regions`)} }
  @media print {
    .control, .next.ending { height: auto; }
    .store, .control, anf-memory, anf-own-form { flex: 1 0 auto; contain: none; }
    .control { flex: none; }
    .views button[aria-pressed="false"] { display: none; }
  }
`;
