set positional-arguments

export PATH := justfile_directory() / "node_modules/.bin:" + env("PATH")

[private]
default:
    @just --list --unsorted

# Build the playground and serve it on localhost
start *options: build
    @node bin/anf-playground.js serve "$@"

# Serve the page, and reload it when the TypeScript or the Rust changes
dev *options: wasm
    vite "$@"

# Write the site to dist/ and the package to build/
build: wasm package site

# Compile the engine into build/wasm
wasm: (setup "packages" "wasm")
    bash scripts/build-wasm.sh

# Write the typed API to build/lib, from the engine as last compiled
package:
    tsc --project tsconfig.package.json

# Write the site, from the engine as last compiled
site:
    vite build --logLevel warn
    vite build --logLevel warn --mode embed
    vite build --logLevel warn --mode standalone

# Run every check
test: (setup "packages" "wasm" "checks") lint test-rust build test-node test-browser

# Check formatting, lints and types
lint: (setup "checks") wasm
    cargo fmt --all --check
    cargo fmt --manifest-path fuzz/.package/Cargo.toml --check
    cargo clippy --locked --all-targets -- --deny warnings
    cargo clippy --locked --lib --no-default-features --features wasm -- --deny warnings
    biome ci --error-on-warnings
    tsc

# Format all code
format: (setup "packages")
    cargo fmt --all
    cargo fmt --manifest-path fuzz/.package/Cargo.toml
    biome check --write

# Test the crate and the command
test-rust *options:
    cargo test --locked "$@"

# Test the package as last built
test-node:
    node --test --test-reporter spec $(find tests -name '*.test.mjs' -o -name '*.test.js')

# Test the site as last built; the options are Playwright's
test-browser *options:
    playwright test "$@"

# Install the package and the command outside the checkout, in each documented way, and use them
test-install: build
    node --test --test-reporter spec tests/install/install.mjs

# Fuzz the engine's reader or its pipeline; needs cargo-fuzz and a C++ compiler
fuzz target seconds="600":
    nice node fuzz/run.mjs {{ target }} {{ seconds }}

# Fuzz the link decoder
fuzz-links seconds="600":
    ANF_FUZZ_SECONDS={{ seconds }} nice playwright test tests/link/fuzz

# Write web/src/api/generated.ts from the crate's types
generate:
    UPDATE_EXPECT=1 cargo test --lib typescript

# Measure the built engine beside its peers
bench *options: build
    node tests/bench/bench.mjs "$@"

# Install what is missing for these parts: packages, wasm, checks
setup +parts:
    @bash scripts/setup.sh "$@"
