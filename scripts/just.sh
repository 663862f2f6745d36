#!/usr/bin/env bash
# Hands over to the justfile. `just` is itself among the npm packages.
set -euo pipefail
cd "$(dirname "$0")/.."
bash scripts/setup.sh rust packages
# Its launcher would report success if `just` were killed, so the binary for this platform is run directly.
binaries=(node_modules/rust-just-*/bin/just)
exec "${binaries[0]}" "$@"
