import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

const COMMAND = join(import.meta.dirname, "../../bin/anf-playground.js");
const cwd = mkdtempSync(join(tmpdir(), "anf-command-"));
after(() => rmSync(cwd, { recursive: true }));

const command = (...words) => spawnSync(process.execPath, [COMMAND, ...words], { cwd, encoding: "utf8" });

async function serve(context, ...words) {
  const server = spawn(process.execPath, [COMMAND, "serve", "--port", "0", ...words], { cwd });
  context.after(() => server.kill());
  const [line] = await once(server.stdout, "data");
  return `http://127.0.0.1:${/:(\d+)/.exec(line)[1]}`;
}

test("copy writes the site, and can do so again", () => {
  assert.deepEqual([command("copy", "public/anf").status, command("copy", "public/anf").status], [0, 0]);
  const files = ["anf-playground.js", "assets", "embed.html", "index.html", "licenses.md", "standalone.html"];
  assert.deepEqual(readdirSync(join(cwd, "public/anf")).sort(), files);
});

test("copy replaces a course's own page only when forced", () => {
  const page = join(cwd, "course/index.html");
  mkdirSync(join(cwd, "course"));
  writeFileSync(page, "mine");
  assert.match(command("copy", "course").stderr, /index.html of its own/);
  assert.equal(readFileSync(page, "utf8"), "mine");
  assert.equal(command("copy", "course", "--force").status, 0);
  assert.match(readFileSync(page, "utf8"), /ANF Playground/);
});

test("serve gives the site, to other origins too, and says when its port is taken", async (context) => {
  const origin = await serve(context);
  assert.match(await (await fetch(origin)).text(), /ANF Playground/);
  const { headers } = await fetch(`${origin}/anf-playground.js`);
  assert.match(headers.get("content-type"), /^text\/javascript/);
  assert.equal(headers.get("access-control-allow-origin"), "*");
  assert.match(command("serve", "--port", new URL(origin).port).stderr, /in use/);
});

test("serve stays inside its folder, and survives a bad address", async (context) => {
  mkdirSync(join(cwd, "open/week"), { recursive: true });
  writeFileSync(join(cwd, "open/week/index.html"), "week");
  writeFileSync(join(cwd, "marks.txt"), "private");
  const origin = await serve(context, "open");
  for (const path of ["/..%2fmarks.txt", "/..%5cmarks.txt", "/%", "/%00"]) {
    assert.equal((await fetch(origin + path)).status, 404, path);
  }
  const response = await fetch(`${origin}/week`);
  assert.equal(await response.text(), "week");
  assert.equal(response.headers.get("access-control-allow-origin"), null);
});

test("a wrong call fails, and says why", () => {
  for (const [words, message] of [
    [[], /Usage/],
    [["copy"], /Usage/],
    [["serve", "nowhere"], /no folder nowhere/],
    [["serve", "--port", "http"], /not a port/],
  ]) {
    const { status, stderr } = command(...words);
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
});
