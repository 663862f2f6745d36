import { encodeFragment } from "../link/link.js";
import type { View } from "../state/view.js";

/** Browsers refuse addresses longer than 2 MB, and links hold no more source than this. */
const LARGEST_SOURCE = 2 ** 20;
const REST_MS = 1000;

/** The page's address. Browsers put every address into the browsing history, so it follows the view only at rest. */
export class Address {
  private readonly moving: () => boolean;
  private owed: View | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `moving` says whether the view is about to change by itself. */
  constructor(moving: () => boolean) {
    this.moving = moving;
  }

  writeAtRest(view: View): void {
    this.cancel();
    this.owed = view;
    this.timer = setTimeout(() => (this.moving() ? this.writeAtRest(view) : this.flush()), REST_MS);
  }

  flush(): void {
    if (this.owed) this.write(this.owed, "replace");
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.owed = undefined;
  }

  /** A program too large for a link clears the address, so that a reload brings back the kept program. */
  write(view: View, entry: "replace" | "push"): void {
    this.cancel();
    const fits = new TextEncoder().encode(view.source).length <= LARGEST_SOURCE;
    const address = location.href.replace(/#.*/s, "") + (fits ? encodeFragment(view) : "");
    try {
      if (entry === "push") history.pushState(null, "", address);
      else if (address !== location.href) history.replaceState(null, "", address);
    } catch {
      // A sandboxed frame has no address to write to.
    }
  }
}
