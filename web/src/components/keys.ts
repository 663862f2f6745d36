const OWN_KEYS = "textarea, select, input:not([type=range]), [contenteditable], dialog, [popover]";

/** Whether a key is free for the transport: typing, menus, buttons and scrolling keep theirs. */
export function isTransportKey(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return false;
  const path = event.composedPath().filter((node) => node instanceof Element);
  if (path.some((node) => node.matches(OWN_KEYS))) return false;
  const [target] = path;
  if (event.key === " ") return !target?.matches("button, a");
  const scrolls = target?.matches("[role=group]") && target.scrollHeight > target.clientHeight;
  return !(scrolls && (event.key === "Home" || event.key === "End"));
}
