import { Unzlib, zlibSync } from "fflate";
import { fromBase64 } from "../text/base64.js";
import { damaged, tooLarge } from "./error.js";

/** Deflate expands at most 1,032-fold, so a slice overshoots the limit by about 1 MiB at most. */
const SLICE = 1024;
const CUT = "it was cut short or changed";
/** How far before the end of a text its checksum is looked for, in bytes. */
const LONGEST_TRAILER = 120;

/** Compresses bytes into URL-safe text. */
export function pack(bytes: Uint8Array): string {
  return toBase64Url(zlibSync(bytes));
}

/**
 * The inverse of `pack`. It stops as soon as the result passes `limit` bytes.
 * The text may run on, or lack a final `_` or `-`, which Markdown takes for punctuation.
 */
export function unpack(text: string, limit: number): Uint8Array {
  if (text.length > 2 * limit) throw tooLarge();
  // The filling stands in for a lost end, so that all of the stream comes before the last four bytes.
  const filled = text.padEnd(4 * Math.ceil(text.length / 4) + 8, "_");
  const packed = fromBase64(filled.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = inflate(packed, limit);
  // fflate does not look at the checksum, and without it a changed character could change the program.
  if (!hasChecksum(text, packed, adler32(bytes))) throw damaged(CUT);
  return bytes;
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Whether the text spells the checksum near its end. `packed` is what the text decodes to. */
function hasChecksum(text: string, packed: Uint8Array, checksum: number): boolean {
  const sum = [24, 16, 8, 0].map((shift) => (checksum >>> shift) & 0xff);
  for (let at = Math.max(0, packed.length - LONGEST_TRAILER); at + sum.length <= packed.length; at++) {
    const group = Math.floor(at / 3);
    const wanted = toBase64Url(Uint8Array.of(...packed.subarray(3 * group, at), ...sum));
    const found = text.slice(4 * group, 4 * group + wanted.length);
    if (wanted.startsWith(found) && /^[_-]*$/.test(wanted.slice(found.length))) return true;
  }
  return false;
}

function inflate(packed: Uint8Array, limit: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length && size <= limit; at += SLICE) {
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
    }
  } catch {
    throw damaged(CUT);
  }
  if (size > limit) throw tooLarge();
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (const byte of bytes) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}
