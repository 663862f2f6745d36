import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { constants, inflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { decodeFragment, encodeFragment, LinkError } from "../../web/src/link/link.js";
import { forge } from "./forge.js";

// A short seeded run by default; `just fuzz-links` makes it long and random.
const seconds = Number(process.env.ANF_FUZZ_SECONDS ?? 0);
let seed = seconds ? 1 + (Date.now() % 2147483646) : 1;

const below = (bound) => {
  seed = (seed * 48271) % 2147483647;
  return seed % bound;
};
const pick = (choices) => choices[below(choices.length)];

const links = JSON.parse(readFileSync(new URL("v1-links.json", import.meta.url), "utf8")).map(({ link }) => link);
const packed = (link) => Buffer.from(link.slice(4), "base64url");
const streams = links.filter((link) => link.startsWith("#v1=")).map(packed);
const payloads = streams.map((stream) => inflateSync(stream));
const VALUES = [
  "null",
  "-0",
  "-1",
  "0.5",
  "1e999",
  "1e-320",
  "9007199254740992",
  '""',
  '"asm"',
  "[]",
  "[{}]",
  "{}",
  "true",
];

function mutate(original) {
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(bytes.length + 1);
    const from = below(bytes.length + 1);
    const noise = Buffer.from(Array.from({ length: below(4) }, () => below(256)));
    const insert = pick([noise, bytes.subarray(from, from + below(40)), Buffer.from([bytes[at] ^ (1 << below(8))])]);
    bytes = Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + pick([0, 1, 1, below(30)]))]);
  }
  return bytes;
}

const strategy = () => ({ level: below(10), strategy: pick([0, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY]) });
const repacked = (payload) => packed(forge(payload, strategy()));
const otherValues = (text) => text.replace(/(?<=":)(?:"[^"]*"|[\w.]+)/g, (value) => (below(8) ? value : pick(VALUES)));

/** Each damages one layer: the text, the compressed stream, the payload, or the settings' values. */
const LAYERS = [
  () => mutate(pick(links)).toString(),
  () => `#v1=${mutate(repacked(pick(payloads))).toString("base64url")}`,
  () => forge(mutate(pick(payloads)), strategy()),
  () => forge(otherValues(pick(payloads).toString())),
];

/** Whether the link opens. Throws if it fails with another error, or opens as something that it does not hold. */
function opens(link) {
  let view: ReturnType<typeof decodeFragment>;
  try {
    view = decodeFragment(link);
  } catch (error) {
    if (error instanceof LinkError) return false;
    throw new Error(`${error} for ${JSON.stringify(link)}`);
  }
  if (!view) return false;
  const again = decodeFragment(encodeFragment(view));
  if (!isDeepStrictEqual(again, view)) throw new Error(`Not the same when shared again: ${link}`);
  return true;
}

test("any fragment opens or is refused with a message", () => {
  test.setTimeout(0);
  const end = Date.now() + seconds * 1000;
  let [tried, opened] = [0, 0];
  for (; seconds ? Date.now() < end : tried < 4000; tried++) opened += Number(opens(pick(LAYERS)()));
  if (seconds) console.log(`${tried} fragments, of which ${opened} opened`);
  expect(opened).toBeGreaterThan(tried / 100);
  expect(opened).toBeLessThan(tried / 2);
});
