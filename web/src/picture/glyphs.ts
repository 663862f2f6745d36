// How each kind of thing looks: a sheet of rows, a row of cells, or a pill.
import type { Slot, Thing } from "../api/generated.js";
import { shorten } from "../text/format.js";
import { slotKey } from "../worker/changes.js";
import { nameOf, slotInWords, type Things } from "./descriptions.js";
import type { Action, Glyph, Hotspot, Shape, TextLook } from "./shapes.js";

/** The widths of a character of code and of a label. */
const MONO = 7.3;
const SANS = 6.5;
const ROW = 20;
const CELL = 24;
/** The room above cells for their caption. */
const CAPTION = 14;
const PAD = 8;
/** The calls on the stack have one width, so that nothing beside them moves as they change. */
export const STACK_WIDTH = 172;

/** Where an arrow starts, and which way it sets out. */
export interface Port {
  x: number;
  y: number;
  to: string;
  way: "right" | "down";
  /** Whether it joins a running call to the variables that its function captured. */
  scope?: boolean;
}

export interface GlyphWithPorts extends Glyph {
  ports: Port[];
  /** How far down an arrow from the side arrives, and how far down its top edge is. */
  entry: number;
  top: number;
}

export interface Context {
  things: Things;
  changed: ReadonlySet<string>;
  stack: readonly string[];
}

