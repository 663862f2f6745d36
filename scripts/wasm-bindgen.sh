# Sourced by build-wasm.sh: the ways to get wasm-bindgen, which must have exactly the version of the crate in Cargo.lock.
bindgen_version=$(grep -A1 -x 'name = "wasm-bindgen"' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
export WASM_PACK_CACHE=$cache/wasm-pack

# Puts the right version first on PATH, if the user has it, or it was compiled or downloaded before.
has_wasm_bindgen() {
  local tool
  for tool in "$(command -v wasm-bindgen)" "$WASM_PACK_CACHE"/*/wasm-bindgen; do
    [ "$("$tool" --version 2>/dev/null)" = "wasm-bindgen $bindgen_version" ] || continue
    PATH=$(dirname "$tool"):$PATH
    return 0
  done
  return 1
}

# Asked beforehand, since wasm-pack may wait long on a closed network, and then compiles three optimized programs.
can_download_wasm_bindgen() {
  curl --silent --fail --head --max-time 5 --output /dev/null \
    "https://github.com/wasm-bindgen/wasm-bindgen/releases/tag/$bindgen_version" 2>/dev/null
}

# The default features only add TLS to its test runner. The resolver is told to pick crates that this Rust can compile.
compile_wasm_bindgen() {
  say "Compiling wasm-bindgen $bindgen_version, once, into $cache, which takes a minute or two"
  CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS=fallback \
    cargo_install --no-default-features --bin wasm-bindgen "wasm-bindgen-cli@$bindgen_version"
}
