import { css } from "lit";

/** A modal `<dialog>` with a header, a `.body` that scrolls and a footer. */
export const dialog = css`
  dialog {
    width: min(760px, 100vw - 20px);
    max-width: none;
    max-height: calc(100dvh - 40px);
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--panel);
    color: var(--ink);
    box-shadow: 0 16px 50px #0004;
  }
  dialog[open] { display: flex; flex-direction: column; }
  dialog::backdrop { background: #14151a77; }
  dialog > header, dialog > footer { display: flex; flex: none; align-items: center; gap: 8px; padding: 10px 12px 10px 18px; }
  dialog > header { justify-content: space-between; border-bottom: 1px solid var(--line); }
  dialog > footer { justify-content: flex-end; border-top: 1px solid var(--line); }
  dialog h2 { margin: 0; font-size: 15px; }
  dialog > .body { padding: 14px 18px; overflow: auto; }
`;
