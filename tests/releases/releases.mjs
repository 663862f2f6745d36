// What each release had. Only that is looked at, since results may gain fields and lists may grow at their ends.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

/**
 * A release is held to its results for the programs in its files of `cases`. `summary` names the fields of a run's summary, less
 * the error, whose message may be reworded. `isCorrected` says where the release gave a wrong form, which may therefore change.
 */
export const RELEASES = [
  {
    number: 1,
    cases: ["published", "programs"],
    lists: ["FORMS", "MACHINES", "RULE_SETS", "TOKEN_KINDS"],
    summary: "status answer output steps events maxStack maxRegions maxMemory",
    // `asm` was wrong for a function that captures a local variable.
    isCorrected: (form, source) => form === "asm" && /lambda|λ|\(let [^([]|\(define .*\(define|fix|rec /s.test(source),
    hasGraphs: false,
    hasExercises: false,
  },
  {
    number: 2,
    cases: ["published", "programs", "continuations", "courses", "lowering"],
    lists: ["FORMS", "MACHINES", "RULE_SETS", "TOKEN_KINDS", "DIALECTS", "TASKS"],
    summary: "status answer output steps events maxStack maxRegions maxMemory values",
    // `rco` strayed from Siek's pass on assignments and loops.
    isCorrected: (form, source) => form === "rco" && /set!|while/.test(source),
    hasGraphs: true,
    hasExercises: true,
  },
];

export const snapshotOf = ({ number }) => new URL(`release-${number}.json`, import.meta.url);
export const digest = (value) => createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 8);
export const namesIn = (list) => list.map((entry) => entry.name ?? entry);

/** The programs of a release's cases in this folder, each under its digest. */
export function programs({ cases }, folder) {
  const files = cases.map((name) => readFileSync(new URL(`${name}.json`, folder), "utf8"));
  return new Map(files.flatMap((text) => JSON.parse(text)).map(({ source }) => [digest(source), source]));
}
