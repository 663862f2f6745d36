set positional-arguments
set shell := ["bash", "-cu"]

export PATH := justfile_directory() / "node_modules/.bin:" + env("PATH")

phases := "node scripts/phases.mjs " + quote(just_executable())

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

# Run every check, and print the time of each phase
test: (setup "packages" "wasm" "checks")
    @{{ phases }} "wasm package lint-web site test-modules test-node" "lint-rust test-unit test-rust" then test-browser

# Run the lints, the unit tests and the cases, which takes about a minute after a small change
check: (setup "packages" "wasm" "checks")
    @{{ phases }} "wasm-quick lint-web test-cases" "lint-rust test-unit"

# Check formatting, lints and types
lint: wasm lint-rust lint-web

[private]
lint-rust: (setup "checks")
    cargo fmt --all --check
    cargo fmt --manifest-path fuzz/.package/Cargo.toml --check
    cargo clippy --locked --all-targets --all-features -- --deny warnings

[private]
lint-web:
    biome ci --error-on-warnings
    tsc

# tsc reads the engine's types from build/wasm. If they have changed, the engine there is out of date too.
[private]
wasm-quick:
    bash scripts/build-wasm.sh --quick
    @cmp -s {target/quick/,}build/wasm/anf.d.ts || { mkdir -p build/wasm && rm -f build/wasm.stamp && cp {target/quick/,}build/wasm/anf.d.ts; }
    tsc --project tsconfig.package.json --outDir target/quick/build/lib

[private]
test-cases:
    ANF_PACKAGE="$PWD/target/quick/build/lib/api/index.js" node --test --test-reporter dot tests/engine/cases.test.mjs

# Format all code
format: (setup "packages")
    cargo fmt --all
    cargo fmt --manifest-path fuzz/.package/Cargo.toml
    biome check --write

# Run the crate's unit tests, which are too few to repay optimizing a second copy of it
test-unit *options:
    cargo test --locked --lib --config profile.test.package.anf-playground.opt-level=0 "$@"

# Test the crate's API and the command, and run the examples in the crate's docs
test-rust *options:
    cargo test --locked --bins --test '*' "$@"
    cargo test --locked --doc "$@"

# Check the properties of four times as many generated programs
test-long *options:
    ANF_SCALE="${ANF_SCALE:-4}" cargo test --locked --test properties "$@"

# Test the package as last built
test-node:
    node --test --test-concurrency 2 --test-reporter spec $(find tests -name '*.test.mjs' -o -name '*.test.js')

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
    UPDATE_EXPECT=1 just test-unit typescript

# Measure the engine and the page beside BiwaScheme, Racket and the last release
bench *options: (setup "racket") build
    node tests/bench/bench.mjs "$@"

# Install what is missing for these parts: packages, wasm, checks, generators, firefox, oldest, racket
setup +parts:
    @bash scripts/setup.sh "$@"
