import { type CSSResult, css, unsafeCSS } from "lit";

/** Each colour in the light and in the dark. CSS's own function for this is newer than the oldest browsers. */
const COLOURS = {
  page: ["#f4f4f1", "#14151a"],
  panel: ["#ffffff", "#1e2027"],
  well: ["#f7f7f4", "#17191f"],
  track: ["#e7e7e2", "#2a2d36"],
  line: ["#deded8", "#343843"],
  edge: ["#8b8d96", "#767b8a"],
  ink: ["#1b1c22", "#e8e9ee"],
  muted: ["#5b5e69", "#a6aab8"],
  accent: ["#4150c4", "#9eaaff"],
  "on-accent": ["#ffffff", "#14151a"],
  "accent-wash": ["#eef0fd", "#282d4a"],
  card: ["#f6f7fe", "#232738"],
  "card-line": ["#d3d8f2", "#3c4366"],
  keyword: ["#7229b8", "#d2a8ff"],
  constant: ["#0a58b0", "#82bcff"],
  introduced: ["#006b64", "#5fd6c8"],
  region: ["#a31c5c", "#ff9ec7"],
  redex: ["#fdecc0", "#4a3812"],
  "redex-faint": ["#fdecc073", "#4a381273"],
  "redex-line": ["#ad4e00", "#f2b04e"],
  linked: ["#dfe8ff", "#25335c"],
  good: ["#14622f", "#86e0a3"],
  "good-wash": ["#e0f3e5", "#173323"],
  warn: ["#7a4500", "#f5c677"],
  "warn-wash": ["#fcefd4", "#3a2d12"],
  bad: ["#ad1a1a", "#ffa39c"],
  "bad-wash": ["#fde8e6", "#421d1c"],
};

export function lightColour(name: keyof typeof COLOURS): string | undefined {
  return COLOURS[name][0];
}

function scheme(name: "light" | "dark"): CSSResult {
  const colours = Object.entries(COLOURS).map(([colour, pair]) => `--${colour}: ${pair[name === "light" ? 0 : 1]};`);
  return unsafeCSS(`--scheme: ${name}; ${colours.join(" ")}`);
}

/** Colours and type, for the outermost element of a page or a figure. Its `theme` attribute picks the scheme. */
export const theme = css`
  :host {
    display: block;
    ${scheme("light")}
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
    color-scheme: var(--scheme);
    color: var(--ink);
    font: 13px/1.4 var(--sans);
    -webkit-text-size-adjust: 100%;
  }
  /* Paper is always light. */
  @media screen { :host([theme="dark"]) { ${scheme("dark")} } }
  @media screen and (prefers-color-scheme: dark) { :host(:not([theme="light"])) { ${scheme("dark")} } }
`;

export type Theme = "auto" | "light" | "dark";
