// Installs the project outside the checkout, in each documented way. The installs from git see the last commit.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium, expect } from "@playwright/test";
import { serve } from "../../bin/serve.js";

const ROOT = join(import.meta.dirname, "../..");
const RESULT = "(let ([t1 (* 2 3)]) (+ t1 4)) = 10";
const scratch = mkdtempSync(join(tmpdir(), "anf-install-"));
after(() => rmSync(scratch, { recursive: true }));

const exec = (cwd, [command, ...words], input = "") =>
  execFileSync(command, words, { cwd, input, encoding: "utf8", stdio: "pipe" }).trim();

exec(ROOT, ["npm", "pack", "--ignore-scripts", "--pack-destination", scratch]);
const version = exec(ROOT, ["node", "bin/anf-playground.js", "--version"]);
const tarball = join(scratch, `anf-playground-${version}.tgz`);

function newApp(name, ...packages) {
  const app = join(scratch, name);
  cpSync(join(import.meta.dirname, "app"), app, { recursive: true });
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  writeFileSync(join(app, ".npmrc"), "allow-git=none");
  exec(app, ["npm", "install", ...packages]);
  return app;
}

function useInNode(app) {
  assert.equal(exec(app, ["node", "--eval", 'import("./use.js").then(({ use }) => use()).then(console.log)']), RESULT);
  exec(app, ["npx", "--no", "anf-playground", "copy", "public/anf"]);
  assert.ok(existsSync(join(app, "public/anf/standalone.html")));
}

async function inBrowser(use) {
  const browser = await chromium.launch({ executablePath: exec(ROOT, ["bash", "scripts/find-chromium.sh"]) });
  try {
    await use(await browser.newPage());
  } finally {
    await browser.close();
  }
}

function useInBrowser(server) {
  return inBrowser(async (page) => {
    await page.goto(server.resolvedUrls.local[0]);
    await expect(page.locator("#page, #worker, .verdict")).toContainText([RESULT, RESULT, "42"], { timeout: 60_000 });
  }).finally(() => server.close());
}

test("the tarball holds the engine and the licences, and nothing else of wasm-pack's", () => {
  const paths = exec(scratch, ["tar", "-tzf", tarball])
    .replace(/^package\//gm, "")
    .split("\n");
  assert.deepEqual(
    paths.filter((path) => path.startsWith("build/wasm")).sort(),
    ["anf.d.ts", "anf.js", "anf_bg.wasm"].map((file) => `build/wasm/${file}`),
  );
  for (const file of ["LICENSE", "CHANGELOG.md", "dist/licenses.md"]) assert.ok(paths.includes(file), file);
});

test("the tarball works in Node, with types", () => {
  const app = newApp("node", tarball);
  useInNode(app);
  exec(app, [join(ROOT, "node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "types.ts"]);
});

test("the tarball works in a new Vite app, in development and built", async () => {
  const app = newApp("vite", tarball, "vite@8");
  const vite = await import(pathToFileURL(join(app, "node_modules/vite/dist/node/index.js")));
  const config = () => ({ root: app, configFile: false, logLevel: "error" });
  await useInBrowser(await (await vite.createServer(config())).listen());
  await vite.build(config());
  await useInBrowser(await vite.preview(config()));
});

test("npm installs it from git with the guide's flag, where git is refused by default as in npm 12", () => {
  const [, flag] = /`npm install (\S+) git\+ADDRESS`/.exec(readFileSync(join(ROOT, "docs/embedding.md"), "utf8"));
  useInNode(newApp("git", flag, `git+${pathToFileURL(ROOT)}`));
});

test("the Pages workflow builds a site that works under a sub-path", async () => {
  const fork = join(scratch, "fork");
  exec(scratch, ["git", "clone", "--quiet", ROOT, fork]);
  const workflow = readFileSync(join(fork, ".github/workflows/pages.yml"), "utf8");
  for (const [, step] of workflow.matchAll(/- run: (.*)/g)) exec(fork, ["bash", "-ec", step]);
  cpSync(join(fork, / path: (.*)/.exec(workflow)[1]), join(scratch, "pages/my-fork"), { recursive: true });
  const server = await serve(join(scratch, "pages"), 0);
  await inBrowser(async (page) => {
    for (const file of ["", "embed.html", "standalone.html"]) {
      await page.goto(`http://127.0.0.1:${server.address().port}/my-fork/${file}#src=(*%206%207)`);
      await expect(page.locator(".verdict")).toContainText("42", { timeout: 60_000 });
    }
  }).finally(() => server.close());
});

test("cargo installs the command from git", () => {
  exec(scratch, ["cargo", "install", "--quiet", "--root", scratch, "--git", pathToFileURL(ROOT).href]);
  const anf = (command) => exec(scratch, [join(scratch, "bin/anf"), command], "(+ (* 2 3) 4)").replace(/\s+/g, " ");
  assert.equal(`${anf("normalize")} = ${anf("run")}`, RESULT);
  assert.equal(exec(scratch, [join(scratch, "bin/anf"), "--version"]), `anf ${version}`);
});
