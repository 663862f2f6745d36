import { Unzlib, zlibSync } from "fflate";
import { fromBase64 } from "./base64.js";
import { damaged, tooLarge } from "./error.js";

/** Deflate expands at most 1,032-fold, so a slice overshoots the limit by about 1 MiB at most. */
const SLICE = 1024;
const CUT = "it was cut short or changed";

/** Compresses bytes into URL-safe text. */
export function pack(bytes: Uint8Array): string {
  const binary = Array.from(zlibSync(bytes), (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The inverse of `pack`. It stops as soon as the result passes `limit` bytes. */
export function unpack(text: string, limit: number): Uint8Array {
  if (text.length > 2 * limit) throw tooLarge();
  const packed = fromBase64Url(text);
  const bytes = inflate(packed, limit);
  // fflate does not look at the checksum, and without it a changed character could change the program.
  if (packed.length < 6 || new DataView(packed.buffer).getUint32(packed.length - 4) !== adler32(bytes)) {
    throw damaged(CUT);
  }
  return bytes;
}

function fromBase64Url(text: string): Uint8Array {
  if (/[^\w-]/.test(text) || text.length % 4 === 1) throw damaged(CUT);
  return fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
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
