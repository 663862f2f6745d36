// usage: node fuzz/run.mjs reader|pipeline [SECONDS]      (needs `cargo install cargo-fuzz` and a C++ compiler)
// Seeds the target's corpus with the programs of seeds.json and tests/cases, and its dictionary with their words.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [target, seconds = "600"] = process.argv.slice(2);
if (!["reader", "pipeline"].includes(target)) throw new Error("The target is `reader` or `pipeline`.");

const root = fileURLToPath(new URL("..", import.meta.url));
const cases = join(root, "tests/cases");
const corpus = join(root, "fuzz/.package/corpus", target);
const seeds = [join(root, "fuzz/seeds.json"), ...readdirSync(cases).map((file) => join(cases, file))]
  .filter((file) => file.endsWith(".json"))
  .flatMap((file) => JSON.parse(readFileSync(file, "utf8")));

// The layout is that of targets/case.rs. The byte after the last dialect's is for none given.
const DIALECTS = ["none", "racket", "scheme", "r5rs", "sicp", "plai", "htdp", "snek", undefined];
const encoded = ({ source, options: { dialect, input } = {} }) =>
  `${String.fromCharCode(Math.max(0, DIALECTS.indexOf(dialect)))}${source}${input ? `\0${input}` : ""}`;

mkdirSync(corpus, { recursive: true });
for (const [index, seed] of seeds.entries()) writeFileSync(join(corpus, `case-${index}`), encoded(seed));

const MARKS = ["`", ",", ",@", " . ", " ...", " : ", "#(", "#lang "];
const words = new Set([...MARKS, ...seeds.flatMap(({ source }) => source.match(/\(?[^\s()[\]]{2,20} ?/gu) ?? [])]);
const escaped = (word) => `"${Buffer.from(word).toString("hex").replace(/../g, "\\x$&")}"`;
writeFileSync(`${corpus}.dict`, [...words].map(escaped).join("\n"));

// The crate has no unsafe code, and without a sanitizer the stable compiler will do.
const build = ["--fuzz-dir", "fuzz/.package", "--sanitizer", "none", "--debug-assertions", "--release"];
const limits = [`-max_total_time=${seconds}`, "-max_len=400", "-timeout=30", "-rss_limit_mb=3000"];
const command = ["fuzz", "run", ...build, target, "--", `-dict=${corpus}.dict`, ...limits];
process.exitCode = spawnSync("cargo", command, { cwd: root, stdio: "inherit" }).status ?? 1;