/** Most scripts of East Asia, and emoji, take the room of two letters. */
function columns(text: string): number {
  return text.length + (text.match(/[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/g)?.length ?? 0);
}

function fitted(text: string, room: number, character = MONO): string {
  let length = Math.max(2, Math.floor(room / character));
  while (length > 2 && columns(shorten(text, length)) * character > room) length--;
  return shorten(text, length).replace(/……$/, "…");
}

function label(look: TextLook, x: number, y: number, text: string, anchor?: "middle" | "end"): Shape {
  return { kind: "text", look, x, y, text, ...(anchor && { anchor }) };
}

function start(thing: Thing, width: number, height: number, entry: number, top = 0): GlyphWithPorts {
  const spots = [{ x: 0, y: 0, width, height, label: nameOf(thing) }];
  return { id: thing.id, x: 0, y: 0, width, height, entry, top, shapes: [], spots, ports: [] };
}

const isDrawn = ({ to }: Slot, { things }: Context) => to !== undefined && things.has(to);

function action(slot: Slot, context: Context): Action | undefined {
  if (slot.to !== undefined && !isDrawn(slot, context)) return { open: slot.to };
  return slot.binding === undefined ? undefined : { binding: slot.binding };
}

function addPort(drawn: GlyphWithPorts, port: Port): void {
  drawn.ports.push(port);
  drawn.shapes.push({ kind: "dot", look: "dot", x: port.x, y: port.y });
}

function addMore(drawn: GlyphWithPorts, text: string, area: Omit<Hotspot, "label">, open = drawn.id): void {
  drawn.shapes.push(label("more", area.x + PAD, area.y + area.height / 2 + 4, text));
  drawn.spots.push({ ...area, label: text, action: { open } });
}

/** A call, a table or a continuation. */
function sheet(thing: Thing, context: Context): GlyphWithPorts {
  const { id, slots, more } = thing;
  const title = nameOf(thing);
  const rowWidth = (slot: Slot) => (columns(slot.name) + Math.max(2, columns(slot.text)) + 1) * MONO;
  const wanted = Math.max(title.length * SANS, (more?.length ?? 0) * SANS, ...slots.map(rowWidth)) + 2 * PAD;
  const width = context.stack.includes(id) ? STACK_WIDTH : Math.min(260, Math.ceil(wanted / 20) * 20);
  const height = ROW * (1 + slots.length + (more ? 1 : 0)) + 4;
  const drawn = start(thing, width, height, ROW / 2 + 1);
  const look = context.changed.has(id) ? "new" : context.stack.at(-1) === id ? "running" : "sheet";
  drawn.shapes.push({ kind: "rect", look, x: 0, y: 0, width, height, radius: 6 });
  drawn.shapes.push(label("title", PAD, 15, fitted(title, width - PAD, SANS - 0.5)));
  for (const [index, slot] of slots.entries()) {
    const area = { x: 3, y: ROW * (index + 1), width: width - 6, height: ROW };
    if (context.changed.has(slotKey(id, index)))
      drawn.shapes.push({ kind: "rect", look: "changed", ...area, radius: 4 });
    const room = width - 2 * PAD;
    const name = fitted(slot.name, room - Math.min(room / 2, (columns(slot.text) + 1) * MONO));
    drawn.shapes.push(label(slot.introduced ? "introduced" : "name", PAD, area.y + 14, name));
    if (slot.to !== undefined && isDrawn(slot, context)) {
      addPort(drawn, { x: width - 10, y: area.y + ROW / 2, to: slot.to, way: "right" });
    } else {
      const text = fitted(slot.text, room - (columns(name) + 1) * MONO);
      drawn.shapes.push(label(slot.to === undefined ? "value" : "more", width - PAD, area.y + 14, text, "end"));
    }
    const words = slotInWords(slot, context.things);
    drawn.spots.push({ ...area, label: words, to: slot.to, source: slot.source, action: action(slot, context) });
  }
  if (more) addMore(drawn, more, { x: 0, y: height - ROW - 4, width, height: ROW });
  drawn.ports.push(...thing.captured.map((to): Port => ({ x: width, y: ROW / 2 + 1, to, way: "right", scope: true })));
  return drawn;
}

/** A pair, a vector, a box or a record. */
function cells(thing: Thing, context: Context): GlyphWithPorts {
  const { id, kind, slots } = thing;
  const [, rest] = kind === "pair" ? slots : [];
  // The rest of a list that is cut stands after the pair, where it would be.
  const cutRest = rest?.to !== undefined && !isDrawn(rest, context) ? rest : undefined;
  const texts = slots.map((slot) => (slot === cutRest ? "" : fitted(slot.text, slot.to === undefined ? 110 : 150)));
  const widths = texts.map((text) => Math.max(26, Math.ceil(columns(text) * MONO) + 10));
  const caption = thing.title === "pair" ? id : fitted(nameOf(thing), 200, SANS);
  const more = cutRest?.text ?? thing.more;
  const end = widths.reduce((sum, width) => sum + width, 0);
  const moreWidth = more ? more.length * SANS + 2 * PAD : 0;
  const lead = cutRest ? 16 : 0;
  const width = Math.max(end + lead + moreWidth, caption.length * SANS);
  const drawn = start(thing, width, CAPTION + CELL, CAPTION + CELL / 2, CAPTION);
  drawn.shapes.push(label("mark", 0, 10, caption));
  let x = 0;
  for (const [index, slot] of slots.entries()) {
    const area = { x, y: CAPTION, width: widths[index] ?? 0, height: CELL };
    const middle = x + area.width / 2;
    const look = context.changed.has(id) || context.changed.has(slotKey(id, index)) ? "changed" : "cell";
    drawn.shapes.push({ kind: "rect", look, ...area, radius: 0 });
    if (slot === cutRest) {
      drawn.shapes.push({ kind: "dot", look: "dot", x: middle, y: drawn.entry });
      drawn.shapes.push({ kind: "arrow", look: "arrow", path: `M${middle} ${drawn.entry}H${end + lead + 4}` });
    } else if (slot.to !== undefined && isDrawn(slot, context)) {
      const isLast = index === slots.length - 1 && !more;
      addPort(drawn, { x: middle, y: drawn.entry, to: slot.to, way: isLast ? "right" : "down" });
    } else {
      drawn.shapes.push(
        label(slot.to === undefined ? "value" : "more", middle, CAPTION + 16, texts[index] ?? "", "middle"),
      );
    }
    const words = slotInWords(slot, context.things);
    drawn.spots.push({
      ...area,
      label: words,
      to: slot.to,
      action: slot === cutRest ? undefined : action(slot, context),
    });
    x += area.width;
  }
  if (more) addMore(drawn, more, { x: end + lead, y: CAPTION, width: moreWidth, height: CELL }, cutRest?.to);
  // The rest of a list is placed first, and then the elements from the right, so that their arrows do not cross.
  drawn.ports.reverse();
  return drawn;
}

function pill(thing: Thing, context: Context): GlyphWithPorts {
  const { id, captured, more } = thing;
  const code = fitted(thing.title, 170);
  const left = 10 + id.length * SANS + 6;
  const width = left + columns(code) * MONO + 10 + captured.length * 10;
  const drawn = start(thing, width, CELL + (more ? ROW : 0), CELL / 2);
  const look = context.changed.has(id) ? "new" : "cell";
  drawn.shapes.push({ kind: "rect", look, x: 0, y: 0, width, height: CELL, radius: CELL / 2 });
  drawn.shapes.push(label("mark", 10, 16, id), label("name", left, 16, code));
  for (const [index, to] of captured.toReversed().entries())
    addPort(drawn, { x: width - 11 - 10 * index, y: CELL / 2, to, way: index === 0 ? "right" : "down" });
  if (more) addMore(drawn, more, { x: 0, y: CELL, width, height: ROW });
  return drawn;
}

export function draw(thing: Thing, context: Context): GlyphWithPorts {
  if (thing.kind === "closure") return pill(thing, context);
  return ["pair", "vector", "box", "record"].includes(thing.kind) ? cells(thing, context) : sheet(thing, context);
}

/** The gap in a deep stack. */
export function gap(text: string): GlyphWithPorts {
  const area = { x: 0, y: 0, width: STACK_WIDTH, height: ROW - 4 };
  const drawn: GlyphWithPorts = { ...area, id: "stack", entry: 0, top: 0, shapes: [], spots: [], ports: [] };
  addMore(drawn, text, area);
  return drawn;
}
