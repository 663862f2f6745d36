import { encodeFragment } from "../link/link.js";
import type { View } from "../state/view.js";

/** Browsers refuse addresses longer than 2 MB, and links hold no more source than this. */
const LARGEST_SOURCE = 2 ** 20;

/** Puts a view in the address. A program too large for a link clears it, so that a reload brings back the draft. */
export function writeAddress(view: View, entry: "replace" | "push"): void {
  const fits = new TextEncoder().encode(view.source).length <= LARGEST_SOURCE;
  const address = location.href.replace(/#.*/s, "") + (fits ? encodeFragment(view) : "");
  try {
    if (entry === "push") history.pushState(null, "", address);
    else history.replaceState(null, "", address);
  } catch {
    // A sandboxed frame has no address to write to.
  }
}
