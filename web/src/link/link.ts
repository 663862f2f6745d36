import type { View } from "../state/view.js";
import { damaged, LinkError, tooLarge } from "./error.js";
import { pack, unpack } from "./packing.js";
import { readSettings, writeSettings } from "./v1.js";

export { LinkError };

const SOURCE_LIMIT = 2 ** 20;
/** Room for the largest program and as much again of settings. */
const PAYLOAD_LIMIT = 2 * SOURCE_LIMIT;

/** What social sites and newsletters add to an address. */
const TRACKING = /(?:[?&](?:[a-z]{1,6}clid|utm_[a-z]+)=[\w.%+-]{0,500}){1,8}$/;

/** The fragment, with its `#`, that opens this view. */
export function encodeFragment(view: View): string {
  return `#v1=${pack(new TextEncoder().encode(`${JSON.stringify(writeSettings(view))}\n${view.source}`))}`;
}

/** Parts a frame's options, as in `#theme=dark&readonly&v1=…`, from the rest. */
export function splitFragment(hash: string): { options: URLSearchParams; fragment: string } {
  const [head = "", options] = /^#?((?:(?!src=|v\d+=)[\w=-]{1,40}&){0,16})/.exec(hash) ?? [];
  return { options: new URLSearchParams(options), fragment: hash.slice(head.length) };
}

/** The view that a fragment holds; undefined if it is empty. Throws `LinkError` if it cannot be opened. */
export function decodeFragment(hash: string): View | undefined {
  const { fragment } = splitFragment(hash);
  if (fragment === "") return undefined;
  const [prefix = "", key] = /^(src|v\d{1,4})(?:=|%3D)/i.exec(fragment) ?? [];
  const body = fragment.slice(prefix.length);
  if (key === "v1") return readVersion1(body);
  if (key === "src") return readSettings({}, withinLimit(percentDecode(body.replace(TRACKING, ""))));
  if (key?.startsWith("v")) throw new LinkError(`This link has format ${key}, which needs a newer playground.`);
  throw damaged("it should go on with “#v1=” or “#src=”");
}

function readVersion1(body: string): View {
  // Mail wraps long lines, Markdown escapes `_`, and a link in a sentence takes along whatever comes next.
  const [text = ""] = body
    .replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/[\s\\]/g, "")
    .split(/[^\w-]/, 1);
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
