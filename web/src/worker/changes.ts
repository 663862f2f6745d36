import type { Memory } from "../api/generated.js";

export const slotKey = (id: string, index: number): string => `${id} ${index}`;

/** What differs from one picture to the next: a new thing as its `id`, and a slot as its `slotKey`. */
export function changes(before: Memory, after: Memory): Set<string> {
  const old = new Map(before.things.map((thing) => [thing.id, thing]));
  const cut = new Set(before.things.flatMap(({ slots }) => slots.map(({ to }) => to)));
  const changed = new Set<string>();
  for (const { id, kind, slots } of after.things) {
    const earlier = old.get(id);
    // A call that comes into sight when another returns is no new one.
    const wasHidden = kind === "call" ? before.hiddenFrames > after.hiddenFrames : cut.has(id);
    if (!earlier && !wasHidden) changed.add(id);
    for (const [index, { binding, name, text, to }] of earlier ? slots.entries() : []) {
      // Fields are told apart by their place, and rows by their name, since those come and go.
      const twins = earlier?.slots.filter((slot, at) =>
        name ? slot.name === name && slot.binding === binding : at === index,
      );
      if (!twins?.some((twin) => (twin.to ?? twin.text) === (to ?? text))) changed.add(slotKey(id, index));
    }
  }
  return changed;
}
