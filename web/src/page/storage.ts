const PREFIX = "anf-playground.";

/** For this browser, or for this tab alone. */
export type StorageArea = "localStorage" | "sessionStorage";

/** Why something could not be stored. */
export type StorageFailure = "full" | "forbidden";

/** Storage may be missing, forbidden or full. The page works without it. */
export function readStored(key: string, area: StorageArea = "localStorage"): string | undefined {
  try {
    return window[area].getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writeStored(
  key: string,
  value: string,
  area: StorageArea = "localStorage",
): StorageFailure | undefined {
  try {
    window[area].setItem(PREFIX + key, value);
    return undefined;
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "forbidden";
  }
}

export function removeStored(key: string, area: StorageArea = "localStorage"): void {
  try {
    window[area].removeItem(PREFIX + key);
  } catch {
    // Then nothing was stored either.
  }
}

/** The keys in local storage, or undefined if it is forbidden. */
export function storedKeys(): string[] | undefined {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
  } catch {
    return undefined;
  }
}

/** Tells of each key that another tab sets. */
export function whenSetElsewhere(listener: (key: string) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(PREFIX) && newValue !== null) listener(key.slice(PREFIX.length));
  });
}
