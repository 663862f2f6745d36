import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { RULE_SETS } from "../../api/generated.js";
import { formInfo, ruleSetInfo } from "../../state/catalog.js";
import type { Rewriter } from "../../state/rewriter.js";
import type { Session } from "../../state/session.js";
import type { Verdict } from "../../state/verdict.js";
import type { View } from "../../state/view.js";
import { bar } from "../../styles/bar.js";
import { controls } from "../../styles/controls.js";
import { count, formatNumber } from "../../text/format.js";
import { define, mutable } from "../ui/define.js";
import { icon } from "../ui/icons.js";
import { status } from "../ui/status.js";
import { iconButton, picker } from "../ui/widgets.js";

/** The controls of the rewriting view. */
@define("anf-rewrite-bar")
export class RewriteBar extends LitElement {
  static override styles = [controls, bar, css`@container (max-width: 899px) { .spacer { visibility: hidden; } }`];

  @property(mutable) session!: Session;
  @property(mutable) rewriter!: Rewriter;
  @property({ attribute: false }) view!: View;
  @property({ attribute: false }) change: (part: Partial<View>) => void = () => {};

  override render() {
    const { rules, path, graph } = this.view;
    const { title, explanation, start } = ruleSetInfo(rules);
    const about = start === "core" ? explanation : `${explanation} Starts from “${formInfo(start).title}”.`;
    return html`
      ${picker(title, { label: "Rule set", choices: RULE_SETS, value: rules, pick: (name) => this.change({ rules: name, path: [] }) }, "button")}
      <span class="buttons">
        ${iconButton("start", "Start again", () => this.rewriter.press("Home"), "square")}
        ${iconButton("back", "Step back", () => this.rewriter.press("ArrowLeft"), "square")}
        ${iconButton("forward", "Take the first redex", () => this.rewriter.press("ArrowRight"), "square")}
        <button class="primary" @click=${() => this.rewriter.press("End")}>${icon("end")}To normal form</button>
      </span>
      <button class="toggle" aria-pressed=${graph} @click=${() => this.change({ graph: !graph })}>Graph of all paths</button>
      <span class="spacer clip muted" title=${about}>${about}</span>
      ${status(this.session, this.verdict(), "Rewriting")}
      <span class="unseen" aria-live="polite">${count(path.length, "step")} taken</span>
    `;
  }

  private verdict(): Verdict | undefined {
    const { rewriter, view } = this;
    const { redexes } = rewriter;
    if (rewriter.problem) return { tone: "warn", text: rewriter.problem.message };
    if (redexes === undefined) return undefined;
    if (redexes === 0) return { tone: "good", text: `Normal form after ${count(view.path.length, "step")}` };
    return { tone: "plain", text: `${formatNumber(redexes)} ${redexes === 1 ? "redex" : "redexes"} to choose from` };
  }
}
