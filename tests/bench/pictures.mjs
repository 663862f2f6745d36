import { encodeLink, withTabs } from "./browser.mjs";
import { best, freshEngine, printTable } from "./measure.mjs";

const SHAPES = {
  "a list": (size) => `(range ${size})`,
  "a vector of boxes": (size) => `(build-vector ${size} box)`,
};
const DRAWINGS = 200;
const GRAPH =
  "(f (g (h 1) (h 2)) (g (h 3) (h 4)) (lambda (x) (+ (f (h x)) (g (h x) (h x)))) (lambda (y) (+ (h y) (h y))))";
const CROWD = `(define (tree n) (if (= n 0) (lambda () n) (vector (tree (- n 1)) (range 30) (tree (- n 1)))))
  (define forest (build-list 20 (lambda (n) (tree 6))))`;

/** The engine's time for a picture, which the page then draws in a time that depends only on the picture. */
async function drawing() {
  const engine = await freshEngine();
  const rows = Object.entries(SHAPES).map(([name, shape]) => {
    const runs = [1e3, 1e6].map((size) => engine.run(`(define x ${shape(size)}) 0`, { fuel: Infinity }));
    const draw = (trace) => {
      const { steps } = trace.summary();
      return best(9, () => Array.from({ length: DRAWINGS }, () => trace.memory(steps))) / DRAWINGS;
    };
    runs.forEach(draw);
    const [small, large] = runs.map(draw);
    return [name, `${(1000 * small).toFixed(0)} µs`, `${(1000 * large).toFixed(0)} µs`, (large / small).toFixed(2)];
  });
  printTable(["A picture of", "A thousand", "A million", "Ratio"], rows);
}

async function settled(tab) {
  for (let quiet = 0; quiet < 3; quiet = (await tab.locator("[aria-busy=true]").count()) > 0 ? 0 : quiet + 1)
    await tab.waitForTimeout(300);
}

/** The longest task of the page's main thread during some work. */
async function longestTask(tab, work) {
  const browser = tab.context().browser();
  await browser.startTracing(tab, { categories: ["toplevel"] });
  await work();
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  const mains = events.filter(({ name, args }) => name === "thread_name" && args.name === "CrRendererMain");
  const own = events.filter((event) => mains.some(({ pid, tid }) => pid === event.pid && tid === event.tid));
  return `${(own.reduce((most, { dur = 0 }) => Math.max(most, dur), 0) / 1000).toFixed(0)} ms`;
}

async function blocking({ tab, address }) {
  const press = async (name) => {
    await tab.getByRole("button", { name, exact: true }).evaluate((button) => button.click());
    await settled(tab);
  };
  const open = async (source, settings) => {
    await tab.goto(address + encodeLink(source, settings));
    await settled(tab);
  };
  await open(GRAPH, { mode: "rewrite", graph: true });
  const growing = await longestTask(tab, async () => {
    while ((await tab.getByText("the first 300 terms").count()) === 0) await press("Grow");
  });
  const using = await longestTask(tab, async () => {
    for (const name of ["Terms", "Take the first redex", "Step back"]) await press(name);
  });
  const columns = Array(6).fill({ machine: "cek", form: "core", show: "memory", open: Array(64).fill("stack") });
  await open(CROWD, { columns });
  const picture = await longestTask(tab, async () => {
    for (const name of ["Go to the end", "Step back", "Step forward"]) await press(name);
  });
  const things = await tab.locator("anf-memory").first().locator("[data-id]").count();
  printTable(
    ["The longest task while", ""],
    [
      ["A graph grows to 300 terms", growing],
      ["It is spelled out, and walked", using],
      [`Six pictures of ${things} things each, opened as far as they can be, are drawn and stepped`, picture],
    ],
  );
}

export async function pictures() {
  await drawing();
  console.log();
  await withTabs([undefined], blocking);
}
