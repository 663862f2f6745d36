// The programs in local storage. Each has a key of its own, so that tabs never write over a common list.
import { readStored, removeStored, type StorageFailure, storedKeys, writeStored } from "./storage.js";

const PROGRAM = "program.";
/** Version 1.0 kept one program here, with its layout under "layout". It is read in place, since a copy of that version may share the origin. */
const SINGLE = "source";

export interface KeptProgram {
  key: string;
  source: string;
  layout: string;
  /** When it was last edited, in milliseconds since 1970; 0 if that is not known. */
  time: number;
}

export function newKey(): string {
  return PROGRAM + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export const isWritable = (key: string): boolean => key !== SINGLE;

export function readKept(key: string): KeptProgram | undefined {
  if (key === SINGLE) {
    const source = readStored(SINGLE);
    return source ? { key, source, layout: readStored("layout") ?? "", time: 0 } : undefined;
  }
  if (!key.startsWith(PROGRAM)) return undefined;
  try {
    const { source, layout, time }: Record<string, unknown> = JSON.parse(readStored(key) ?? "{}");
    return typeof source === "string"
      ? { key, source, layout: String(layout), time: new Date(Number(time)).getTime() || 0 }
      : undefined;
  } catch {
    return undefined;
  }
}

export function writeKept({ key, ...program }: KeptProgram): StorageFailure | undefined {
  if (key !== SINGLE) return writeStored(key, JSON.stringify(program));
  return writeStored(SINGLE, program.source) ?? writeStored("layout", program.layout);
}

/** Each text once, the latest first. */
export function keptPrograms(): KeptProgram[] {
  const seen = new Set<string>();
  return everyKept().filter(({ source }) => !seen.has(source) && seen.add(source));
}

/** Removes every copy of a text. */
export function removeKept(text: string): void {
  for (const { key, source } of everyKept()) if (source === text) removeStored(key);
}

function everyKept(): KeptProgram[] {
  return (storedKeys() ?? []).flatMap((key) => readKept(key) ?? []).sort((a, b) => b.time - a.time);
}
