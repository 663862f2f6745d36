import { MACHINES } from "anf-playground";
import BiwaScheme from "biwascheme";
import { expectSame, freshEngine, printTable, timed } from "./measure.mjs";
import { PROGRAMS } from "./programs.mjs";

const ROUNDS = 5;

/** From source text to answer. The machines also leave a seekable trace; BiwaScheme records nothing. */
export async function speed() {
  const engine = await freshEngine();
  const programs = Object.values(PROGRAMS);
  const peer = ({ source }) => String(new BiwaScheme.Interpreter().evaluate(source));
  const machine =
    (name) =>
    ({ source }) => {
      const trace = engine.run(source, { machine: name, fuel: Number.POSITIVE_INFINITY });
      const { answer } = trace.summary();
      trace.free();
      return answer;
    };
  const runners = [peer, ...MACHINES.map(({ name }) => machine(name))];
  const times = runners.map(() => programs.map(() => Number.POSITIVE_INFINITY));
  // In rounds, so that a slow spell of the computer falls on all alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [column, program] of programs.entries()) {
      for (const [row, runner] of runners.entries()) {
        times[row][column] = Math.min(
          times[row][column],
          timed(() => expectSame(runner(program), program.answer)),
        );
      }
    }
  }
  const [peers, ...ours] = times;
  const rows = ours.map((row, index) => [
    `\`${MACHINES[index].name}\``,
    ...row.map((time, column) => `${(peers[column] / time).toFixed(0)}×`),
  ]);
  printTable(
    ["", ...Object.keys(PROGRAMS)],
    [["BiwaScheme", ...peers.map((time) => `${time.toFixed(0)} ms`)], ...rows],
  );
}
