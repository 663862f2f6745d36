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
export class PageState implements ReactiveController {
  view: View;
  /** An exercise that is shown in front of the view. It is never kept as a program. */
  exercise: View | undefined;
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
    this.readAddress(location.hash, reloaded);
    this.previous = this.view.source === own?.source ? undefined : own;
    host.addController(this);
  }

  get shown(): View {
    return this.exercise ?? this.view;
  }

  hostConnected(): void {
    if (!this.linkError) this.address.write(this.shown, "replace");
    addEventListener("hashchange", ({ newURL }) => {
      // A write that was owed may have overwritten the new address before this event came.
      this.address.cancel();
      this.readAddress(new URL(newURL).hash);
      if (location.href !== newURL) this.address.write(this.shown, "replace");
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

  /** Goes to another program or to an exercise, in a way that can be undone. */
  open(view: View): void {
    this.address.write(this.shown, "replace");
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
    this.exercise = view.exercise && view;
    this.linkError = "";
    this.host.requestUpdate();
    if (view.exercise || view === this.view) return;
    // While browsing the examples, the way back still leads to the user's program.
    const browsing = this.view.example && this.previous && !this.previous.example;
    if (view.source === this.previous?.source) this.previous = undefined;
    else if (!browsing && view.source !== this.view.source) this.previous = this.view;
    this.view = view;
    this.draft.open(view);
  }

  /** After a reload the address may be behind the view, though never behind an exercise. */
  private readAddress(hash: string, reloaded?: View): void {
    try {
      const linked = decodeFragment(hash) ?? this.view;
      this.replace(linked.exercise ? linked : (reloaded ?? linked));
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      if (reloaded) return;
      this.exercise = undefined;
      this.linkError = error.message;
      this.host.requestUpdate();
    }
  }
}
