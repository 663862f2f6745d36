import type { ReactiveController, ReactiveControllerHost } from "lit";
import { type Problem, problemOf } from "../worker/problem.js";
import type { Source, TermTicket } from "../worker/protocol.js";
import type { Session } from "./session.js";
import type { View } from "./view.js";

type Host = ReactiveControllerHost & {
  session: Session;
  view: View;
  program: Source | undefined;
  change(part: Partial<View>): void;
};

/** The term that a workbench is rewriting, which the rewriting view's panes all read. */
export class Rewriter implements ReactiveController {
  /** A new object whenever the program, the rules or the path changes. */
  ticket: TermTicket | undefined;
  /** Why the normal form was not reached. */
  problem: Problem | undefined;
  /** How many the term on show has. */
  redexes: number | undefined;
  private readonly host: Host;
  private handle: number | undefined;
  private finishing: AbortController | undefined;

  constructor(host: Host) {
    this.host = host;
    host.addController(this);
  }

  readonly follow = (path: number[]): void => this.host.change({ path });

  readonly counted = (redexes: number | undefined): void => {
    if (redexes !== this.redexes) this.host.requestUpdate();
    this.redexes = redexes;
  };

  /** Acts on a transport key, and says whether it was one. */
  press(key: string): boolean {
    const { path } = this.host.view;
    if (key === "Home") this.follow([]);
    else if (key === "ArrowLeft") this.follow(path.slice(0, -1));
    else if (key === "End") this.finish();
    else if (key !== "ArrowRight") return false;
    else if (this.redexes) this.follow([...path, 0]);
    return true;
  }

  private async finish(): Promise<void> {
    const { ticket, host } = this;
    if (!ticket || this.finishing) return;
    this.finishing = new AbortController();
    host.session.resume();
    try {
      host.change({ path: await host.session.perform((call) => call("finish", ticket), this.finishing) });
    } catch (error) {
      if (ticket === this.ticket) this.problem = problemOf(error);
      host.requestUpdate();
    }
    this.finishing = undefined;
  }

  hostUpdate(): void {
    const { program: source, view, session } = this.host;
    const { rules, path } = view;
    if (source === undefined || view.mode !== "rewrite") this.hostDisconnected();
    else if (this.ticket?.source !== source || this.ticket.rules !== rules || this.ticket.path !== path) {
      this.finishing?.abort();
      this.handle ??= session.engine.newHandle();
      this.ticket = { handle: this.handle, source, rules, path };
      this.problem = undefined;
    }
  }

  hostDisconnected(): void {
    this.finishing?.abort();
    if (this.handle !== undefined) this.host.session.engine.release(this.handle);
    this.handle = undefined;
    this.ticket = undefined;
  }
}
