import { css } from "lit";

/** A component that is one card: a header, a body that takes the room, and a footer. */
export const panel = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    min-width: 0;
    min-height: 0;
    border: 1px solid var(--line);
    border-radius: 9px;
    background: var(--panel);
  }
  header { display: flex; flex: none; align-items: center; gap: 2px; height: var(--header, 35px); padding: 0 5px 0 12px; border-bottom: 1px solid var(--line); }
  h2 { display: flex; min-width: 0; margin: 0 8px 0 0; font: inherit; font-weight: 650; }
  h3 { margin: 0; color: var(--muted); font-size: 10.5px; font-weight: 650; letter-spacing: 0.05em; line-height: 22px; text-transform: uppercase; white-space: nowrap; }
  header .figure { flex: none; margin-right: 5px; color: var(--muted); font-size: 12px; font-variant-numeric: tabular-nums; }
  .body { flex: var(--body, 1 1 auto); min-height: 0; }
  footer { flex: none; padding: var(--footer, 5px 12px 7px); color: var(--muted); font-size: 12px; }
  /* What only explains gives way on a short screen. */
  footer.aside { display: var(--asides, block); }
  /* It would be taken for the way back. */
  :host([data-filled]) .remove { display: none; }
  .fill span { display: none; }
  .fill[aria-pressed="true"] span { display: inline; }
  @media (hover: hover) { :host(:not(:hover, :focus-within)) .fill[aria-pressed="false"] { position: absolute; clip-path: inset(50%); } }
  /* A panel's tools wait for the pointer or the keyboard, so that a page at rest shows little but code. */
  @media (hover: hover) { :host(:not(:hover, :focus-within, [data-filled])) header:not(:has(.segments)) :is(.tool, .remove, .dialect.unset) { opacity: 0; } }
  footer b { color: var(--ink); }
  .problem { display: flex; flex-direction: column; align-items: flex-start; gap: 10px; padding: 14px 12px; overflow: auto; color: var(--muted); overflow-wrap: anywhere; }
  .problem p { margin: 0; }
  /* Grey rather than faint, so that it stays readable. */
  :host([stale]) { border-style: dashed; background: var(--page); }
  :host([stale]) .body { filter: grayscale(1); --ink: var(--muted); color: var(--muted); }
`;
