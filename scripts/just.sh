#!/usr/bin/env bash
# Hands over to the justfile. `just` is itself among the npm packages.
set -euo pipefail
cd "$(dirname "$0")/.."
bash scripts/setup.sh rust packages
exec node_modules/.bin/just "$@"
