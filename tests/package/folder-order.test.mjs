// The folders of web/src import one way. Biome refuses circles of files, but does not see circles of folders.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

/** A folder may import only from those before it. "." is web/src itself. */
const ORDER = [
  ...[".", "api", "text", "styles", "worker", "state", "link", "picture", "flow"],
  ...["ui", "code", "editor", "flow", "machine", "map", "rewrite"].map((name) => `components/${name}`),
  ...["components", "components/workbench", "exercise/questions", "exercise"],
  ...["export", "figure", "share", "page", "embed"],
];

const ROOT = join(import.meta.dirname, "../../web/src");
const files = readdirSync(ROOT, { recursive: true }).filter((file) => file.endsWith(".ts"));

/** The files of web/src that a file imports: statically, lazily, or for their types alone. */
function importsOf(file) {
  const found = readFileSync(join(ROOT, file), "utf8").matchAll(/\b(?:from |import |import\()"(\.[^"]*)"/g);
  return [...found].map(([, path]) => join(dirname(file), path)).filter((path) => !path.startsWith(".."));
}

test("every folder has its place in the order", () => {
  assert.deepEqual([...new Set(files.map(dirname))].sort(), ORDER.toSorted());
});

test("no file imports from a later folder", () => {
  const rank = (file) => ORDER.indexOf(dirname(file));
  const imports = files.flatMap((file) => importsOf(file).map((target) => [file, target]));
  assert.ok(imports.length > files.length);
  assert.deepEqual(
    imports.filter(([file, target]) => rank(target) > rank(file)),
    [],
  );
});
