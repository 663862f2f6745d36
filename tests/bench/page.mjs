import { gzipSync } from "node:zlib";
import { withTabs } from "./browser.mjs";
import { builtLastRelease } from "./last-release.mjs";
import { median, printTable } from "./measure.mjs";
import { PROGRAMS } from "./programs.mjs";

const KEYS = 21;
/** Longer than any animation that a key starts, and than the rest after which the address is written. */
const SETTLE_MS = 1200;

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

async function download({ tab, address }) {
  const fetched = [];
  const note = (request) => /^http/.test(request.url()) && fetched.push(request.url());
  tab.on("request", note);
  await tab.goto(address);
  await tab.getByRole("textbox", { name: "Source program" }).waitFor();
  await tab.waitForLoadState("networkidle");
  await new Promise((done) => setTimeout(done, SETTLE_MS));
  tab.off("request", note);
  const sizes = await Promise.all(fetched.map(async (one) => gzipSync(await (await fetch(one)).arrayBuffer()).length));
  return `${total(sizes)}, of which the engine is ${total(sizes.filter((_, index) => fetched[index].endsWith(".wasm")))}`;
}

/** Presses keys in each site by turns. Gives the medians of all the time that a main thread spent on a key, and of its ratio. */
async function costOfKeys(sites, keyAt, shows) {
  const costs = sites.map(() => []);
  const meters = [];
  for (const { tab } of sites) {
    const session = await tab.context().newCDPSession(tab);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    const read = async () => (await session.send("Performance.getMetrics")).metrics;
    meters.push(async () => 1000 * (await read()).find(({ name }) => name === "TaskDuration").value);
  }
  for (let index = 0; index < KEYS; index++) {
    for (const [site, { tab }] of sites.entries()) {
      const before = await meters[site]();
      await tab.keyboard.press(keyAt(index));
      await new Promise((done) => setTimeout(done, SETTLE_MS));
      costs[site].push((await meters[site]()) - before);
      await tab.getByText(shows(index)).first().waitFor();
    }
  }
  const [then, now] = costs.map(median);
  return [
    `${then.toFixed(0)} ms`,
    `${now.toFixed(0)} ms`,
    median(costs[1].map((cost, index) => cost / costs[0][index])).toFixed(2),
  ];
}

const stepping = (sites) =>
  costOfKeys(
    sites,
    (index) => (index < 14 ? "ArrowRight" : "ArrowLeft"),
    (index) => `event ${index < 14 ? 16 + index : 42 - index} of 33`,
  );

/** Turns `(total 5)` into `(total 15)`, and back. */
async function typing(sites) {
  for (const { tab } of sites) {
    await tab.getByRole("textbox", { name: "Source program" }).focus();
    for (const key of ["ControlOrMeta+End", "ArrowLeft", "ArrowLeft"]) await tab.keyboard.press(key);
  }
  return costOfKeys(
    sites,
    (index) => (index % 2 ? "Backspace" : "1"),
    (index) => `All three answer ${index % 2 ? 55 : 1240}`,
  );
}

async function scrubbing({ tab, address }) {
  await tab.goto(`${address}#src=${encodeURIComponent(PROGRAMS.fib.source)}`);
  await tab.getByText(`All three answer ${PROGRAMS.fib.answer}`).first().waitFor();
  const step = await tab.locator("anf-column .heading").first().elementHandle();
  const { frames, news } = await tab.getByRole("slider").evaluate(scrub, step);
  return `${news} of ${frames.length}, at ${median(frames).toFixed(0)} ms a frame`;
}

/** The built page beside the last release's, in Chromium. */
export function page() {
  return withTabs([builtLastRelease(), undefined], async (then, now) => {
    const both = async (measure) => [await measure(then), await measure(now), ""];
    printTable(
      ["", "Last release", "Now", "Ratio"],
      [
        ["Fetched on a first visit, gzipped", ...(await both(download))],
        ["The main thread's time for a step", ...(await stepping([then, now]))],
        ["For a keystroke", ...(await typing([then, now]))],
        ["Frames with a new state while scrubbing `fib`", ...(await both(scrubbing))],
      ],
    );
  });
}
