// A pass may move a free variable to the head of a list, where its name could be taken for syntax.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as anf from "anf-playground";

await anf.init();

const SYNTAX = ["left_out.rs", "expand/members.rs", "sugar/mod.rs", "sugar/rules.scm"];
const files = ["docs/language.md", ...SYNTAX.map((file) => `crate/src/syntax/${file}`)];
const text = files.map((file) => readFileSync(new URL(`../../${file}`, import.meta.url), "utf8"));
const words = new Set(text.join(" ").match(/[^\s()[\]"'`,;\\|]+/g));

function isFree(word) {
  try {
    return anf.parse(`(list ${word})`).notes.some(({ code }) => code === "free-variable");
  } catch {
    return false;
  }
}

test("a free variable in the operator's place is read back as one, whatever its name", () => {
  const free = [...words].filter(isFree);
  for (const word of ["match*", "while", "time", "for", "use-modules"]) assert.ok(free.includes(word), word);
  for (const word of free) {
    const form = anf.normalize(`((begin 0 ${word}) 1 2)`, { form: "anf" }).text;
    assert.equal(anf.normalize(form, { form: "anf" }).text, form);
  }
});
