# Sourced by the other scripts: where the tools are kept, and how to ask for rights.
cache=${ANF_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/anf-playground}
debian_rust=$cache/rust-wasm
generators=$cache/generators
puppeteer=$cache/puppeteer
oldest=$cache/chromium-111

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

has_wasm_target() {
  [ -d "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown" ]
}

find_firefox() {
  local name
  for name in "${ANF_FIREFOX:-}" firefox firefox-esr /Applications/Firefox.app/Contents/MacOS/firefox; do
    command -v "$name" && return
  done
}
