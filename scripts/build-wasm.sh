#!/usr/bin/env bash
# Builds the engine into build/wasm with wasm-pack. Its options for wasm-bindgen and wasm-opt are in crate/Cargo.toml.
# usage: build-wasm.sh [--quick], where --quick builds an engine for tests, incrementally, into target/quick/build/wasm instead.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/environment.sh
source scripts/wasm-bindgen.sh

# Debian's compiler gets a target folder of its own, or it and rustup's would rebuild each other's work.
has_wasm_target || PATH=$debian_rust/usr/bin:$PATH
export CARGO_TARGET_DIR=$PWD/target/wasm
packed=$CARGO_TARGET_DIR/package
if [ "${1:-}" = --quick ]; then
  build=target/quick/build profile=(--profile quick --no-opt) duration="a minute the first time"
else
  build=build profile=(--release) duration="a minute or two"
fi
# wasm-pack takes wasm-opt from PATH.
PATH=$PWD/node_modules/.bin:$PATH

# wasm-pack binds and optimizes on every run, which takes a while, so it runs only when an input has changed.
stamp=$(
  {
    rustc --version
    find Cargo.toml Cargo.lock .cargo crate/Cargo.toml crate/src scripts/build-wasm.sh \
      node_modules/binaryen/package.json -type f -exec cksum {} + | sort
  } | cksum
)
if [ -e $build/wasm/anf_bg.wasm ] && [ "$stamp" = "$(cat $build/wasm.stamp 2>/dev/null)" ]; then exit; fi

# usage: pack MODE, where `normal` lets wasm-pack download wasm-bindgen and `no-install` does not.
pack() {
  wasm-pack --quiet build crate --mode "$1" "${profile[@]}" --target web --no-pack --out-name anf \
    --out-dir "$packed" -- --locked --no-default-features --features wasm
}

say "Building the engine with $(wasm-pack --version), which takes $duration"
if has_wasm_bindgen; then
  pack no-install
elif can_download_wasm_bindgen; then
  mkdir -p "$WASM_PACK_CACHE"
  pack normal
else
  # wasm-pack needs wasm-bindgen only after it has compiled the engine, so the two compile side by side.
  # If the engine is done first, that run ends for lack of the tool, and a second goes on from there.
  compile_wasm_bindgen &
  pack no-install 2>/dev/null && finished=true || finished=false
  wait $!
  $finished || pack no-install
fi

# The rest of wasm-pack's folder stays behind: its .gitignore would keep these out of the npm package.
mkdir -p $build/wasm
cp "$packed"/{anf.js,anf.d.ts,anf_bg.wasm} $build/wasm/
echo "$stamp" >$build/wasm.stamp
