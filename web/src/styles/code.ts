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
  .marked { border-radius: 3px; outline: 1.5px solid var(--region); }
  .marked.continued { outline: none; }
  .found { border-radius: 2px; outline: 2px solid var(--good); background: var(--good-wash); }
  @media print { .linked, .marked, .found { outline: none; background: none; } }
  @media (forced-colors: active) {
    .redex { border-bottom: 3px solid Highlight; background: none; }
    .redex.continued { border-bottom: 1px dotted Highlight; background: none; }
    .linked { outline: 2px dashed Highlight; background: none; }
    mark { color: CanvasText; }
  }
`;

/** What the engine says of the source, drawn on it. */
export const remarks = css`
  /* Safari before 26.2 does not read these from the shorthand. */
  .mistake, .remark { text-decoration-line: underline; text-decoration-thickness: 1.5px; text-underline-offset: 3px; }
  .mistake { border-radius: 2px; background: var(--bad-wash); text-decoration-style: wavy; text-decoration-color: var(--bad); text-decoration-skip-ink: none; }
  .value::after { content: "⇒ " attr(data-value); display: inline-block; margin-left: 1.5ch; text-indent: 0; color: var(--muted); font-style: italic; }
  .remark { text-decoration-style: dotted; text-decoration-color: var(--muted); }
  @media (forced-colors: active) { .mistake { outline: 2px solid; } }
`;
