import { deflateSync } from "node:zlib";

/** A link with any payload, packed as docs/links.md says, without the code under test. */
export function forge(payload: string | Uint8Array, options = {}) {
  return `#v1=${deflateSync(payload, options).toString("base64url")}`;
}
