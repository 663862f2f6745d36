#!/usr/bin/env bash
# Installs what is missing, and is silent when nothing is.
# usage: setup.sh [rust] [packages] [wasm] [checks]
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/environment.sh

has() { command -v "$1" >/dev/null; }

# usage: is_older VERSION FLOOR
is_older() {
  [ "$(printf '%s\n' "$1" "$2" | sort -t. -k1,1n -k2,2n -k3,3n | head -1)" != "$2" ]
}

rust() {
  local floor found
  floor=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' crate/Cargo.toml)
  has cargo && has rustc || fail "Rust $floor or later is needed. Install it with rustup, then try again."
  found=$(rustc --version | cut -d' ' -f2)
  if is_older "$found" "$floor"; then
    fail "Rust $floor or later is needed, and this is $found. Run 'rustup update', or install Rust with rustup."
  fi
}

# Without the rights, the lists that the machine already has may do.
update_apt_lists() {
  [ "$(id -u)" != 0 ] || apt-get update -qq
}

packages() {
  [ package-lock.json -nt node_modules/.package-lock.json ] || return 0
  say "Installing the npm packages"
  npm ci --include=dev --ignore-scripts
}

wasm_target() {
  if has_wasm_target || [ -e "$debian_rust/ready" ]; then return; fi
  if has rustup; then
    say "Adding the wasm target with rustup"
    rustup target add wasm32-unknown-unknown && return
  fi
  has apt-get || fail "Rust's wasm32-unknown-unknown target is needed, and rustup could not add it."
  say "Building the wasm target from Debian's packages, once, in $debian_rust"
  update_apt_lists
  apt-cache show rustc-web >/dev/null 2>&1 ||
    fail "apt does not know rustc-web. Run 'sudo apt-get update', or add the wasm32-unknown-unknown target yourself."
  bash scripts/debian-wasm-toolchain.sh "$debian_rust"
}

wasm() {
  rust
  wasm_target
}

checks() {
  rust
  if ! { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1; then
    has rustup || fail "rustfmt and clippy are needed. Install them in the way that Rust was installed."
    say "Adding rustfmt and clippy with rustup"
    rustup component add rustfmt clippy
  fi
  if ! bash scripts/find-chromium.sh >/dev/null 2>&1; then
    has apt-get || fail "The tests need Chromium or Chrome. Install one, or name it in ANF_CHROMIUM."
    say "Installing Chromium"
    update_apt_lists
    as_root apt-get install -y -qq chromium
  fi
}

for part in "$@"; do
  case $part in
    rust | packages | wasm | checks) "$part" ;;
    *) fail "There is no part '$part'." ;;
  esac
done
