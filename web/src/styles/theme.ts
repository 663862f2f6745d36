import { css } from "lit";

/** Colours and type, for the outermost element of a page or a figure. Its `theme` attribute picks the scheme. */
export const theme = css`
  :host {
    display: block;
    --page: light-dark(#f4f4f1, #14151a);
    --panel: light-dark(#ffffff, #1e2027);
    --well: light-dark(#f7f7f4, #17191f);
    --track: light-dark(#e7e7e2, #2a2d36);
    --line: light-dark(#deded8, #343843);
    --edge: light-dark(#8b8d96, #767b8a);
    --ink: light-dark(#1b1c22, #e8e9ee);
    --muted: light-dark(#5b5e69, #a6aab8);
    --accent: light-dark(#4150c4, #9eaaff);
    --on-accent: light-dark(#ffffff, #14151a);
    --accent-wash: light-dark(#eef0fd, #282d4a);
    --card: light-dark(#f6f7fe, #232738);
    --card-line: light-dark(#d3d8f2, #3c4366);
    --keyword: light-dark(#7229b8, #d2a8ff);
    --constant: light-dark(#0a58b0, #82bcff);
    --introduced: light-dark(#006b64, #5fd6c8);
    --region: light-dark(#a31c5c, #ff9ec7);
    --redex: light-dark(#fdecc0, #4a3812);
    --redex-line: light-dark(#ad4e00, #f2b04e);
    --linked: light-dark(#dfe8ff, #25335c);
    --good: light-dark(#14622f, #86e0a3);
    --good-wash: light-dark(#e0f3e5, #173323);
    --warn: light-dark(#7a4500, #f5c677);
    --warn-wash: light-dark(#fcefd4, #3a2d12);
    --bad: light-dark(#ad1a1a, #ffa39c);
    --bad-wash: light-dark(#fde8e6, #421d1c);
    --code-size: 12.5px;
    --sans: Inter, -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif;
    --mono: "JetBrains Mono", ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
  }
  :host([hidden]) { display: none; }
  .root {
    /* Nothing of a host page's text style reaches in. */
    all: initial;
    box-sizing: border-box;
    direction: ltr;
    color-scheme: light dark;
    color: var(--ink);
    font: 13px/1.4 var(--sans);
    -webkit-text-size-adjust: 100%;
  }
  :host([theme="light"]) .root { color-scheme: light; }
  :host([theme="dark"]) .root { color-scheme: dark; }
`;

export type Theme = "auto" | "light" | "dark";
