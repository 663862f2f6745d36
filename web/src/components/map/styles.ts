import { css } from "lit";
import { BOX } from "./geometry.js";

/** Below this width the map is an outline, in which each form has its sentence. */
export const OUTLINE_BELOW = 720;

export const mapStyles = css`
  dialog { width: max-content; max-width: calc(100vw - 20px); }
  dialog::backdrop { background: #14151a33; }
  dialog > header { padding-block: 7px; }
  dialog > .body { padding: 16px 18px; }
  dialog > footer { display: block; box-sizing: content-box; min-height: 37px; padding: 8px 18px; color: var(--muted); contain: inline-size; }
  footer b { color: var(--ink); }
  .map { position: relative; }
  ul { margin: 0; padding: 0; list-style: none; }
  li button { gap: 4px; width: ${BOX.width}px; min-height: ${BOX.height}px; padding: 0; border-color: var(--edge); font-weight: 400; }
  li button:hover { border-color: var(--accent); }
  li button[aria-pressed="true"] { border: 2px solid var(--accent); background: var(--accent-wash); font-weight: 650; }
  li .icon { width: 12px; height: 12px; color: var(--accent); stroke-width: 2.2; }

  .arrows { display: block; overflow: visible; color: var(--edge); }
  .arrows path { fill: none; stroke: currentColor; stroke-width: 1.3; }
  .arrows .head { fill: currentColor; stroke: none; }
  .arrows .reach { stroke: transparent; stroke-width: 16; }
  .arrows text { fill: var(--muted); font-size: 11.5px; font-weight: 600; text-anchor: middle; }
  .arrows .told { color: var(--accent); }
  .arrows .equal { color: var(--good); }
  .arrows .equal text { fill: currentColor; text-anchor: start; }
  .arrows :is(.told, .equal) path:not(.reach) { stroke-width: 2.2; }
  @media (forced-colors: active) { .arrows g { color: CanvasText; } .arrows text { fill: CanvasText; } }

  @media (min-width: ${OUTLINE_BELOW}px) {
    .map { width: var(--width); height: var(--height); }
    li { position: absolute; top: var(--top); left: var(--left); }
    li p { display: none; }
  }
  @media (min-width: ${OUTLINE_BELOW}px) and (max-width: 919px) { .map { zoom: 0.78; font-size: 14px; } }
  @media (max-width: ${OUTLINE_BELOW - 1}px) {
    .arrows, dialog > footer:not(.urgent) { display: none; }
    dialog > .body { padding: 6px 14px 12px; }
    /* One line for each pass that leads here. */
    li { padding: 8px 0 0 calc(var(--depth) * 16px); background: repeating-linear-gradient(90deg, transparent 0 5px, var(--line) 5px 7px, transparent 7px 16px) 0 0 / calc(var(--depth) * 16px) no-repeat; }
    li button { width: auto; min-height: 34px; padding: 0 12px; }
    li p { margin: 2px 0 0; color: var(--muted); font-size: 12px; }
    li p b { color: var(--good); }
  }
`;
