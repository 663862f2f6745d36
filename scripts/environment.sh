# Sourced by the other scripts: where the tools are kept, and how to ask for rights.
cache=${ANF_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/anf-playground}
debian_rust=$cache/rust-wasm
generators=$cache/generators
puppeteer=$cache/puppeteer
oldest=$cache/chromium-111
conda_wasm_pack=$cache/conda-wasm-pack
# A tool is in the cache only if the user's own was missing or would not do.
PATH=$cache/bin:$conda_wasm_pack/bin:$PATH

say() { echo "setup: $*" >&2; }

fail() {
  say "$@"
  exit 1
}

as_root() {
  [ "$(id -u)" = 0 ] || fail "This needs an administrator. Run the command below, then try again.

  sudo apt-get update && sudo $*
"
  DEBIAN_FRONTEND=noninteractive "$@"
}

# Compiles a tool into the cache. The tools run only for seconds, so they are not worth optimizing.
cargo_install() {
  CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
    env -u CARGO_TARGET_DIR cargo install --quiet --force --debug --root "$cache" "$@"
}

has_wasm_target() {
  [ -d "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown" ]
}

find_firefox() {
  local name
  for name in "${ANF_FIREFOX:-}" firefox firefox-esr /Applications/Firefox.app/Contents/MacOS/firefox; do
    command -v "$name" && return
  done
}
