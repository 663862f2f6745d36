// A picture of the memory is a list of these, which the page and the exported file both draw.
import type { Span } from "../api/generated.js";

/** What picking a part of a picture does. */
export type Action = { open: string } | { binding: string };

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Shape =
  | (Area & { kind: "rect"; look: "sheet" | "running" | "cell" | "changed" | "new"; radius: number })
  | { kind: "text"; look: TextLook; x: number; y: number; text: string; anchor?: "middle" | "end" }
  | { kind: "dot"; look: "dot"; x: number; y: number }
  | { kind: "arrow"; look: "arrow" | "scope"; path: string };

export type TextLook = "title" | "mark" | "name" | "introduced" | "value" | "more";

/** A part that can be pointed at, and perhaps picked. */
export interface Hotspot extends Area {
  label: string;
  /** What a slot refers to. */
  to?: string | undefined;
  source?: Span | undefined;
  action?: Action | undefined;
}

/** One thing as it is drawn, from its own top left corner. */
export interface Glyph extends Area {
  id: string;
  shapes: Shape[];
  spots: Hotspot[];
}

export type Arrow = Shape & { from: string; to: string };

export interface PictureLayout {
  width: number;
  height: number;
  figures: Glyph[];
  arrows: Arrow[];
  /** What should be in sight: the newest change, or else the running call. */
  focus: Area | undefined;
}

/** The type of each look: its family, size and colour. */
export const TYPE = {
  title: ["sans", 11.5, "muted"],
  mark: ["sans", 11, "muted"],
  more: ["sans", 11.5, "accent"],
  name: ["mono", 12, "ink"],
  introduced: ["mono", 12, "introduced"],
  value: ["mono", 12, "constant"],
} as const;

/** The fill and the stroke of each look, and the stroke's width. */
export const PAINT = {
  sheet: ["card", "card-line", 1],
  running: ["card", "accent", 1.5],
  cell: ["panel", "edge", 1],
  changed: ["redex", "redex-line", 0.75],
  new: ["redex", "redex-line", 1.5],
} as const;
