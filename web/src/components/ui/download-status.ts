import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { controls } from "../../styles/controls.js";
import type { EngineDownload } from "../../worker/engine-download.js";
import { define } from "./define.js";
import { icon } from "./icons.js";

/** How far the engine's download has come, or why it failed, with a button to try again. It is hidden otherwise. */
@define("anf-download-status")
export class DownloadStatus extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; font-size: 13px; }
      :host([hidden]) { display: none; }
      /* An engine that comes from the cache is here before this shows. */
      .loading { display: flex; flex-wrap: wrap; align-items: center; gap: 0 10px; min-height: 24px; color: var(--ink); animation: appear 0.2s 0.3s backwards; }
      @keyframes appear { from { opacity: 0; } }
      progress { flex: 1 1 60px; width: 0; height: 6px; overflow: hidden; border: 0; border-radius: 3px; background: var(--track); appearance: none; }
      progress::-webkit-progress-bar { background: var(--track); }
      progress::-webkit-progress-value { background: var(--accent); }
      progress::-moz-progress-bar { background: var(--accent); }
      @media (forced-colors: active) { progress { outline: 1px solid; forced-color-adjust: none; } }
      .failed { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 10px; padding: 5px 8px; border-radius: 7px; }
      p { display: flex; flex: 1 1 180px; gap: 6px; margin: 0; overflow-wrap: anywhere; }
      .icon { margin-top: 2px; }
    `,
  ];

  @property({ attribute: false }) download!: EngineDownload;

  private readonly redraw = () => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    for (const type of ["phase", "progress"]) this.download.addEventListener(type, this.redraw);
    this.redraw();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const type of ["phase", "progress"]) this.download.removeEventListener(type, this.redraw);
  }

  override willUpdate(): void {
    this.hidden = !this.download.isPending;
  }

  override render() {
    const { state } = this.download;
    if (state.phase === "loading") {
      return html`<div class="loading">
        <label for="bar">Downloading the engine…</label>
        <progress id="bar" max=${state.size} value=${state.received}></progress>
      </div>`;
    }
    if (state.phase !== "failed") return "";
    return html`<div class="failed bad">
      <p role="alert">${icon("alert")}<span>${state.message}</span></p>
      <button class="primary" @click=${this.retry}>Try again</button>
    </div>`;
  }

  private retry(): void {
    // Another failure is shown through the download's state.
    this.download.load().catch(() => {});
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "anf-download-status": DownloadStatus;
  }
}
