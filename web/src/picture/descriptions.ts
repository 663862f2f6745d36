// A picture of the memory in words, for a screen reader and for tooltips.
import type { Slot, Thing } from "../api/generated.js";
import { count } from "../text/format.js";
import { slotKey } from "../worker/changes.js";
import type { Picture } from "../worker/protocol.js";

export type Things = ReadonlyMap<string, Thing>;

export function nameOf({ id, kind, title }: Thing): string {
  if (kind === "call") return title;
  return kind === "closure" ? `closure ${id} ${title}` : `${title} ${id}`;
}

export function slotInWords({ name, text, to }: Slot, things: Things): string {
  const target = to === undefined ? undefined : things.get(to);
  const value = target
    ? `→ ${target.kind === "closure" ? `closure ${target.id}` : nameOf(target)}`
    : text && name
      ? `= ${text}`
      : text;
  return `${name} ${value}`.trim();
}

/** One sentence for each thing, the stack first. */
export function inWords({ things, stack, hiddenFrames, changed }: Picture): string[] {
  const byId = new Map(things.map((thing) => [thing.id, thing]));
  const sentences = things.map((thing) => {
    const { id, slots, captured, more } = thing;
    const parts = slots.map(
      (slot, index) => slotInWords(slot, byId) + (changed.has(slotKey(id, index)) ? " (changed)" : ""),
    );
    const from = captured.map((call) => byId.get(call)?.title).join(" and ");
    const content = [...parts, more, from && `captured from ${from}`].filter(Boolean).join("; ");
    const notes = `${stack.includes(id) ? ", on the stack" : ""}${changed.has(id) ? " (new)" : ""}`;
    return `${nameOf(thing)}${notes}${content && ": "}${content}.`;
  });
  return hiddenFrames > 0 ? sentences.toSpliced(1, 0, `${count(hiddenFrames, "more frame")}.`) : sentences;
}
