import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../../bin/serve.js";
import { printTable } from "./measure.mjs";
import { PROGRAMS } from "./programs.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const KEYSTROKES = 30;

/** In the page: the time from the next key to the frame in which every pane shows `text`. */
function timeUntilShown(panes, text) {
  const shown = (node) =>
    (node.shadowRoot ? shown(node.shadowRoot) : "") + (node.data ?? [...node.childNodes].map(shown).join(""));
  globalThis.latency = new Promise((resolve) => {
    const watch = (key) => {
      if (panes.every((pane) => shown(pane).includes(text))) resolve(performance.now() - key.timeStamp);
      else requestAnimationFrame(() => watch(key));
    };
    addEventListener("keydown", watch, { once: true, capture: true });
  });
}

/** In the page: moves the slider far at each frame. Gives the frames' times, and how many showed a new state. */
async function scrub(slider, control) {
  const frames = [];
  let [before, shown, news] = [performance.now(), "", 0];
  for (let move = 0; move < 120; move++) {
    slider.value = Math.floor((slider.max * ((move * 37) % 120)) / 120);
    slider.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    frames.push(performance.now() - before);
    news += control.textContent === shown ? 0 : 1;
    [before, shown] = [performance.now(), control.textContent];
  }
  return { frames, news };
}

const total = (sizes) => `${Math.round(sizes.reduce((sum, size) => sum + size, 0) / 1000)} kB`;

function spread(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1].toFixed(0)} ms, slowest ${sorted.at(-1).toFixed(0)} ms`;
}

async function download(tab, address) {
  const [fetched, answer] = [[], tab.getByText("All three answer")];
  await tab.route(/^http/, async (route) => {
    if (route.request().isNavigationRequest() || (await answer.count()) === 0) fetched.push(route.request().url());
    await route.continue();
  });
  await tab.goto(address);
  await tab.getByRole("textbox", { name: "Source program" }).waitFor();
  await tab.unrouteAll();
  const sizes = await Promise.all(fetched.map(async (one) => gzipSync(await (await fetch(one)).arrayBuffer()).length));
  return `${total(sizes)}, of which the engine is ${total(sizes.filter((_, index) => fetched[index].endsWith(".wasm")))}`;
}

async function typing(tab) {
  await tab.getByRole("textbox", { name: "Source program" }).click();
  await tab.keyboard.press("ControlOrMeta+End");
  await tab.keyboard.insertText("\n777");
  const times = [];
  for (let typed = 0; typed < KEYSTROKES; typed++) {
    await tab.waitForTimeout(400);
    await tab.locator("anf-form-pane").evaluateAll(timeUntilShown, "7778");
    await tab.keyboard.press("8");
    times.push(await tab.evaluate(() => globalThis.latency));
    await tab.keyboard.press("Backspace");
  }
  return spread(times);
}

async function scrubbing(tab, address) {
  await tab.goto(`${address}#src=${encodeURIComponent(PROGRAMS.fib.source)}`);
  await tab.getByText(`All three answer ${PROGRAMS.fib.answer}`).first().waitFor();
  const step = await tab.locator("anf-column .heading").first().elementHandle();
  const { frames, news } = await tab.getByRole("slider").evaluate(scrub, step);
  return `${spread(frames)}; ${news} of ${frames.length} show a new state`;
}

/** The built page, in Chromium. */
export async function page() {
  const server = await serve(`${root}dist`, 0);
  const address = `http://localhost:${server.address().port}/`;
  const executablePath = execFileSync("bash", ["scripts/find-chromium.sh"], { cwd: root, encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  const tab = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  printTable(
    [`Chromium ${browser.version()}`, ""],
    [
      ["Fetched before the first answer, gzipped", await download(tab, address)],
      ["From a keystroke to three updated panes", await typing(tab)],
      ["Frames while scrubbing `fib`", await scrubbing(tab, address)],
    ],
  );
  await browser.close();
  server.close();
}
