import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

const cwd = join(import.meta.dirname, "../..");
const read = (file) => readFileSync(join(cwd, file), "utf8");
const [, FLOOR] = /^rust-version = "(.*)"/m.exec(read("crate/Cargo.toml"));
const fakes = mkdtempSync(join(tmpdir(), "anf-setup-"));
after(() => rmSync(fakes, { recursive: true }));

function withRust(version) {
  writeFileSync(join(fakes, "rustc"), `#!/bin/sh\necho "rustc ${version} (0 2025-01-01)"`, { mode: 0o755 });
  const env = { ...process.env, PATH: `${fakes}:${process.env.PATH}` };
  return spawnSync("bash", ["scripts/just.sh", "--version"], { cwd, env, encoding: "utf8" });
}

test("an old Rust is refused before anything else, with the version that is needed", () => {
  for (const version of ["1.9.0", "1.63.0", "1.87.1"]) {
    const { status, stderr } = withRust(version);
    assert.equal(status, 1);
    assert.ok(stderr.startsWith(`setup: Rust ${FLOOR} or later is needed, and this is ${version}.`), stderr);
  }
  for (const version of [`${FLOOR}.0`, "1.100.0-nightly"]) assert.equal(withRust(version).status, 0);
});

test("nothing that the build compiles needs a newer Rust than the docs say", () => {
  const command = ["metadata", "--quiet", "--locked", "--all-features", "--format-version", "1"];
  const { packages } = JSON.parse(execFileSync("cargo", command, { cwd, encoding: "utf8", maxBuffer: 2 ** 26 }));
  const minor = (version) => Number(version?.split(".")[1] ?? 0);
  assert.ok(packages.some(({ name }) => name === "wasm-bindgen"));
  assert.deepEqual(
    packages.filter(({ rust_version }) => minor(rust_version) > minor(FLOOR)).map(({ name }) => name),
    [],
  );
  assert.ok(read("docs/development.md").includes(`Rust ${FLOOR} or later`));
});
