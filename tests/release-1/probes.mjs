// What is asked of a build in order to compare it with release 1. Only what release 1 had is looked at, since results may
// gain fields and lists may grow at their ends.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export const SNAPSHOT = new URL("snapshot.json", import.meta.url);
export const LISTS = ["FORMS", "MACHINES", "RULE_SETS", "TOKEN_KINDS"];

export const digest = (value) => createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 8);
export const namesIn = (list) => list.map((entry) => entry.name ?? entry);

/** The programs of these files of cases, each under its digest. */
export function programs(cases) {
  const files = ["published", "programs"].map((name) => readFileSync(new URL(`${name}.json`, cases), "utf8"));
  return new Map(files.flatMap((text) => JSON.parse(text)).map(({ source }) => [digest(source), source]));
}

const pick = (object, fields) => fields.split(" ").map((field) => object[field]);

// Cells of one name may be numbered anew.
const unnumbered = (text) => text.replace(/#\d+/g, "");

function freeing(handle, use) {
  try {
    return use(handle);
  } finally {
    handle.free();
  }
}

/** Messages may be reworded, so the error is left out. */
function ofTrace(trace) {
  const summary = trace.summary();
  const states = [0.2, 0.5, 0.9].map((share) => {
    const state = trace.state(Math.floor(share * summary.steps), { width: 1000, frames: 3 });
    const frames = state.frames.map(({ text }) => unnumbered(text).slice(0, 20));
    return [pick(state, "rule events stackDepth source"), unnumbered(state.control.text), frames];
  });
  return [pick(summary, "status answer output steps events maxStack maxRegions maxMemory"), states];
}

/** Links store a derivation as the index of each pick. */
function ofRewriting(term) {
  const texts = [];
  while (texts.length < 4 && term.redexes().length > 0) {
    term.step((7 * texts.length + 1) % term.redexes().length);
    texts.push(term.text);
  }
  return texts;
}

/** Each group of probes for a program, by the names in release 1's lists. A probe is a function of the package. */
export function probes(source, { FORMS, MACHINES, RULE_SETS }) {
  // Release 1's `asm` was wrong for a function that captures a local variable.
  const hasClosures = /lambda|λ|\(let [^([]|\(define .*\(define|fix|rec /s.test(source);
  const printing = (form, names) => (anf) => {
    const { listing, size } = anf.show(source, { form, names });
    return [listing.text, size];
  };
  const forms = FORMS.filter((form) => form !== "asm" || !hasClosures);
  return {
    parse: [(anf) => pick(anf.parse(source), "language text grammars")],
    forms: forms.flatMap((form) => [printing(form, "needed"), printing(form, "all")]),
    runs: MACHINES.map((machine) => (anf) => freeing(anf.run(source, { machine, fuel: 100_000 }), ofTrace)),
    rewritings: RULE_SETS.map((rules) => (anf) => freeing(anf.rewrite(source, { rules }), ofRewriting)),
  };
}
