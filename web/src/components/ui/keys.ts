const OWN_KEYS = "textarea, select, input:not([type=range]), [contenteditable], dialog, [popover='']";
const MOVES = /^(Arrow\w+|Home|End|PageUp|PageDown)$/;

export function elementsUnder(event: Event): Element[] {
  return event.composedPath().filter((node) => node instanceof Element);
}

/** Whether this is Ctrl or ⌘ with a letter. A keyboard of another script has the letter only as a place. */
export function isShortcut({ ctrlKey, metaKey, altKey, shiftKey, key, code }: KeyboardEvent, letter: string): boolean {
  const pressed = /^[a-z]$/i.test(key) ? key : code.replace("Key", "");
  return (ctrlKey || metaKey) && !altKey && !shiftKey && pressed.toLowerCase() === letter;
}

/** Whether a key is free for the transport: typing, menus, buttons and scrolling keep theirs. */
export function isTransportKey(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return false;
  const path = elementsUnder(event);
  if (path.some((node) => node.matches(OWN_KEYS))) return false;
  const [target] = path;
  if (event.key === " ") return !target?.matches("button, a");
  return !(scrolls(target) && (event.key === "Home" || event.key === "End"));
}

/** Stops the keys that a figure uses at its edge. From outside, a site's shortcuts cannot see that someone is typing. */
export function keepUsedKeys(figure: HTMLElement): void {
  const held = new Set<string>();
  figure.addEventListener("keydown", (event) => {
    if (isUsed(event)) held.add(event.code);
    else held.delete(event.code);
  });
  for (const type of ["keydown", "keypress", "keyup"] as const) {
    figure.addEventListener(type, (event) => held.has(event.code) && event.stopPropagation());
  }
}

function isUsed(event: KeyboardEvent): boolean {
  const path = elementsUnder(event);
  if (event.defaultPrevented || path.some((node) => node.matches(OWN_KEYS))) return true;
  const [target] = path;
  // The focus stays on a menu's button while the menu is open.
  if (event.key === "Escape") return target?.getAttribute("aria-expanded") === "true";
  if (target?.matches("button, a")) return event.key === " " || event.key === "Enter";
  return MOVES.test(event.key) && (target instanceof HTMLInputElement || scrolls(target));
}

function scrolls(target: Element | undefined): boolean {
  return target?.matches("[role=group]") === true && target.scrollHeight > target.clientHeight;
}
