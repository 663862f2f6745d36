// The page and both embeds in an ordinary Firefox, which Playwright cannot drive. `just test-firefox` installs Puppeteer.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { expect } from "@playwright/test";
import { serve } from "../../bin/serve.js";

const folder = mkdtempSync(join(tmpdir(), "anf-firefox-"));
cpSync(resolve(import.meta.dirname, "../..", process.env.ANF_SITE ?? "dist"), join(folder, "anf"), { recursive: true });
const server = await serve(folder, 0);
const puppeteer = createRequire(import.meta.url)("puppeteer-core");
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: process.env.ANF_FIREFOX,
  defaultViewport: { width: 1440, height: 900 },
});
after(async () => {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
});

const address = (path) => `http://127.0.0.1:${server.address().port}/${path}`;

async function open(context, path, html) {
  if (html) writeFileSync(join(folder, path), `<!doctype html>${html}`);
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  context.after(() => assert.deepEqual(errors, []));
  await page.goto(address(path));
  return page;
}

/** `>>>` looks into shadow trees. */
const find = (within, selector) => within.waitForSelector(`body >>> ${selector}`, { visible: true });
const click = async (within, selector) => (await find(within, selector)).click();

function shows(within, selector, text) {
  const shown = async () => (await find(within, selector)).evaluate((part) => part.textContent);
  return expect.poll(shown, { timeout: 30_000 }).toContain(text);
}

async function use({ keyboard }, within) {
  await shows(within, ".verdict", "42");
  await click(within, ".cm-content");
  const command = process.platform === "darwin" ? "Meta" : "Control";
  await keyboard.down(command);
  await keyboard.press("a");
  await keyboard.up(command);
  await keyboard.type("(+ (* 2 3) 4)");
  await shows(within, ".verdict", "answer 10");
  await click(within, '[aria-label="Step forward"]');
  await keyboard.press("ArrowRight");
  await shows(within, ".where", "event 2 of 2");
  const redex = await find(within, "anf-column >>> .redex");
  assert.equal(await redex.evaluate((part) => getComputedStyle(part).borderBottomWidth), "2px");
  await click(within, '[aria-label="Options for A-normal form"]');
  await click(within, 'anf-form-pane >>> [type="checkbox"]');
  await keyboard.press("Escape");
  await shows(within, "anf-form-pane >>> .rows", "[t1 2]");
}

test("the page runs, steps and keeps a program", async (context) => {
  const page = await open(context, "anf/#src=(*%206%207)");
  await use(page, page);
  const again = await open(context, "anf/");
  await shows(again, ".cm-content", "(+ (* 2 3) 4)");
  await click(again, '[slot="source-tools"]');
  await shows(again, "anf-recent-dialog >>> li code", "(+ (* 2 3) 4)");
});

test("the element runs and steps, made from a fenced block, and keeps its keys", async (context) => {
  const html = `<script type="module" src="anf/anf-playground.js"></script>
    <script>onkeydown = ({ key }) => { document.title += key }</script>
    <pre><code class="language-anf-playground">; machines="ck anf-cek"\n(* 6 7)</code></pre>`;
  const page = await open(context, "element.html", html);
  await use(page, page);
  assert.equal(await page.title(), "");
});

test("a sandboxed frame runs and steps", async (context) => {
  const html =
    '<iframe src="anf/embed.html#src=(*%206%207)" sandbox="allow-scripts" width="1200" height="800"></iframe>';
  const page = await open(context, "frame.html", html);
  await use(page, await (await page.$("iframe")).contentFrame());
});
