// What a release must say of itself: its version, and the licences of what it holds.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

const cwd = join(import.meta.dirname, "../..");
const read = (file) => readFileSync(join(cwd, file), "utf8");
const exec = (command, ...words) => execFileSync(command, words, { cwd, encoding: "utf8" }).trim();
const { version } = JSON.parse(read("package.json"));

test("the crate, the command and the changelog have the package's version", () => {
  assert.equal(/^version = "(.*)"/m.exec(read("crate/Cargo.toml"))[1], version);
  assert.equal(exec(process.execPath, "bin/anf-playground.js", "--version"), version);
  assert.equal(/^## (.*)/m.exec(read("CHANGELOG.md"))[1], version);
});

test("licenses.md gives the terms of the page's packages, its workers' and the engine's crates", () => {
  const sections = read("dist/licenses.md").split(/^## (?=.*\)$)/m);
  // The engine names the source file of each place that can panic, and so most of the crates that it holds.
  const paths = read("build/wasm/anf_bg.wasm").matchAll(/\/([\w-]+)-\d+\.\d+\.\d+\/src\//g);
  const crates = new Set([...paths].map(([, name]) => name));
  assert.ok(crates.has("dashu-int"));
  for (const name of ["lit-html", "@codemirror/view", "@dagrejs/dagre", "@dagrejs/graphlib", "serde", ...crates]) {
    const section = sections.find((text) => text.split("\n")[0].split(" ").includes(name));
    assert.match(section ?? "", /Permission is hereby granted|Redistribution and use|Apache License/, name);
  }
  assert.ok(!sections.some((text) => text.startsWith("clap ")), "The command's crates are not in the engine.");
});

test("the builds of one script carry the same notices", () => {
  const [, script] = /src="\.\/(assets\/embed-[^"]+)"/.exec(read("dist/embed.html"));
  for (const file of ["standalone.html", script])
    assert.ok(read(`dist/${file}`).includes(read("dist/licenses.md")), file);
});

test("the crate packs with its licence and README", () => {
  const files = exec("cargo", "package", "--quiet", "--list", "--allow-dirty", "--locked").split("\n");
  for (const file of ["LICENSE", "README.md"]) assert.ok(files.includes(file), file);
});
