import type { ReactiveController, ReactiveControllerHost } from "lit";
import { decodeFragment, LinkError } from "../link/link.js";
import type { View } from "../state/view.js";
import { writeAddress } from "./address.js";
import { loadDraft, saveDraft, takeReloadedDraft } from "./draft.js";
import { Throttle } from "./throttle.js";

/** Safari allows 100 changes of address in 10 seconds. */
const SAVE_MS = 120;
const CHARACTERS_SAVED_A_MS = 400;

/** The page's view, kept in step with the address and with the user's own draft. */
export class Place implements ReactiveController {
  view: View;
  /** What picking an example or opening a link replaced. */
  previous: View | undefined;
  linkError = "";
  private readonly host: ReactiveControllerHost;
  private readonly saving = new Throttle(() => this.save());
  /** The text that the user last typed. Only that goes into the draft: a link or an example never replaces it. */
  private own: string | undefined;

  constructor(host: ReactiveControllerHost, first: View) {
    this.host = host;
    const reloaded = takeReloadedDraft();
    const draft = reloaded ?? loadDraft();
    this.own = draft?.source;
    this.view = draft ?? first;
    if (!reloaded) this.readAddress(location.hash);
    this.previous = this.view.source === draft?.source ? undefined : draft;
    host.addController(this);
  }

  hostConnected(): void {
    if (!this.linkError) writeAddress(this.view, "replace");
    addEventListener("hashchange", ({ newURL }) => {
      // A save that was owed may have overwritten the new address before this event came.
      this.readAddress(new URL(newURL).hash);
      if (location.href !== newURL) this.save();
    });
    addEventListener("pagehide", () => {
      this.saving.flush();
      if (this.view.source === this.own && !this.linkError) saveDraft(this.view, "sessionStorage");
    });
  }

  /** The user changed the view. */
  change(view: View): void {
    if (view.source !== this.view.source) {
      this.own = view.source;
      this.linkError = "";
      // Editing an example makes a new draft, so the way back to the old one stays on offer.
      if (this.previous?.example) this.previous = undefined;
    }
    this.view = view;
    this.saving.request(SAVE_MS + view.source.length / CHARACTERS_SAVED_A_MS);
    this.host.requestUpdate();
  }

  /** Goes to another program, in a way that can be undone. */
  open(view: View): void {
    this.saving.flush();
    writeAddress(this.view, "replace");
    this.replace(view);
    writeAddress(view, "push");
  }

  undo(): void {
    if (!this.previous) return;
    if (!this.previous.example) this.own = this.previous.source;
    this.open(this.previous);
    this.previous = undefined;
    this.save();
  }

  private replace(view: View): void {
    // While browsing the examples, the way back still leads to the user's program.
    const browsing = this.view.example && this.previous && !this.previous.example;
    if (view.source === this.previous?.source) this.previous = undefined;
    else if (!browsing && view.source !== this.view.source) this.previous = this.view;
    this.view = view;
    this.linkError = "";
    this.host.requestUpdate();
  }

  private readAddress(hash: string): void {
    if (this.view.source === this.own) saveDraft(this.view);
    try {
      this.replace(decodeFragment(hash) ?? this.view);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      this.linkError = error.message;
      this.host.requestUpdate();
    }
  }

  private save(): void {
    if (this.view.source === this.own) saveDraft(this.view);
    writeAddress(this.view, "replace");
  }
}
