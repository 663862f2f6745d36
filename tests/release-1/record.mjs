// usage: node tests/release-1/record.mjs CHECKOUT      (a built checkout of release 1)
// Writes snapshot.json. That is needed only when the probes change, and never to make a test pass.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { digest, LISTS, namesIn, probes, programs, SNAPSHOT } from "./probes.mjs";

const checkout = pathToFileURL(`${process.argv[2]}/`);
const anf = await import(new URL("build/lib/api/index.js", checkout));
await anf.init();

/** The digest of the results, and then the index of each probe that release 1 refused, which a later one may answer. */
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

const lists = Object.fromEntries(LISTS.map((list) => [list, namesIn(anf[list])]));
const exports = Object.fromEntries(Object.entries(anf).map(([name, value]) => [name, typeof value]));
const results = [...programs(new URL("tests/cases/", checkout))].map(([key, source]) => [
  key,
  Object.values(probes(source, lists)).map(record).join(", "),
]);
writeFileSync(SNAPSHOT, `${JSON.stringify({ exports, lists, results: Object.fromEntries(results) }, null, 2)}\n`);
