#!/usr/bin/env bash
# Builds a Rust toolchain with the wasm32-unknown-unknown target in DIR, for a
# Debian 12 host on which `rustup target add` is not possible. It unpacks
# Debian's rustc-web into DIR and compiles that compiler's own standard library
# for wasm, once. Afterwards, with DIR/usr/bin first on PATH, cargo and
# wasm-pack need no unstable flags.
#
# usage: debian-wasm-toolchain.sh DIR      (after `apt-get update`)
set -euo pipefail
source "$(dirname "$0")/environment.sh"

mkdir -p "$1"
root=$(realpath "$1")
target=wasm32-unknown-unknown
rustlib=$root/usr/lib/rustlib
[ -e "$root/ready" ] && exit 0

host=$(rustc --print host-tuple)
lld=$(rustc --print sysroot)/lib/rustlib/$host/bin/rust-lld
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Unpacked, not installed: these packages conflict with Debian's rustc and rustup.
runtime=$(apt-cache depends libstd-rust-web-dev | grep -o 'libstd-rust-web-[0-9.]*[0-9]' | head -1)
llvm=$(apt-cache depends "$runtime" | grep -o 'libllvm[0-9]*' | head -1)
dpkg -s "$llvm" >/dev/null 2>&1 || as_root apt-get install -y -qq --no-install-recommends "$llvm"
apt-get download -qq rustc-web libstd-rust-web-dev "$runtime" rust-web-src
for deb in *.deb; do dpkg -x "$deb" "$root"; done

mv "$root/usr/bin/rustc" "$root/usr/bin/rustc.real"
cat > "$root/usr/bin/rustc" <<WRAPPER
#!/bin/sh
LD_LIBRARY_PATH="$root/usr/lib/$(gcc -print-multiarch)" exec "$root/usr/bin/rustc.real" "\$@"
WRAPPER
chmod +x "$root/usr/bin/rustc"
mkdir -p "$rustlib/$host/bin"
ln -sf "$lld" "$rustlib/$host/bin/rust-lld"

# An empty crate makes cargo build std and nothing else. Bitcode keeps LTO possible.
cargo init -q --lib --vcs none --name empty "$work/empty"
cd "$work/empty"
RUSTC=$root/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes \
  cargo build -q --release --target $target --target-dir out -Zbuild-std=std,panic_abort
mkdir -p "$rustlib/$target/lib"
find out/$target/release/deps \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty*' \
  -exec cp {} "$rustlib/$target/lib/" \;
touch "$root/ready"
