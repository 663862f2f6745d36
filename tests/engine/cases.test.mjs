import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { checkCase } from "./check.mjs";

const folder = new URL("../cases/", import.meta.url);

for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
  describe(file, () => {
    for (const one of JSON.parse(readFileSync(new URL(file, folder), "utf8"))) {
      test(one.name ?? one.answer ?? one.source, () => checkCase(one));
    }
  });
}
