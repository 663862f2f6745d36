// A reload may set out before the latest changes reach the address, so the tab leaves itself a copy.
import type { View } from "../state/view.js";
import { layoutOf, viewOf } from "./layout-text.js";
import { readStored, removeStored, writeStored } from "./storage.js";

export function leaveForReload(view: View): void {
  writeStored("layout", layoutOf(view), "sessionStorage");
  writeStored("source", view.source, "sessionStorage");
}

/** What this tab showed just before, if it has been reloaded. */
export function takeAfterReload(): View | undefined {
  const [visit] = performance.getEntriesByType("navigation");
  const source = readStored("source", "sessionStorage");
  removeStored("source", "sessionStorage");
  const reloaded = visit instanceof PerformanceNavigationTiming && visit.type === "reload";
  return reloaded && source ? viewOf(source, readStored("layout", "sessionStorage") ?? "") : undefined;
}
