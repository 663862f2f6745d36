import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { init, read } from "../../build/lib/api/index.js";
import { locate } from "../../web/src/flow/follow.js";

const EVENTS = 150;
const RECALLED = 8;
const BRIEF = { frames: 0, brief: true };

const programs = ["programs", "courses", "continuations"]
  .flatMap((name) => JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), "utf8")))
  .filter(({ call, expect }) => call === "program" && expect.answer !== undefined);

/** For each event, where vm is, and where the graph would put it by the redexes of ck alone. */
function* placesIn({ source, options }, code) {
  const program = read(source, options);
  const traces = [];
  try {
    const flow = program.graph(code);
    const limits = { fuel: 5000, input: options?.input };
    traces.push(program.run({ machine: "ck", ...limits }), program.run({ machine: "vm", ...code, ...limits }));
    const trail = [];
    for (let event = 0; event < Math.min(EVENTS, ...traces.map((trace) => trace.summary().events)); event++) {
      const [{ source: redex }, { at }] = traces.map((trace) => trace.state(trace.stepOfEvent(event), BRIEF));
      yield { event, at, here: redex && locate(flow, { redex, trail: trail.slice(0, RECALLED) }) };
      if (redex) trail.unshift(redex);
    }
  } catch (error) {
    if (!["unsupported", "wrong-machine", "wrong-language"].includes(error.code)) throw error;
  } finally {
    for (const held of [program, ...traces]) held.free();
  }
}

for (const code of [{ form: "ssa" }, { form: "asm" }, { form: "asm", via: "anf-join" }]) {
  test(`what the source alone says of a run's place is what vm says: ${Object.values(code).join(" via ")}`, async () => {
    await init();
    const wrong = [];
    const found = { events: 0, blocks: 0, edges: 0, taken: 0 };
    for (const one of programs) {
      for (const { event, at, here } of placesIn(one, code)) {
        const isLit = here?.lines.some(({ instruction }) => instruction === at.instruction);
        const differs = (key) => here[key] !== undefined && here[key] !== at[key];
        if (here && (!isLit || ["function", "block", "from"].some(differs))) wrong.push(`${one.name}, event ${event}`);
        found.events++;
        found.taken += Number(at.from !== undefined);
        found.blocks += Number(here?.block !== undefined);
        found.edges += Number(here?.from !== undefined);
      }
    }
    expect(wrong).toEqual([]);
    // A third of the events are the library's, which has no source.
    expect(found.blocks).toBeGreaterThan(found.events / 2);
    expect(found.edges).toBeGreaterThan(found.taken / 3);
  });
}
