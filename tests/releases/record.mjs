// usage: node tests/releases/record.mjs NUMBER CHECKOUT      (a built checkout of that release)
// Writes the release's snapshot. That is needed for a new release or when the probes change, and never to make a test pass.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { exerciseFields } from "./exercises.mjs";
import { probes } from "./probes.mjs";
import { digest, namesIn, programs, RELEASES, snapshotOf } from "./releases.mjs";

const [number, folder] = process.argv.slice(2);
const release = RELEASES.find((each) => each.number === Number(number));
if (!release || !folder) throw new Error("Give the number of a release in releases.mjs, and a built checkout of it.");

const checkout = pathToFileURL(`${folder}/`);
const anf = await import(new URL("build/lib/api/index.js", checkout));
await anf.init();

/** The digest of the results, and then the index of each probe that the release refused, which a later one may answer. */
function record(group) {
  const refused = [];
  const results = group.flatMap((probe, index) => {
    try {
      return [probe(anf)];
    } catch (error) {
      if (typeof error.code !== "string") throw error;
      refused.push(index);
      return [];
    }
  });
  return [digest(results), ...refused].join(" ");
}

const lists = Object.fromEntries(release.lists.map((list) => [list, namesIn(anf[list])]));
const results = [...programs(release, new URL("tests/cases/", checkout))].map(([key, source]) => [
  key,
  Object.values(probes(source, release, lists))
    .map(record)
    .join(", "),
]);
const snapshot = {
  exports: Object.fromEntries(Object.entries(anf).map(([name, value]) => [name, typeof value])),
  lists,
  ...(release.hasExercises && { exercises: exerciseFields(anf) }),
  results: Object.fromEntries(results),
};
writeFileSync(snapshotOf(release), `${JSON.stringify(snapshot, null, 2)}\n`);
