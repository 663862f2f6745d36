import { html, type TemplateResult } from "lit";
import type { Session } from "../../state/session.js";
import type { Verdict } from "../../state/verdict.js";
import { isolatedText } from "../../text/direction.js";
import { shorten } from "../../text/format.js";
import { icon } from "./icons.js";
import { isolated } from "./isolated.js";
import { prose } from "./prose.js";

/** The end of a bar: a verdict, or progress and a stop button while the engine is at work. */
export function status(session: Session, verdict: Verdict | undefined, working: string, done?: number): TemplateResult {
  if (session.slow) {
    const meter =
      done === undefined
        ? html`<progress aria-label="Progress"></progress>`
        : html`<progress aria-label="Progress" value=${done}></progress>`;
    return html`<span class="pill muted working">${meter}<span class="clip">${working}</span></span><button @click=${() => session.stop()}>Stop</button>`;
  }
  const text = shorten(verdict?.text ?? "", 600);
  return html`
    <span class="pill verdict ${verdict?.tone}" role="status" title=${isolatedText(text)}>
      ${verdict && verdict.tone !== "plain" ? icon(verdict.tone === "good" ? "check" : "alert") : ""}<span class="clip" translate=${verdict?.tone === "warn" ? "yes" : "no"}>${verdict?.tone === "warn" ? prose(text) : isolated(text)}</span>
    </span>
    ${session.stopped ? html`<button @click=${() => session.resume()}>Resume</button>` : ""}
  `;
}
