// What the checks of the limits share.

const FUNCTIONAL = ["core", "bind", "monadic", "anf", "anf-naive", "anf-join", "anf-dup", "rco", "closures"];
const CPS = ["cps-naive", "cps-dup", "cps", "uncps"];
export const MACHINES = ["ck", "cek", "anf-cek", "imp-cek", "cps-ce", "vm"];
export const MiB = 1 << 20;

export function same(actual, expected, what) {
  if (actual !== expected) throw new Error(`${what}: got ${String(actual).slice(0, 200)}, expected ${expected}`);
}

/** The error's code, or "ok". A trap or a stack overflow has no code, and is thrown on. */
export function outcome(work) {
  try {
    work();
    return "ok";
  } catch (error) {
    if (typeof error.code !== "string") throw error;
    return error.code;
  }
}

/** Runs a program, and reads its first, middle and last states, and their pictures. */
export function ran(anf, source, options) {
  const trace = anf.run(source, options);
  const summary = trace.summary();
  for (const step of [0, summary.steps >> 1, summary.steps]) {
    for (const brief of [true, false]) same(trace.state(step, { brief }).step, step, "state");
    same(trace.memory(step).stack[0], "top", "memory");
  }
  trace.free();
  return summary;
}

/** Makes every form and runs every relation. Returns the outcome of each. */
export function everything(anf, source, cps = CPS) {
  const outcomes = { parse: outcome(() => anf.parse(source)), outline: outcome(() => anf.outline(source)) };
  const answers = (text, options) => same(ran(anf, text, options).answer, "1", JSON.stringify(options));
  for (const form of [...FUNCTIONAL, ...cps, "imperative", "abnf"]) {
    if (cps.includes(form) && /letregion|@/.test(source)) continue;
    if (form === "uncps" && /let\/cc/.test(source)) continue;
    const machine = ["imperative", "abnf"].includes(form) ? "imp-cesk" : "csk";
    let text;
    outcomes[form] = outcome(() => {
      text = anf.show(source, { form }).listing.text;
      answers(source, { machine, form });
    });
    if (text && new TextEncoder().encode(text).length <= MiB) answers(text, { machine });
  }
  for (const options of [
    { form: "imperative", flatten: false },
    { via: "anf-join", names: "all" },
  ]) {
    outcomes[JSON.stringify(options)] = outcome(() => anf.compile(source, options));
  }
  for (const form of /letregion|@/.test(source) ? ["asm"] : ["asm", "ssa"]) {
    outcomes[form] = outcome(() => {
      anf.graph(source, { form, phi: true });
      anf.live(source, 0, { form });
      answers(source, { machine: "vm", form });
    });
  }
  for (const machine of ["cek", "anf-cek", ...("cps" in outcomes ? ["cps-ce"] : [])])
    outcomes[machine] = outcome(() => answers(source, { machine }));
  for (const rules of ["A", "AB", ...("cps-naive" in outcomes ? ["K"] : [])]) {
    outcomes[rules] = outcome(() => {
      const term = anf.rewrite(source, { rules });
      try {
        if (term.view().redexes.length > 0) term.step(0);
        term.derivation(0, 2);
        term.back();
      } finally {
        term.free();
      }
    });
  }
  return outcomes;
}

export function eachIn(outcomes, allowed) {
  for (const [name, code] of Object.entries(outcomes)) {
    if (!allowed(name).includes(code)) throw new Error(`${name} gave ${code}`);
  }
}
