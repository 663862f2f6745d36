// The licence notices of all that the site holds: this project, the npm packages in its bundles, and the engine's crates.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Plugin } from "vite";

const ROOT = resolve(import.meta.dirname, "..");
const OWN_LICENSE = readFileSync(join(ROOT, "LICENSE"), "utf8").trim();
const MIT_TERMS = OWN_LICENSE.slice(OWN_LICENSE.indexOf("Permission is hereby granted"));

/** Cargo does not list the standard library, nor the allocator and the hash table that it brings. */
const RUST_LIBRARY = `## The Rust standard library, with dlmalloc and hashbrown (MIT OR Apache-2.0)

Copyright (c) The Rust Project Contributors
Copyright (c) 2014 Alex Crichton
Copyright (c) 2016 Amanieu d'Antras

${MIT_TERMS}`;

/** Packages that another comes with, compiled in, so that the bundler never sees them. */
const COMPILED_IN: Record<string, string[]> = { "@dagrejs/dagre": ["@dagrejs/graphlib"] };

interface Package {
  name: string;
  version: string;
  license: string;
  authors?: string[];
  folder: string;
}

/** The licence files of a package. Where it offers a choice of MIT and Apache, we take MIT. */
function noticeOf({ name, version, license, authors, folder }: Package): string {
  const offersMit = /\bMIT\b/.test(license);
  const files = readdirSync(folder).filter((file) => !(offersMit && /apache/i.test(file)));
  const read = (pattern: RegExp) =>
    files.filter((file) => pattern.test(file)).map((file) => readFileSync(join(folder, file), "utf8").trim());
  const terms = read(/^(licen[cs]e|copying)/i);
  if (terms.length === 0) {
    if (!offersMit) throw new Error(`${name} has no licence file, so the terms of ${license} cannot be given.`);
    terms.push(`Copyright (c) ${authors?.join(", ") || `the authors of ${name}`}`, MIT_TERMS);
  }
  return [`## ${name} - ${version} (${license})`, ...terms, ...read(/^notice/i)].join("\n\n");
}

/** The crates that are linked into the engine. Macros run only in the compiler, so they are left out. */
function crates(): Package[] {
  const engine = ["--quiet", "--locked", "--no-default-features", "--features", "wasm"];
  const target = "wasm32-unknown-unknown";
  const cargo = (...words: string[]) =>
    execFileSync("cargo", [...words, ...engine], { cwd: ROOT, encoding: "utf8", maxBuffer: 2 ** 26 });
  const linked = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none").split("\n");
  const { packages }: { packages: (Omit<Package, "folder"> & { manifest_path: string })[] } = JSON.parse(
    cargo("metadata", "--filter-platform", target, "--format-version", "1"),
  );
  return packages
    .filter(({ name, version }) => linked.includes(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function npmPackages(folders: Set<string>): Package[] {
  const read = (folder: string): Package => ({
    ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")),
    folder,
  });
  const packages = [...folders].map(read);
  const inner = packages.flatMap(({ name }) => COMPILED_IN[name] ?? []).map((name) => join(ROOT, "node_modules", name));
  return [...packages, ...inner.map(read)].sort((a, b) => a.name.localeCompare(b.name, "en"));
}

/** The folders of the npm packages that this build has bundled so far. Workers are bundled before the page. */
const bundled = new Set<string>();

/** Notes the npm packages in a bundle. Vite's own list misses those of workers, so their builds take this too. */
export function noteBundledPackages(): Plugin {
  return {
    name: "note-bundled-packages",
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) {
        const [folder] = /^\/.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id) ?? [];
        if (folder) bundled.add(folder);
      }
    },
  };
}

function notices(): string {
  const sections = [
    "# Licenses\n\nANF Playground, the JavaScript packages in its pages and the Rust crates in its engine have these licences.",
    `## ANF Playground (MIT)\n\n${OWN_LICENSE}`,
    ...npmPackages(bundled).map(noticeOf),
    ...crates().map(noticeOf),
    RUST_LIBRARY,
  ];
  return `${sections.join("\n\n")}\n`;
}

/** Writes the notices to licenses.md. */
export function licenseFile(): Plugin {
  return {
    name: "license-file",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "licenses.md", source: notices() });
    },
  };
}

/** Ends the script with the notices, for a build whose one script may be passed on without the rest of the site. */
export function licenseComment(): Plugin {
  return {
    name: "license-comment",
    generateBundle(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === "chunk") file.code += `\n/*!\n${notices().replaceAll("*/", "* /")}*/\n`;
      }
    },
  };
}
