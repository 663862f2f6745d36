#!/usr/bin/env bash
# Compiles the crate into build/wasm.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/environment.sh

# Debian's compiler gets a target folder of its own, or it and rustup's would rebuild each other's work.
has_wasm_target || PATH=$debian_rust/usr/bin:$PATH
export CARGO_TARGET_DIR=$PWD/target/wasm
module=$CARGO_TARGET_DIR/wasm32-unknown-unknown/release/anf_playground.wasm
raw=$CARGO_TARGET_DIR/package

# An installed wasm-bindgen will do only if it has exactly the version of the crate.
version=$(grep -A1 -x 'name = "wasm-bindgen"' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
has_bindgen() { [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ]; }
our_bindgen=(--quiet --locked --package anf-bindgen --example bindgen --profile tool --target-dir "$cache/bindgen")

# The default path to the module is left out, or bundlers would put a second copy of it into the worker.
bind() {
  if has_bindgen; then
    wasm-bindgen --target web --omit-default-module-path --out-name anf --out-dir "$raw" "$module"
  else
    cargo run "${our_bindgen[@]}" -- "$module" "$raw"
  fi
}

[ -e "$module" ] || say "Compiling the engine, which takes a minute or two the first time"
# The engine's last stage uses one core, so the generator compiles beside it.
has_bindgen || cargo build "${our_bindgen[@]}" &
generator=$!
# The machines' loops say what to inline. Inlining little else takes a seventh off the download; less still slows them.
cargo rustc --quiet --locked --release --package anf-playground --lib --crate-type cdylib \
  --target wasm32-unknown-unknown --no-default-features --features wasm \
  -- -C llvm-args=-inline-threshold=15 -C llvm-args=-inlinehint-threshold=70
wait $generator

# The rest is slow, so it runs only when the module or the way to finish it has changed.
stamp=$(cat "$module" scripts/build-wasm.sh scripts/bindgen/bindgen.rs scripts/starter-engine.mjs | cksum)
if [ -e build/wasm/starter.wasm ] && [ "$stamp" = "$(cat build/wasm.stamp 2>/dev/null)" ]; then exit; fi
bind
# In the order of their names, like functions stand together and compress better. So they do when large ones are not merged
# into their only caller, and the machines' loops then run faster too.
node_modules/.bin/wasm-opt -Os --reorder-functions-by-name --one-caller-inline-max-function-size 20 \
  --low-memory-unused --zero-filled-memory --print-function-map --strip-debug --strip-producers \
  --enable-bulk-memory --enable-multivalue --enable-mutable-globals --enable-nontrapping-float-to-int \
  --enable-reference-types --enable-sign-ext "$raw/anf_bg.wasm" -o "$raw/optimized.wasm" >"$raw/names.txt"
mkdir -p build/wasm
node scripts/starter-engine.mjs "$raw/optimized.wasm" "$raw/names.txt" build/wasm/starter.wasm
cp "$raw/anf.js" "$raw/anf.d.ts" build/wasm/
mv "$raw/optimized.wasm" build/wasm/anf_bg.wasm
echo "$stamp" >build/wasm.stamp
