import type { View } from "../state/view.js";
import { damaged, LinkError, tooLarge } from "./error.js";
import { pack, unpack } from "./packing.js";
import { readSettings, writeSettings } from "./v1.js";

export { LinkError };

const SOURCE_LIMIT = 2 ** 20;
/** Room for the largest program and as much again of settings. */
const PAYLOAD_LIMIT = 2 * SOURCE_LIMIT;

/** The fragment, with its `#`, that opens this view. */
export function encodeFragment(view: View): string {
  return `#v1=${pack(new TextEncoder().encode(`${JSON.stringify(writeSettings(view))}\n${view.source}`))}`;
}

/** The view that a fragment holds; undefined if it is empty. Throws `LinkError` if it cannot be opened. */
export function decodeFragment(hash: string): View | undefined {
  const fragment = hash.replace(/^#/, "");
  if (fragment === "") return undefined;
  const [prefix = "", key] = /^(src|v\d{1,4})(?:=|%3D)/i.exec(fragment) ?? [];
  const body = fragment.slice(prefix.length);
  if (key === "v1") return readVersion1(body);
  if (key === "src") return readSettings({}, withinLimit(percentDecode(body)));
  if (key?.startsWith("v")) throw new LinkError(`This link has format ${key}, which needs a newer playground.`);
  throw damaged("it should go on with “#v1=” or “#src=”");
}

function readVersion1(body: string): View {
  // Mail wraps long lines, and a link at the end of a sentence takes its punctuation along.
  const text = body.replace(/\s|%(?:20|0A|0D)/gi, "").replace(/(?:[=.,;:!?)\]>'"]|%3[DE]|%22){1,8}$/i, "");
  const payload = utf8(unpack(text, PAYLOAD_LIMIT));
  const lineEnd = payload.indexOf("\n");
  if (lineEnd < 0) throw damaged("it holds no program");
  return readSettings(json(payload.slice(0, lineEnd)), withinLimit(payload.slice(lineEnd + 1)));
}

function withinLimit(source: string): string {
  if (source.length > SOURCE_LIMIT || new TextEncoder().encode(source).length > SOURCE_LIMIT) throw tooLarge();
  return source;
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new LinkError("This link is damaged: after “#src=”, each % must start a UTF-8 escape. Write %25 for a %.");
  }
}

function utf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw damaged("its text is not UTF-8");
  }
}

function json(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged("its settings are not JSON");
  }
}
