import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../../bin/serve.js";
import { printTable } from "./measure.mjs";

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

/** What the opening page fetches before its first answer, and how soon its three panes follow typing. */
export async function page() {
  const server = await serve(`${root}dist`, 0, () => ({}));
  const executablePath = execFileSync("bash", ["scripts/find-chromium.sh"], { cwd: root, encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  const tab = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const addresses = [];
  tab.on("response", (response) => addresses.push(response.url()));
  await tab.goto(`http://localhost:${server.address().port}/`);
  await tab.getByText("All three answer").first().waitFor();
  const fetched = addresses.filter((address) => address.startsWith("http"));
  const sizes = await Promise.all(
    fetched.map(async (address) => gzipSync(await (await fetch(address)).arrayBuffer()).length),
  );
  const kilobytes = (some) => `${Math.round(some.reduce((sum, size) => sum + size, 0) / 1000)} kB`;

  await tab.getByRole("textbox", { name: "Source program" }).click();
  await tab.keyboard.press("ControlOrMeta+End");
  await tab.keyboard.insertText("\n");
  const times = [];
  for (let typed = 1; typed <= KEYSTROKES; typed++) {
    await tab.keyboard.insertText(" 777");
    await tab.waitForTimeout(400);
    await tab.locator("anf-form-pane").evaluateAll(timeUntilShown, "7778");
    await tab.keyboard.press("8");
    times.push(await tab.evaluate(() => globalThis.latency));
    for (const _ of " 7778") await tab.keyboard.press("Backspace");
  }
  times.sort((a, b) => a - b);
  printTable(
    ["Fetched, gzipped", "The engine's share", "Keystroke to panes, median", "Slowest", "Chromium"],
    [
      [
        kilobytes(sizes),
        kilobytes(sizes.filter((_, index) => fetched[index].endsWith(".wasm"))),
        `${times[KEYSTROKES / 2].toFixed(0)} ms`,
        `${times.at(-1).toFixed(0)} ms`,
        browser.version(),
      ],
    ],
  );
  await browser.close();
  server.close();
}
