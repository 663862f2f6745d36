// How set-up and the build come by wasm-pack and wasm-bindgen. The real scripts run in an empty checkout, on fake tools.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";

const ROOT = join(import.meta.dirname, "../..");
const [, BINDGEN] = /name = "wasm-bindgen"\nversion = "(.*)"/.exec(readFileSync(join(ROOT, "Cargo.lock"), "utf8"));
const UTILITIES = "bash cat chmod cksum cp cut dirname env find grep head mkdir sed sleep sort touch";
const utilities = execFileSync("bash", ["-c", `type -P ${UTILITIES}`], { encoding: "utf8" })
  .trim()
  .split("\n");

/** Like the real one, it needs the right wasm-bindgen unless it may download it, and leaves more than the engine. */
const wasmPack = (version = "0.14.0") => `
  [ "$1" = --version ] && echo "wasm-pack ${version}" && exit
  [[ "$*" =~ --mode\\ ([a-z-]+).*--out-dir\\ ([^ ]+) ]]
  mode=\${BASH_REMATCH[1]} out=\${BASH_REMATCH[2]}
  echo "wasm-pack $mode" >>"$LOG"
  [ $mode = normal ] || [ "$(wasm-bindgen --version)" = "wasm-bindgen ${BINDGEN}" ] || { touch "$LOG.missed"; exit 1; }
  mkdir -p "$out" && touch "$out"/{anf.js,anf.d.ts,anf_bg.wasm,.gitignore}`;
const wasmBindgen = (version) => `echo "wasm-bindgen ${version}"`;
const logged = (name, status = 0) => `echo "${name} $*" >>"$LOG"; exit ${status}`;

/** A checkout on a machine that has Rust and these tools, and no network unless they include a `curl` that says so. */
function machine(context, tools) {
  const cwd = mkdtempSync(join(tmpdir(), "anf-tools-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  const write = (file, text) => {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text, { mode: 0o755 });
  };
  for (const file of ["scripts", ".cargo", "Cargo.toml", "Cargo.lock", "crate/Cargo.toml"])
    cpSync(join(ROOT, file), join(cwd, file), { recursive: true });
  for (const file of ["crate/src/lib.rs", "node_modules/binaryen/package.json", "log"]) write(file, "");
  mkdirSync(join(cwd, "lib/rustlib/wasm32-unknown-unknown"), { recursive: true });
  const rust = { rustc: `[ "$1" = --version ] && echo "rustc 1.99.0" || echo "${cwd}"`, cargo: logged("cargo") };
  for (const [name, script] of Object.entries({ ...rust, ...tools }))
    write(`bin/${name}`, `#!/usr/bin/env bash\n${script}`);
  for (const path of utilities) symlinkSync(path, join(cwd, "bin", basename(path)));
  const env = { PATH: join(cwd, "bin"), ANF_CACHE: join(cwd, "cache"), LOG: join(cwd, "log") };

  /** Gives the calls that the script made of the fake tools. */
  function run(...words) {
    write("log", "");
    const { status, stderr } = spawnSync("bash", words, { cwd, env, encoding: "utf8" });
    assert.equal(status, 0, stderr);
    return readFileSync(env.LOG, "utf8").trim();
  }
  return { cwd, setUp: () => run("scripts/setup.sh", "wasm"), build: () => run("scripts/build-wasm.sh") };
}

test("set-up takes wasm-pack from PATH, then from conda-forge, and else compiles it", (context) => {
  const calls = (tools) => machine(context, tools).setUp();
  assert.equal(calls({ "wasm-pack": wasmPack("0.15.1"), conda: logged("conda") }), "");
  for (const client of ["micromamba", "mamba", "conda"]) {
    const tools = { "wasm-pack": wasmPack("0.9.1"), [client]: logged(client) };
    assert.match(calls(tools), new RegExp(`^${client} create .* --channel conda-forge wasm-pack=[\\d.]+$`));
  }
  assert.match(calls({ conda: logged("conda", 1) }), /^conda .*\ncargo install .* wasm-pack@[\d.]+$/);
  assert.match(calls({}), /^cargo install .* wasm-pack@[\d.]+$/);
});

test("the build keeps only the engine's files, and runs wasm-pack again only after a change", (context) => {
  const { cwd, build } = machine(context, { "wasm-pack": wasmPack(), "wasm-bindgen": wasmBindgen(BINDGEN) });
  assert.equal(build(), "wasm-pack no-install");
  assert.deepEqual(readdirSync(join(cwd, "build/wasm")).sort(), ["anf.d.ts", "anf.js", "anf_bg.wasm"]);
  assert.equal(build(), "");
  for (const file of ["crate/src/lib.rs", "crate/src/new.scm", "crate/Cargo.toml", ".cargo/config.toml"]) {
    appendFileSync(join(cwd, file), "\n");
    assert.equal(build(), "wasm-pack no-install", file);
  }
});

test("wasm-pack downloads wasm-bindgen where it can", (context) => {
  assert.equal(machine(context, { "wasm-pack": wasmPack(), curl: "exit 0" }).build(), "wasm-pack normal");
});

test("on a closed network the lock file's wasm-bindgen is compiled, beside the engine and only once", (context) => {
  // This install ends only after wasm-pack has looked for the tool in vain.
  const cargo = `
    for _ in {1..600}; do [ -e "$LOG.missed" ] || sleep 0.05; done
    echo "cargo $1 \${!#}" >>"$LOG"
    mkdir -p "$ANF_CACHE/bin" && cd "$ANF_CACHE/bin"
    printf '#!/usr/bin/env bash\\n${wasmBindgen(BINDGEN)}' >wasm-bindgen && chmod +x wasm-bindgen`;
  const tools = { "wasm-pack": wasmPack(), "wasm-bindgen": wasmBindgen("0.2.1"), curl: "exit 6", cargo };
  const { cwd, build } = machine(context, tools);
  assert.equal(build(), `wasm-pack no-install\ncargo install wasm-bindgen-cli@${BINDGEN}\nwasm-pack no-install`);
  appendFileSync(join(cwd, "crate/src/lib.rs"), "\n");
  assert.equal(build(), "wasm-pack no-install");
});
