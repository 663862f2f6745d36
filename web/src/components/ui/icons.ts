import { html, type TemplateResult } from "lit";

const OUTLINES = {
  down: "M3 6l5 5 5-5",
  up: "M3 10l5-5 5 5",
  search: "M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10.5 10.5L14 14",
  close: "M4 4l8 8M12 4l-8 8",
  check: "M3 8.5l3.5 3.5L13 4.5",
  copy: "M6 6h8v8H6zM10 3.5V2H2v8h1.5",
  options: "M2 5h6M12 5h2M2 11h2M8 11h6M10 3v4M6 9v4",
  help: "M14.5 8a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0M6.2 6.4a1.8 1.8 0 1 1 2.7 1.5C8.3 8.3 8 8.6 8 9.2M8 11.4v.1",
  fill: "M9.5 2H14v4.5M14 2L9.5 6.5M6.5 14H2V9.5M2 14l4.5-4.5",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  alert: "M8 2l6.5 12h-13zM8 6.5v3M8 11.8v.1",
};

const SOLIDS = {
  start: "M3 3.5v9M12.5 4v8L6.5 8z",
  back: "M11 4v8L5 8z",
  forward: "M5 4v8l6-4z",
  end: "M13 3.5v9M3.5 4v8l6-4z",
  play: "M4 3v10l9-5z",
  pause: "M4 3h2v10H4zM10 3h2v10h-2z",
};

const PATHS = { ...OUTLINES, ...SOLIDS };

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon ${name in SOLIDS ? "solid" : ""}" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
