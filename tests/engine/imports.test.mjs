// The crate's files import each other one way only. Biome checks the same of the TypeScript.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

const ROOT = new URL("../../crate/src/", import.meta.url);

/** `a::{b, c::{d, e as f}}` as the paths `a::b`, `a::c::d` and `a::c::e`. */
function paths(tree) {
  const group = /([\w:]*)\{([^{}]*)\}/;
  let text = tree.replace(/\s+as\s+\w+|\s/g, "");
  while (group.test(text)) {
    text = text.replace(group, (_, stem, names) => names.replace(/[^,]+/g, (name) => stem + name));
  }
  return text.split(",").flatMap((path) => (path ? [path.replace(/::self$/, "").split("::")] : []));
}

/** Each module by its path, with what it imports and what it only hands on. */
function read(sources) {
  const modules = new Map();
  for (const [file, whole] of sources) {
    const path = file.replace(/(^|\/)(mod|lib|main)\.rs$|\.rs$/, "").replace(/^bin\/anf/, "bin");
    const code = whole.split("#[cfg(test)]\nmod tests")[0].replace(/\/\/.*/g, "");
    const [imports, exports] = [[], []];
    const rest = code.replace(/^\s*(pub(?:\(\w+\))? )?use ([^;]+);/gm, (_, visible, tree) => {
      (visible ? exports : imports).push(...paths(tree));
      return "";
    });
    imports.push(...[...rest.matchAll(/(?<![$\w:])(?:crate|super)(?:::\w+)+/g)].map(([path]) => path.split("::")));
    modules.set(path, { imports, exports });
  }
  return modules;
}

/** The module that defines what a path names, unless that is another crate. */
function definer(modules, from, [first, ...rest]) {
  const child = (module, name) => (module ? `${module}/${name}` : name);
  const parent = (module) => module.replace(/\/?[^/]*$/, "");
  const root = /^bin\b/.test(from) ? "bin" : "";
  let here = { crate: root, super: parent(from), self: from }[first] ?? child(from, first);
  if (!modules.has(here)) return undefined;
  for (const name of rest) {
    if (name === "super") here = parent(here);
    else if (modules.has(child(here, name))) here = child(here, name);
    else {
      const handedOn = modules.get(here).exports.find((path) => path.at(-1) === name);
      return handedOn ? definer(modules, here, handedOn) : here;
    }
  }
  return here;
}

function circles(sources) {
  const [modules, found, done] = [read(sources), [], new Set()];
  const visit = (module, trail) => {
    if (trail.includes(module)) return found.push([...trail.slice(trail.indexOf(module)), module].join(" → "));
    if (done.has(module)) return;
    for (const next of new Set(modules.get(module).imports.map((path) => definer(modules, module, path)))) {
      if (next !== undefined && next !== module) visit(next, [...trail, module]);
    }
    done.add(module);
  };
  for (const module of modules.keys()) visit(module, []);
  return found;
}

test("a circle is found through a re-export", () => {
  const sources = Object.entries({
    "lib.rs": "mod a;\nmod b;",
    "a/mod.rs": "mod inner;\npub use inner::A;",
    "a/inner.rs": "use crate::{b::{self, B}};",
    "b.rs": "fn f(_: crate::a::A) {}",
  });
  assert.deepEqual(circles(sources), ["a/inner → b → a/inner"]);
});

test("no imports of the crate run in a circle", () => {
  const files = readdirSync(ROOT, { recursive: true }).filter((file) => file.endsWith(".rs"));
  assert.deepEqual(circles(files.map((file) => [file, readFileSync(new URL(file, ROOT), "utf8")])), []);
});
