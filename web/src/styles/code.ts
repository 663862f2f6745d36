import { css } from "lit";

/** Tokens and highlights. Each highlight has its own line style, so none rests on colour. */
export const code = css`
  code, .code { font: var(--code-size)/19px var(--mono); font-variant-ligatures: none; }
  .bracket, .elision { color: var(--muted); }
  .keyword { color: var(--keyword); }
  .constant { color: var(--constant); }
  .introduced { color: var(--introduced); font-style: italic; }
  .region { color: var(--region); }
  .label { font-weight: 700; }
  .hole { color: var(--redex-line); font-weight: 700; }
  .comment { color: var(--muted); font-style: italic; }
  mark { background: none; color: inherit; }
  .redex, .linked { padding: 1px 0 0; border-radius: 3px; }
  .redex { border-bottom: 2px solid var(--redex-line); background: var(--redex); }
  /* A conditional can span a whole pane, so only its first line is loud. */
  .redex.continued { border-bottom: 0; background: var(--redex-faint); }
  .linked { outline: 1px dashed var(--accent); background: var(--linked); }
  .redex .linked { background: none; }
  .found { border-radius: 2px; outline: 2px solid var(--good); background: var(--good-wash); }
  @media print { .linked, .found { outline: none; background: none; } }
  @media (forced-colors: active) {
    .redex { border-bottom: 3px solid Highlight; background: none; }
    .redex.continued { border-bottom: 1px dotted Highlight; background: none; }
    .linked { outline: 2px dashed Highlight; background: none; }
    mark { color: CanvasText; }
  }
`;
