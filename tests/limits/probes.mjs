// What the checks of the limits share.

const FUNCTIONAL = ["core", "bind", "monadic", "anf", "anf-naive", "anf-join", "anf-dup", "rco", "closures", "loops"];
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

/** Reads a source once, for any number of uses. */
export function reading(anf, source, use) {
  const program = anf.read(source);
  try {
    return use(program);
  } finally {
    program.free();
  }
}

/** Runs a program that has been read, and reads its first, middle and last states, and their pictures. */
export function traced(program, options) {
  const trace = program.run(options);
  const summary = trace.summary();
  // The run is at its last state already, so this order replays the least.
  for (const step of [summary.steps, 0, summary.steps >> 1]) {
    for (const brief of [true, false]) same(trace.state(step, { brief }).step, step, "state");
    same(trace.memory(step).stack[0], "top", "memory");
  }
  trace.free();
  return summary;
}

/** The same for a source that is run only once. */
export const ran = (anf, source, options) => reading(anf, source, (program) => traced(program, options));

const answersOne = (program, options) => same(traced(program, options).answer, "1", JSON.stringify(options));

/** Shows and runs each form, and pastes it back. Several forms often have the same text, which is pasted back only once. */
function formOutcomes(anf, program, forms) {
  const pasted = new Set();
  return forms.map((form) => {
    const machine = ["imperative", "abnf"].includes(form) ? "imp-cesk" : "csk";
    let text;
    const code = outcome(() => {
      text = program.show({ form }).listing.text;
      answersOne(program, { machine, form });
    });
    if (text && !pasted.has(machine + text) && new TextEncoder().encode(text).length <= MiB) {
      pasted.add(machine + text);
      reading(anf, text, (copy) => answersOne(copy, { machine }));
    }
    return [form, code];
  });
}

function rewriteOnce(program, rules) {
  const term = program.rewrite({ rules });
  try {
    if (term.view().redexes.length > 0) term.step(0);
    term.derivation(0, 2);
    term.back();
  } finally {
    term.free();
  }
}

/**
 * Makes every form and runs every relation. Returns the outcome of each, or only that of `parse` if the source cannot be read.
 * `more` gives further things to try with the program, by name.
 */
export function everything(anf, source, cps = CPS, more = {}) {
  let program;
  const read = outcome(() => {
    program = anf.read(source);
  });
  if (!program) return { parse: read };

  const hasRegions = /letregion|@/.test(source);
  const inCps = hasRegions ? [] : cps.filter((form) => form !== "uncps" || !/let\/cc/.test(source));
  const outcomes = {
    parse: outcome(() => program.parse()),
    outline: outcome(() => program.outline()),
    ...Object.fromEntries(formOutcomes(anf, program, [...FUNCTIONAL, ...inCps, "imperative", "abnf"])),
  };
  for (const options of [
    { form: "imperative", flatten: false },
    { via: "anf-join", names: "all" },
  ]) {
    outcomes[JSON.stringify(options)] = outcome(() => program.compile(options));
  }
  for (const form of hasRegions ? ["asm"] : ["asm", "ssa"]) {
    outcomes[form] = outcome(() => {
      program.graph({ form, phi: true });
      program.live(0, { form });
      answersOne(program, { machine: "vm", form });
    });
  }
  for (const machine of ["cek", "anf-cek", ...("cps" in outcomes ? ["cps-ce"] : [])]) {
    outcomes[machine] = outcome(() => answersOne(program, { machine }));
  }
  for (const rules of ["A", "AB", ...("cps-naive" in outcomes ? ["K"] : [])]) {
    outcomes[rules] = outcome(() => rewriteOnce(program, rules));
  }
  for (const [name, use] of Object.entries(more)) outcomes[name] = outcome(() => use(program));
  program.free();
  return outcomes;
}

export function eachIn(outcomes, allowed) {
  for (const [name, code] of Object.entries(outcomes)) {
    if (!allowed(name).includes(code)) throw new Error(`${name} gave ${code}`);
  }
}
