import { css } from "lit";

/** The row of controls between the two rows of panes. */
export const bar = css`
  :host { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding: var(--bar, 10px) 0; }
  .buttons { display: flex; gap: 8px; }
  button.square { width: 36px; padding: 0; }
  .pill { display: flex; flex: 0 1 auto; align-items: center; gap: 6px; min-width: 0; height: 30px; padding: 0 12px; border: 1px solid transparent; border-radius: 7px; font-weight: 650; }
  .pill progress { width: 80px; accent-color: var(--accent); }
  .working { font-weight: 400; font-variant-numeric: tabular-nums; }
  @container (max-width: 719px) { :host, .buttons { gap: 6px; } }
  @media print { :host > :is(.buttons, .segments, button, input, .picker) { display: none; } }
`;
