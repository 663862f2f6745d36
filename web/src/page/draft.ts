import type { View } from "../state/view.js";
import { isWritable, type KeptProgram, keptPrograms, newKey, readKept, writeKept } from "./kept-programs.js";
import { layoutOf } from "./layout-text.js";
import { removeStored, type StorageFailure } from "./storage.js";

/** Losing fewer characters than the first is always an edit, and losing more than the second always a new program. */
const LOSS = { slight: 8, grave: 200 };

/** How many characters two texts have in common at their start and at their end. */
function overlap(before: string, after: string): number {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return head + tail;
}

/** Whether so much of a text is gone that what remains is another program. */
function isGutted(before: string, after: string): boolean {
  const lost = before.length - overlap(before, after);
  return lost >= LOSS.slight && lost > Math.min(before.length / 2, LOSS.grave);
}

/** Keeps what is typed in this tab: an edit updates the kept program, and another program is kept beside it. */
export class Draft {
  /** Why the text on show is not stored. */
  refusal: StorageFailure | undefined;
  private view: View;
  /** The text as it was opened. Someone else's program is kept only while it differs from this. */
  private opened = "";
  /** The view before the present run of deletions, unless that has been set aside. */
  private fullest: View | undefined;
  /** This program's entry, as this tab last saw it. */
  private kept: KeptProgram | undefined;
  private typed = false;
  private unsaved = false;

  constructor(view: View) {
    this.view = view;
    this.open(view);
  }

  /** Turns to a program that was not typed just now. */
  open(view: View): void {
    this.save();
    this.view = view;
    this.fullest = view;
    this.kept = keptPrograms().find(({ source }) => source === view.source);
    this.opened = this.kept ? "" : view.source;
    this.typed = false;
    this.unsaved = false;
    this.refusal = undefined;
  }

  change(view: View): void {
    const { source } = view;
    const { fullest, view: before } = this;
    if (source !== before.source) {
      if (fullest && isGutted(fullest.source, source)) {
        this.unsaved ||= fullest.source !== before.source;
        this.view = fullest;
        this.setAside();
      }
      if (overlap(before.source, source) < source.length) this.fullest = view;
      this.typed = true;
      this.unsaved = true;
    }
    this.view = view;
  }

  /** Leaves the program as it is, so that the next text becomes a new one. */
  setAside(): void {
    this.save();
    this.kept = undefined;
    this.fullest = undefined;
  }

  /** Another tab stored something. If it took over this tab's entry, what was typed here gets a new one. */
  notice(key: string): void {
    if (key !== this.kept?.key || !this.typed || this.ownEntry()) return;
    this.unsaved = true;
    this.save(this.kept.time);
  }

  save(time = Date.now()): void {
    const { source } = this.view;
    const entry = this.ownEntry();
    if (!this.unsaved) {
      if (entry) writeKept({ ...entry, layout: layoutOf(this.view) });
      return;
    }
    const worthless = source === this.opened || source.trim() === "";
    const kept = { key: entry?.key ?? newKey(), source, layout: layoutOf(this.view), time };
    if (worthless && entry) removeStored(entry.key);
    this.refusal = worthless ? undefined : writeKept(kept);
    if (this.refusal) return;
    this.kept = worthless ? undefined : kept;
    this.unsaved = false;
  }

  /** This program's entry, unless another tab has changed or removed it. */
  private ownEntry(): KeptProgram | undefined {
    const stored = this.kept && isWritable(this.kept.key) ? readKept(this.kept.key) : undefined;
    return stored?.source === this.kept?.source ? stored : undefined;
  }
}
