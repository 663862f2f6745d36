import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { decodeFragment, encodeFragment, LinkError } from "../../web/src/link/link.js";
import { forge } from "./forge.js";

// Add to this file, and never change what is in it: people hold these links.
const stored = JSON.parse(readFileSync(new URL("v1-links.json", import.meta.url), "utf8"));
const ofRelease2 = JSON.parse(readFileSync(new URL("../browser/release-2/shared.json", import.meta.url), "utf8"));
// A link that says nothing of input has none.
const kept = [...stored, ...ofRelease2].map((one) => ({ ...one, view: { input: "", ...one.view } }));
const plain = kept[0];
const MiB = 2 ** 20;

function refusal(hash) {
  try {
    decodeFragment(hash);
  } catch (error) {
    expect(error).toBeInstanceOf(LinkError);
    return error.message;
  }
  return "opened";
}

for (const { name, link, view } of kept) {
  test(`a kept link opens: ${name}`, () => {
    expect(decodeFragment(link)).toEqual(view);
    expect(decodeFragment(encodeFragment(view))).toEqual(view);
  });
}

test("a link is zlib around a line of settings and the program", () => {
  const link = encodeFragment({ ...plain.view, position: 4 });
  expect(link).toMatch(/^#v1=[\w-]+$/);
  expect(inflateSync(Buffer.from(link.slice(4), "base64url")).toString()).toBe(`{"position":4}\n${plain.view.source}`);
});

test("a link carries a picture, a mark and the height of the rows, and refuses odd ones", () => {
  const columns = [{ ...plain.view.columns[0], show: "memory", open: ["#3", "stack"] }];
  const view = { ...plain.view, columns, mark: { start: 1, end: 4 }, split: 0.3 };
  expect(decodeFragment(encodeFragment(view))).toEqual(view);
  for (const odd of ['"split":1', '"mark":[1]', '"columns":[{"machine":"ck","form":"core","open":[1]}]'])
    expect(refusal(forge(`{${odd}}\n1`))).toContain("is not valid");
});

test("a pane's graph and φs may be spelled out as off, and odd ones are refused", () => {
  const withPane = (fields) => forge(`{"panes":[{"form":"ssa",${fields}}]}\n1`);
  expect(decodeFragment(withPane('"phi":false,"live":false')).panes).toEqual([{ ...plain.view.panes[0], form: "ssa" }]);
  for (const odd of ['"phi":1', '"live":"yes"', '"function":3', '"show":true'])
    expect(refusal(withPane(odd))).toContain("is not valid");
  expect(refusal(withPane('"show":"tree"'))).toContain("A newer one may");
});

test("an exercise has defaults of its own, and odd ones are refused", () => {
  const exercise = { kind: "convert", task: "anf", hints: true, solution: true };
  expect(decodeFragment(forge('{"exercise":{"zoom":1}}\n1')).exercise).toEqual(exercise);
  const link = encodeFragment({ ...plain.view, source: "1", exercise });
  expect(inflateSync(Buffer.from(link.slice(4), "base64url")).toString()).toBe('{"exercise":{}}\n1');
  for (const odd of ['"anf"', "null", '{"level":4}', '{"seed":-1}', '{"answer":1}', '{"hints":"no"}'])
    expect(refusal(forge(`{"exercise":${odd}}\n1`))).toContain("is not valid");
  expect(refusal(forge('{"exercise":{"kind":"prove"}}\n1'))).toContain("A newer one may");
});

test("an empty fragment is no link", () => {
  expect([decodeFragment(""), decodeFragment("#")]).toEqual([undefined, undefined]);
});

test("unknown fields are ignored", () => {
  expect(decodeFragment(forge(`{"zoom":2,"__proto__":{"graph":true}}\n${plain.view.source}`))).toEqual(plain.view);
});

test("minus zero is zero", () => {
  expect(decodeFragment(forge('{"position":-0}\n1')).position).toBe(0);
});

test("a link survives mail and punctuation", () => {
  const [head, tail] = [plain.link.slice(0, 20), plain.link.slice(20)];
  for (const link of [
    `${head}%0D%0A${tail}`,
    `${head}%20${tail}).`,
    `${plain.link}%3E`,
    plain.link.replace("=", "%3D"),
  ]) {
    expect(decodeFragment(link)).toEqual(plain.view);
  }
});

/** Links of many lengths and endings, with their programs. */
const samples = Array.from({ length: 3000 }, (_, n) => `(+ ${n * 7919} ${"x".repeat(n % 7)})`).map((source) => ({
  source,
  link: forge(`{}\n${source}`),
}));

test("a link opens without the _ or - that it ended in", () => {
  const losers = samples.filter(({ link }) => /[_-]$/.test(link));
  expect(new Set(losers.map(({ link }) => link.at(-1)))).toEqual(new Set("_-"));
  for (const { source, link } of losers) {
    for (const after of ["", ")."]) expect(decodeFragment(link.replace(/[_-]+$/, after)).source).toBe(source);
  }
});

test("a link opens whatever follows it", () => {
  for (const after of [
    "。",
    "”",
    "**",
    "`",
    "/",
    "&fbclid=x",
    "?utm_source=a&b=c",
    "_",
    "__",
    "--",
    "'s",
    " and so on",
    "%",
    "#top",
  ]) {
    for (const { source, link } of samples.slice(0, 30)) {
      expect(decodeFragment(new URL(`http://localhost/${link}${after}`).hash).source).toBe(source);
    }
  }
});

test("a link opens with its _ and - escaped", () => {
  const { source, link } = samples.find((sample) => /_.*-|-.*_/.test(sample.link));
  expect(decodeFragment(link.replace(/[_-]/g, "\\$&")).source).toBe(source);
  expect(decodeFragment(link.replaceAll("_", "%5f").replaceAll("-", "%2D")).source).toBe(source);
});

test("a #src= link loses tracking parameters and nothing else", () => {
  expect(decodeFragment("#src=(f%20a&b=1)&fbclid=Iw-1&utm_medium=mail").source).toBe("(f a&b=1)");
  expect(decodeFragment("#theme=dark&readonly&src=a&b").source).toBe("a&b");
});

test("a link cut anywhere says so", () => {
  for (let end = 2; end < kept[1].link.length; end++) expect(refusal(kept[1].link.slice(0, end))).toContain("damaged");
});

test("one changed character never opens another view", () => {
  const { link, view } = kept[1];
  for (let at = 4; at < link.length; at++) {
    const changed = link.slice(0, at) + (link[at] === "Q" ? "x" : "Q") + link.slice(at + 1);
    if (refusal(changed) === "opened") expect(decodeFragment(changed)).toEqual(view);
  }
});

for (const [name, hash, message] of [
  ["another fragment", "#section-2", "damaged"],
  ["a later format", "#v2=abc", "newer playground"],
  ["a stray percent sign", "#src=100%", "%25"],
  ["no program", forge("{}"), "no program"],
  ["bad JSON", forge("{\n1"), "not JSON"],
  ["bad UTF-8", forge(Buffer.from("{}\n\xff", "latin1")), "not UTF-8"],
  ["settings that are no object", forge("null\n1"), "settings"],
  ["deeply nested settings", forge(`{"path":${"[".repeat(200_000)}${"]".repeat(200_000)}}\n1`), "damaged"],
  ["an unknown form", forge('{"panes":[{"form":"nonesuch"}]}\n1'), "“nonesuch”"],
  ["a pane without a form", forge('{"panes":[{}]}\n1'), "form"],
  ["a negative position", forge('{"position":-1}\n1'), "position"],
  ["endless fuel", forge('{"fuel":1e999}\n1'), "fuel"],
  ["no width", forge('{"editorWeight":0}\n1'), "weight"],
  ["too many panes", forge(`${JSON.stringify({ panes: Array(65).fill({ form: "anf" }) })}\n1`), "panes"],
]) {
  test(`refused: ${name}`, () => expect(refusal(hash)).toContain(message));
}

test("the limit is 1 MiB of UTF-8, exactly", () => {
  const full = "λ".repeat(MiB / 2);
  for (const link of [(source) => forge(`{}\n${source}`), (source) => `#src=${encodeURIComponent(source)}`]) {
    expect(decodeFragment(link(full)).source === full).toBe(true);
    expect(refusal(link(`${full}1`))).toContain("too large");
  }
});

test("a program that hardly compresses still makes a link", () => {
  let seed = 1;
  const next = () => {
    seed = (seed * 48271) % 2147483647;
    return 33 + (seed % 94);
  };
  const source = Buffer.from(Array.from({ length: MiB }, next)).toString();
  expect(decodeFragment(encodeFragment({ ...plain.view, source })).source === source).toBe(true);
});

test("unpacking stops at the limit", () => {
  // The end is missing, so a decoder that read on to it would say "damaged".
  expect(refusal(forge(Buffer.alloc(64 * MiB)).slice(0, 40_004))).toContain("too large");
});
