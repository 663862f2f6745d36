set positional-arguments
set shell := ["bash", "-cu"]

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
test: (setup "packages" "wasm" "checks") lint test-rust build test-node test-modules test-browser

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

# Test the page's modules and the link format, without a browser; uses the last build
test-modules *options:
    playwright test --config playwright.modules.config.ts "$@"

# Test the site as last built; the options are Playwright's
test-browser *options:
    playwright test "$@"

# Paste figures into MkDocs, Sphinx, Pandoc and Eleventy, and draw the SVG with CairoSVG; uses the last build
test-generators *options: (setup "checks" "generators")
    source scripts/environment.sh && ANF_GENERATORS="$generators" playwright test tests/generators "$@"

# Try the page and both embeds in Firefox; uses the last build
test-firefox: (setup "firefox")
    source scripts/environment.sh && ANF_FIREFOX="$(find_firefox)" NODE_PATH="$puppeteer/node_modules" node --test --test-reporter spec tests/firefox/smoke.mjs

# Try them in the oldest Chromium that is promised; uses the last build, and needs Linux on x86-64
test-oldest: (setup "oldest")
    source scripts/environment.sh && ANF_CHROMIUM="$oldest/chromium" playwright test tests/browser/smoke

# Install the package and the command outside the checkout, in each documented way, and use them; build as GitHub Pages does
test-install: build
    node --test --test-reporter spec tests/install/install.mjs

# Fuzz the engine's reader or its pipeline; needs cargo-fuzz and a C++ compiler
fuzz target seconds="600":
    nice node fuzz/run.mjs {{ target }} {{ seconds }}

# Fuzz the link decoder
fuzz-links seconds="600":
    ANF_FUZZ_SECONDS={{ seconds }} nice playwright test --config playwright.modules.config.ts tests/link/fuzz

# Write web/src/api/generated.ts from the crate's types
generate:
    UPDATE_EXPECT=1 cargo test --lib typescript

# Measure the engine and the page beside BiwaScheme and release 1
bench *options: build
    node tests/bench/bench.mjs "$@"

# Install what is missing for these parts: packages, wasm, checks, generators, firefox, oldest
setup +parts:
    @bash scripts/setup.sh "$@"
