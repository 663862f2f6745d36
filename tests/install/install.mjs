// Installs the project outside the checkout, in each documented way. The installs from git see the last commit.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium, expect } from "@playwright/test";

const ROOT = join(import.meta.dirname, "../..");
const RESULT = "(let ([t1 (* 2 3)]) (+ t1 4)) = 10";
const scratch = mkdtempSync(join(tmpdir(), "anf-install-"));
after(() => rmSync(scratch, { recursive: true }));

const exec = (cwd, [command, ...words], input = "") =>
  execFileSync(command, words, { cwd, input, encoding: "utf8", stdio: "pipe" }).trim();

exec(ROOT, ["npm", "pack", "--ignore-scripts", "--pack-destination", scratch]);
const tarball = join(scratch, `anf-playground-${exec(ROOT, ["node", "bin/anf-playground.js", "--version"])}.tgz`);

function newApp(name, ...packages) {
  const app = join(scratch, name);
  cpSync(join(import.meta.dirname, "app"), app, { recursive: true });
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  exec(app, ["npm", "install", ...packages]);
  return app;
}

function useInNode(app) {
  assert.equal(exec(app, ["node", "--eval", 'import("./use.js").then(({ use }) => use()).then(console.log)']), RESULT);
  exec(app, ["npx", "--no", "anf-playground", "copy", "public/anf"]);
  assert.ok(existsSync(join(app, "public/anf/standalone.html")));
}

async function useInBrowser(server) {
  const browser = await chromium.launch({ executablePath: exec(ROOT, ["bash", "scripts/find-chromium.sh"]) });
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    await expect(page.locator("#page, #worker, .verdict")).toContainText([RESULT, RESULT, "42"], { timeout: 60_000 });
  } finally {
    await browser.close();
    await server.close();
  }
}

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

test("npm installs it from git", () => useInNode(newApp("git", `git+${pathToFileURL(ROOT)}`)));

test("cargo installs the command from git", () => {
  exec(scratch, ["cargo", "install", "--quiet", "--root", scratch, "--git", pathToFileURL(ROOT).href]);
  const anf = (command) => exec(scratch, [join(scratch, "bin/anf"), command], "(+ (* 2 3) 4)").replace(/\s+/g, " ");
  assert.equal(`${anf("normalize")} = ${anf("run")}`, RESULT);
});
