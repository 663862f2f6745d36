import { MACHINES } from "anf-playground";
import BiwaScheme from "biwascheme";
import { expectSame, freshEngine, median, printTable, timed } from "./measure.mjs";
import { PROGRAMS } from "./programs.mjs";
import { builtRelease1 } from "./release-1.mjs";

const PAIRS = 21;
const MACHINES_OF_RELEASE_1 = 7;
const programs = Object.values(PROGRAMS);
const header = ["", ...Object.keys(PROGRAMS)];

/** From source text to answer. */
const onEachMachine = (engine) =>
  MACHINES.map(({ name }) => ({ source }) => {
    const trace = engine.run(source, { machine: name, fuel: Number.POSITIVE_INFINITY });
    const { answer } = trace.summary();
    trace.free();
    return answer;
  });

/** Each runner's best time on each program. It goes in rounds, so that a slow spell of the computer falls on all alike. */
function race(runners, rounds) {
  const times = runners.map(() => programs.map(() => Number.POSITIVE_INFINITY));
  for (let round = 0; round < rounds; round++) {
    for (const [column, program] of programs.entries()) {
      for (const [row, runner] of runners.entries()) {
        times[row][column] = Math.min(
          times[row][column],
          timed(() => expectSame(runner(program), program.answer)),
        );
      }
    }
  }
  return times;
}

/** The machines also leave a seekable trace; BiwaScheme records nothing. */
export async function speed() {
  const peer = ({ source }) => String(new BiwaScheme.Interpreter().evaluate(source));
  const [peers, ...ours] = race([peer, ...onEachMachine(await freshEngine())], 5);
  const rows = ours.map((row, index) => [
    `\`${MACHINES[index].name}\``,
    ...row.map((time, column) => `${(peers[column] / time).toFixed(0)}×`),
  ]);
  printTable(header, [["BiwaScheme", ...peers.map((time) => `${time.toFixed(0)} ms`)], ...rows]);
}

/** Each machine's time over its time in release 1. */
export async function release() {
  const [before, now] = [onEachMachine(await freshEngine(builtRelease1())), onEachMachine(await freshEngine())];
  const rows = MACHINES.slice(0, MACHINES_OF_RELEASE_1).map(({ name }, index) => [
    `\`${name}\``,
    ...programs.map((program) => slowdown(before[index], now[index], program).toFixed(2)),
  ]);
  printTable(header, rows);
}

/** The time of `vm` over that of `imp-cek`. Both make the same events, so this is also the ratio for each event. */
export async function vm() {
  const engine = await freshEngine();
  const running = (options) => (source, answer) => {
    const trace = engine.start(source, { ...options, fuel: Number.POSITIVE_INFINITY });
    const time = timed(() => trace.advance(Number.POSITIVE_INFINITY));
    expectSame(trace.summary().answer, answer);
    trace.free();
    return time;
  };
  const rows = ["ssa", "asm"].map((form) => {
    const [theirs, ours] = [running({ machine: "imp-cek" }), running({ machine: "vm", form })];
    const ratio = ({ source, answer }) =>
      medianRatio(
        () => theirs(source, answer),
        () => ours(source, answer),
      );
    return [`\`${form}\``, ...programs.map((program) => ratio(program).toFixed(2))];
  });
  printTable(header, rows);
}

function slowdown(before, now, program) {
  const time = (runner) => () => timed(() => expectSame(runner(program), program.answer));
  return medianRatio(time(before), time(now));
}

/** The median of pairs run back to back. A ratio of best times would hang on which side had the one lucky run. */
function medianRatio(before, now) {
  return median(Array.from({ length: PAIRS }, (_, pair) => (pair % 2 ? now() / before() : (1 / before()) * now())));
}
