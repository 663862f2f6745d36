#!/usr/bin/env bash
# Compiles the crate into build/wasm.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/environment.sh

# Debian's compiler gets a target folder of its own, or it and rustup's would rebuild each other's work.
has_wasm_target || PATH=$debian_rust/usr/bin:$PATH
export CARGO_TARGET_DIR=$PWD/target/wasm
raw=$CARGO_TARGET_DIR/package

wasm-pack --quiet build crate --release --target web --mode no-install --no-pack --no-opt \
  --out-name anf --out-dir "$raw" -- --no-default-features --features wasm

# wasm-opt is slow, so it runs only when its input or this script has changed.
stamp=$(cat "$raw/anf_bg.wasm" "$raw/anf.js" scripts/build-wasm.sh | cksum)
if [ -e build/wasm/anf_bg.wasm ] && [ "$stamp" = "$(cat build/wasm.stamp 2>/dev/null)" ]; then exit; fi
node_modules/.bin/wasm-opt -Os --strip-debug --strip-producers \
  --enable-bulk-memory --enable-multivalue --enable-mutable-globals --enable-nontrapping-float-to-int \
  --enable-reference-types --enable-sign-ext "$raw/anf_bg.wasm" -o "$raw/optimized.wasm"
mkdir -p build/wasm
cp "$raw/anf.js" "$raw/anf.d.ts" build/wasm/
mv "$raw/optimized.wasm" build/wasm/anf_bg.wasm
echo "$stamp" >build/wasm.stamp
