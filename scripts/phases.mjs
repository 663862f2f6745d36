// @ts-check
// Runs recipes of the justfile side by side, and then says how long each took.
// usage: phases.mjs PATH-OF-JUST LANE... [then LANE...]...
// A lane is a list of recipes in one argument. They run in order, beside the other lanes, and the lane stops if one fails.
// The lanes after a `then` start once all those before it have passed.
import { spawn } from "node:child_process";
import { once } from "node:events";

const [just = "just", ...words] = process.argv.slice(2);

/** @type {string[][][]} */
const stages = [[]];
for (const word of words) {
  if (word === "then") stages.push([]);
  else stages.at(-1)?.push(word.split(" "));
}

/** @type {Map<string, { passed: boolean, seconds: number }>} */
const results = new Map();
const secondsSince = (/** @type {number} */ start) => (performance.now() - start) / 1000;

/** @type {Set<import("node:child_process").ChildProcess>} */
const running = new Set();
let isStopping = false;

// `just` passes SIGTERM on to its command, and this script ends only after every recipe has.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    isStopping = true;
    if (signal === "SIGTERM") for (const child of running) child.kill();
  });
}

/**
 * A recipe that runs beside others has its output held back, and printed in one piece when it ends.
 * @param {string} recipe
 * @param {boolean} isAlone
 */
async function run(recipe, isAlone) {
  console.log(`Starting ${recipe}`);
  const start = performance.now();
  const child = spawn(just, [recipe], { stdio: isAlone ? "inherit" : ["ignore", "pipe", "pipe"] });
  /** @type {Buffer[]} */
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => output.push(chunk));
  running.add(child);
  const [status] = await once(child, "close");
  running.delete(child);
  const passed = status === 0;
  results.set(recipe, { passed, seconds: secondsSince(start) });
  console.log(`\n=== ${recipe} ${passed ? "passed" : "FAILED"} ===\n${Buffer.concat(output)}`);
  return passed;
}

/**
 * @param {string[]} lane
 * @param {boolean} isAlone
 */
async function runLane(lane, isAlone) {
  for (const recipe of lane) if (isStopping || !(await run(recipe, isAlone))) return false;
  return true;
}

async function runStages() {
  for (const lanes of stages) {
    const passed = await Promise.all(lanes.map((lane) => runLane(lane, lanes.length === 1)));
    if (passed.includes(false)) return false;
  }
  return true;
}

/**
 * @param {string} name
 * @param {{ passed: boolean, seconds: number } | undefined} result
 */
function report(name, result) {
  const outcome = result && `${result.seconds.toFixed(0).padStart(5)} s  ${result.passed ? "passed" : "FAILED"}`;
  console.log(`${name.padEnd(14)}${outcome ?? "         not run"}`);
}

const start = performance.now();
const passed = await runStages();
console.log("Phases that ran side by side overlap, so the total is less than their sum.");
for (const recipe of stages.flat(2)) report(recipe, results.get(recipe));
report("total", { passed, seconds: secondsSince(start) });
process.exitCode = passed ? 0 : 1;
