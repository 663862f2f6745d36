import { MACHINES } from "anf-playground";
import BiwaScheme from "biwascheme";
import { best, expectSame, freshEngine, printTable } from "./measure.mjs";
import { PROGRAMS } from "./programs.mjs";

/** From source text to answer. The machines also leave a seekable trace; BiwaScheme records nothing. */
export async function speed() {
  const engine = await freshEngine();
  const programs = Object.values(PROGRAMS);
  const peer = programs.map(({ source, answer }) =>
    best(3, () => expectSame(String(new BiwaScheme.Interpreter().evaluate(source)), answer)),
  );
  const rows = MACHINES.map(({ name }) => {
    const times = programs.map(({ source, answer }) =>
      best(9, () => {
        const trace = engine.run(source, { machine: name, fuel: Number.POSITIVE_INFINITY });
        expectSame(trace.summary().answer, answer);
        trace.free();
      }),
    );
    return [`\`${name}\``, ...times.map((time, index) => `${(peer[index] / time).toFixed(0)}×`)];
  });
  printTable(["", ...Object.keys(PROGRAMS)], [["BiwaScheme", ...peer.map((time) => `${time.toFixed(0)} ms`)], ...rows]);
}
