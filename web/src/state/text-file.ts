import { DIALECTS, type Dialect } from "../api/generated.js";

/** The engine takes 1 MiB of UTF-8; as UTF-16 with CRLF that is at most four times as much. */
const LARGEST_FILE = 4 * 2 ** 20;

export function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, the zero bytes of the brackets and spaces give the order away.
  const zeros = (parity: number) => bytes.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  // Most programs are mostly ASCII. A stray zero does not make a file UTF-16.
  if (Math.max(even, odd) <= bytes.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Reads UTF-8, UTF-16 or Windows-1252. Throws an `Error` with a message for the user. */
export async function readProgram(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large: a program may be up to 1 MiB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = decode(bytes);
  if (text.includes("\0") || text.includes("\ufffd\ufffd")) throw new Error(`${file.name} is not a text file.`);
  return withPlainLineEnds(text);
}

/** A view has no file name, so it keeps what the extension decides. A text that names its own language needs nothing. */
export function dialectOfFile(name: string, text: string): Dialect | undefined {
  if (/^\s*#(lang|reader)\b/m.test(text)) return undefined;
  return DIALECTS.find(({ extensions }) => extensions.some((known) => name.toLowerCase().endsWith(`.${known}`)))?.name;
}
