import { css } from "lit";
import { FONT_SIZE, INDENT, LINE, PADDING } from "../../flow/text-metrics.js";

export const canvasStyles = css`
  :host { position: relative; display: block; }
  .scroller { position: absolute; inset: 0; display: flex; outline-offset: -2px; --scale: var(--screen); }
  .frame { flex: none; width: calc(var(--width) * var(--scale)); height: calc(var(--height) * var(--scale)); margin: 0 auto; overflow: hidden; }
  .canvas { position: relative; width: var(--width); height: var(--height); scale: var(--scale); transform-origin: 0 0; }
  svg { display: block; color: var(--muted); }
  path { fill: none; stroke: currentColor; stroke-width: 1.25; }
  .head { fill: currentColor; stroke: none; }
  text { fill: currentColor; stroke: var(--panel); stroke-width: 3; paint-order: stroke; font: 11.5px var(--sans); }
  .taken { color: var(--redex-line); }
  .taken path { stroke: currentColor; stroke-width: 2.5; }
  .taken .head { stroke-width: 1.5; }
  ol { margin: 0; padding: 0; list-style: none; }
  .block { position: absolute; padding: ${PADDING.down - 1}px 0; border: 1px solid var(--edge); border-radius: 7px; background: var(--panel); }
  .block[aria-current="true"] { border-color: var(--accent); background: var(--card); box-shadow: 0 0 0 1px var(--accent); }
  .line.code { height: ${LINE}px; padding-left: ${PADDING.across - 1}px; font-size: ${FONT_SIZE}px; line-height: ${LINE}px; white-space: pre; }
  .line.indented { padding-left: ${PADDING.across - 1 + INDENT}px; }
  .line .redex { padding: 0; }
  .probed { position: relative; }
  /* Variables are live between two lines. */
  .probed::before { content: ""; position: absolute; inset: -1px 0 auto; border-top: 1.5px dotted var(--good); }
  .probed::after { content: ""; position: absolute; top: -5px; left: 0; border: 5px solid transparent; border-left: 8px solid var(--good); }
  .cursor { outline: 2px solid var(--accent); outline-offset: -1px; }
  @media print {
    .scroller { position: static; --scale: var(--paper); }
  }
  @media (forced-colors: active) {
    svg { color: CanvasText; }
    text { stroke: Canvas; }
    .taken { color: Highlight; }
    .block[aria-current="true"] { outline: 3px solid Highlight; }
    .probed::after { display: none; }
  }
`;

export const graphStyles = css`
  :host { display: flex; flex-direction: column; min-height: 0; }
  .bar { display: flex; flex: none; align-items: center; gap: 4px; height: 26px; padding: 2px 6px 0 12px; color: var(--muted); font-size: 12px; }
  .bar .picker { flex: 0 1 auto; min-height: 24px; }
  .bar button { min-height: 24px; padding: 0 7px; border-color: transparent; background: none; font-weight: 400; }
  .bar button:hover { background: var(--track); color: var(--ink); }
  .live { display: flex; flex: none; align-items: baseline; gap: 6px; height: 19px; margin: 0; padding: 0 12px; color: var(--muted); font-size: 12px; white-space: nowrap; }
  .live code { color: var(--good); font-weight: 600; }
  anf-flow-canvas, .message { flex: 1 1 auto; min-height: 0; }
  /* Where a pane takes the height of its content, the graph asks for this much. */
  anf-flow-canvas { height: min(var(--natural), 420px); }
  .scrolls { box-shadow: 0 -1px var(--track); }
  .message { margin: 0; padding: 8px 12px 14px; color: var(--muted); }
  @media print {
    .bar button { display: none; }
    anf-flow-canvas { height: auto; }
  }
`;
