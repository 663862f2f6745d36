// Holds the page on the library to the engine, in both directions.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as anf from "anf-playground";
import { checkCase } from "./check.mjs";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const captured = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);

const [page] = read("docs/library.md").split("## Differences from Racket");
const listed = new Set(captured(page.match(/^\|.*/gm).join("\n"), /`([^`]+)`/g));

test("each name on the page is defined", () => {
  for (const name of listed) {
    const unbound = anf.parse(`(list ${name})`).notes.filter(({ code }) => code === "free-variable");
    assert.deepEqual(unbound, [], name);
  }
});

test("each primitive and library function is on the page", () => {
  const files = ["lists", "vectors", "strings", "numbers", "hashes", "functions", "student"];
  const names = [
    ...captured(read("crate/src/lang/primitive/table.rs"), /"(.+)"/g),
    ...files.flatMap((file) => captured(read(`crate/src/library/${file}.scm`), /^\(define \(([^\s)]+)/gm)),
  ];
  const describedInWords = /^c[ad]+r$|^\$|^htdp-|\/(n|key)$/;
  const helpers = ["catch-errors!", "rows-of", "string-pieces", "hash-set-all", "curry-with", "letter->char"];
  assert.deepEqual(
    names.filter((name) => !listed.has(name) && !describedInWords.test(name) && !helpers.includes(name)),
    [],
  );
});

test("the grammars judge the user's code, and never the library's", () => {
  const misfits = (source) => anf.parse(source).misfits.map(({ reason }) => reason.message);
  assert.deepEqual(
    [...listed].flatMap((name) => misfits(`(list ${name})`)),
    [],
  );
  assert.deepEqual(misfits("(map add1 (list 1))"), Array(3).fill("the operand `(list 1)` has no name"));
  assert.deepEqual(misfits("(define (map f) (f (f 1)))"), Array(3).fill("the operand `(f 1)` has no name"));
});

test("no name on the page is said to be left out", () => {
  const leftOut = read("crate/src/library/left_out.txt").split(/\s+/);
  assert.deepEqual(
    leftOut.filter((name) => listed.has(name)),
    [],
  );
});

test("the example on the page has the answer given", () => {
  const [, source, answer] = page.match(/```scheme\n(.*?)\n;; answer: ([^\n]*)/s);
  checkCase({ call: "program", source, expect: { answer } });
});
