import type { ReactiveController, ReactiveControllerHost } from "lit";
import { decodeFragment, LinkError } from "../link/link.js";
import type { View } from "../state/view.js";
import { Address } from "./address.js";
import { Draft } from "./draft.js";
import { keptPrograms } from "./kept-programs.js";
import { viewOf } from "./layout-text.js";
import { leaveForReload, takeAfterReload } from "./reload.js";
import { whenSetElsewhere } from "./storage.js";
import { Throttle } from "./throttle.js";

const SAVE_MS = 120;
const CHARACTERS_SAVED_A_MS = 400;

type Host = ReactiveControllerHost & { readonly playing: boolean };

/** The page's view, kept in step with the address and with the user's kept programs. */
export class Place implements ReactiveController {
  view: View;
  /** What picking an example or opening a link replaced. */
  previous: View | undefined;
  linkError = "";
  readonly draft: Draft;
  private readonly host: Host;
  private readonly address = new Address(() => this.host.playing);
  private readonly saving = new Throttle(() => this.save());

  constructor(host: Host, first: View) {
    this.host = host;
    const [latest] = keptPrograms();
    const own = latest && viewOf(latest.source, latest.layout);
    const reloaded = takeAfterReload();
    this.view = reloaded ?? own ?? first;
    this.draft = new Draft(this.view);
    if (!reloaded) this.readAddress(location.hash);
    this.previous = this.view.source === own?.source ? undefined : own;
    host.addController(this);
  }

  hostConnected(): void {
    if (!this.linkError) this.address.write(this.view, "replace");
    addEventListener("hashchange", ({ newURL }) => {
      // A write that was owed may have overwritten the new address before this event came.
      this.address.cancel();
      this.readAddress(new URL(newURL).hash);
      if (location.href !== newURL) this.address.write(this.view, "replace");
    });
    addEventListener("pagehide", () => {
      this.flush();
      if (!this.linkError) leaveForReload(this.view);
    });
    // The user may be on the way to copy the address, or to close the tab.
    addEventListener("blur", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    whenSetElsewhere((key) => {
      this.draft.notice(key);
      this.host.requestUpdate();
    });
  }

  /** The user changed the view. */
  change(view: View): void {
    if (view.source !== this.view.source) {
      this.linkError = "";
      // Editing an example makes a new program, so the way back to the old one stays on offer.
      if (this.previous?.example) this.previous = undefined;
    }
    this.view = view;
    this.draft.change(view);
    this.saving.request(SAVE_MS + view.source.length / CHARACTERS_SAVED_A_MS);
    this.address.writeAtRest(view);
    this.host.requestUpdate();
  }

  /** Goes to another program, in a way that can be undone. */
  open(view: View): void {
    this.address.write(this.view, "replace");
    this.replace(view);
    this.address.write(view, "push");
  }

  undo(): void {
    if (!this.previous) return;
    this.open(this.previous);
    this.previous = undefined;
  }

  /** Stores the program now. */
  save(): void {
    const { refusal } = this.draft;
    this.draft.save();
    if (this.draft.refusal !== refusal) this.host.requestUpdate();
  }

  private flush(): void {
    this.saving.flush();
    this.address.flush();
  }

  private replace(view: View): void {
    // While browsing the examples, the way back still leads to the user's program.
    const browsing = this.view.example && this.previous && !this.previous.example;
    if (view.source === this.previous?.source) this.previous = undefined;
    else if (!browsing && view.source !== this.view.source) this.previous = this.view;
    this.view = view;
    this.draft.open(view);
    this.linkError = "";
    this.host.requestUpdate();
  }

  private readAddress(hash: string): void {
    try {
      this.replace(decodeFragment(hash) ?? this.view);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      this.linkError = error.message;
      this.host.requestUpdate();
    }
  }
}
