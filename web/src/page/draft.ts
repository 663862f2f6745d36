import { decodeFragment, encodeFragment } from "../link/link.js";
import { defaultView, type View } from "../state/view.js";
import { recall, remember } from "./storage.js";

/** Keeps the user's own program. Its text is kept apart from its layout, since it may be too large for a link. */
export function saveDraft(view: View): void {
  remember("source", view.source);
  remember("layout", encodeFragment({ ...view, source: "" }));
}

export function loadDraft(): View | undefined {
  const source = recall("source");
  if (!source) return undefined;
  try {
    return { ...defaultView(source), ...decodeFragment(recall("layout") ?? ""), source };
  } catch {
    return defaultView(source);
  }
}
