const PREFIX = "anf-playground.";

/** For this browser, or for this tab alone. */
export type Shelf = "localStorage" | "sessionStorage";

/** Storage may be missing, forbidden or full. The page works without it. */
export function recall(key: string, shelf: Shelf = "localStorage"): string | undefined {
  try {
    return window[shelf].getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string, shelf: Shelf = "localStorage"): void {
  try {
    window[shelf].setItem(PREFIX + key, value);
  } catch {}
}
