import { decodeFragment, encodeFragment } from "../link/link.js";
import { defaultView, type View } from "../state/view.js";
import { recall, remember, type Shelf } from "./storage.js";

/** Keeps the user's own program. Its text is kept apart from its layout, since it may be too large for a link. */
export function saveDraft(view: View, shelf?: Shelf): void {
  remember("source", view.source, shelf);
  remember("layout", encodeFragment({ ...view, source: "" }), shelf);
}

export function loadDraft(shelf?: Shelf): View | undefined {
  const source = recall("source", shelf);
  if (!source) return undefined;
  try {
    return { ...(decodeFragment(recall("layout", shelf) ?? "") ?? defaultView(source)), source };
  } catch {
    return defaultView(source);
  }
}

/** What this tab showed just before it was reloaded. A reload may set out before the last keystrokes reach the address. */
export function takeReloadedDraft(): View | undefined {
  const [visit] = performance.getEntriesByType("navigation");
  const draft = loadDraft("sessionStorage");
  remember("source", "", "sessionStorage");
  return visit instanceof PerformanceNavigationTiming && visit.type === "reload" ? draft : undefined;
}
