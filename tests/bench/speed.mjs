import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { MACHINES } from "anf-playground";
import BiwaScheme from "biwascheme";
import { expectSame, freshEngine, printTable, timed } from "./measure.mjs";
import { PROGRAMS } from "./programs.mjs";

const ROUNDS = 5;
const programs = Object.values(PROGRAMS);

/** A racer gives its time for each program. This one is timed from source text to answer. */
const inProcess = (run) => () => programs.map(({ source, answer }) => timed(() => expectSame(run(source), answer)));

const biwaScheme = inProcess((source) => String(new BiwaScheme.Interpreter().evaluate(source)));

/** The machines also leave a seekable trace; the others record nothing. */
const machine = (engine, name) =>
  inProcess((source) => {
    const trace = engine.run(source, { machine: name, fuel: Number.POSITIVE_INFINITY });
    const { answer } = trace.summary();
    trace.free();
    return answer;
  });

/** Machine code, without the time to start Racket or to compile: the limit for any interpreter. */
function racket() {
  const script = fileURLToPath(new URL("native.rkt", import.meta.url));
  const input = JSON.stringify(programs.map(({ source }) => source));
  return JSON.parse(execFileSync("racket", [script], { input, encoding: "utf8" })).map(({ answer, time }, index) => {
    expectSame(answer, programs[index].answer);
    return time;
  });
}

/** Each racer's best time on each program. It goes in rounds, so that a slow spell of the computer falls on all alike. */
function race(racers) {
  const rounds = Array.from({ length: ROUNDS }, () => racers.map((racer) => racer()));
  return racers.map((_, row) => programs.map((_, column) => Math.min(...rounds.map((round) => round[row][column]))));
}

const geometricMean = (figures) =>
  Math.exp(figures.reduce((sum, figure) => sum + Math.log(figure), 0) / figures.length);

export async function speed() {
  const engine = await freshEngine();
  const names = [...MACHINES.map(({ name }) => `\`${name}\``), "Racket, native"];
  const [peers, ...others] = race([biwaScheme, ...MACHINES.map(({ name }) => machine(engine, name)), racket]);
  const rows = others.map((times, row) => {
    const ratios = times.map((time, column) => peers[column] / time);
    return [names[row], ...[...ratios, geometricMean(ratios)].map((ratio) => `${ratio.toFixed(0)}×`)];
  });
  const header = ["", ...Object.keys(PROGRAMS), "Geometric mean"];
  printTable(header, [["BiwaScheme", ...peers.map((time) => `${time.toFixed(0)} ms`), ""], ...rows]);
}
