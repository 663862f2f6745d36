// A stored program's text is kept apart from its layout, since it may be too large for a link.
import { decodeFragment, encodeFragment } from "../link/link.js";
import { defaultView, type View } from "../state/view.js";

export function layoutOf(view: View): string {
  return encodeFragment({ ...view, source: "" });
}

/** A layout that cannot be read does not cost the program. */
export function viewOf(source: string, layout: string): View {
  try {
    return { ...(decodeFragment(layout) ?? defaultView(source)), source };
  } catch {
    return defaultView(source);
  }
}
