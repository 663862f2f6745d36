// Checks one case of tests/cases against the built package. The README there describes a case.
import assert from "node:assert/strict";
import { canonical } from "./terms.mjs";

// `just check` names a package of its own, with an engine that is quick to build.
const anf = await import(process.env.ANF_PACKAGE ?? "anf-playground");
await anf.init();

function assertSameTerm(actual, expected, source) {
  assert.equal(canonical(actual, source), canonical(expected, source), `got\n${actual}\nexpected\n${expected}`);
}

/** `says` is a part of the message, and `at` the text of the place. Any other field must be equal. */
function assertDiagnostic(actual, { says = "", matches = "", at, ...fields }, source) {
  assert.match(actual.message, new RegExp(matches));
  assert.ok(actual.message.includes(says), `the message is: ${actual.message}`);
  if (at !== undefined) assert.equal(source.slice(actual.start, actual.end), at);
  for (const [key, value] of Object.entries(fields)) assert.equal(actual[key], value, `${key} of: ${actual.message}`);
}

function using(handle, work) {
  try {
    return work(handle);
  } finally {
    handle.free();
  }
}

/** Frees the trace, and returns its summary. */
function checkTrace(run, source, { control, frames, rules, error, values, prints, failed, mayDecline, ...figures }) {
  return using(run, (trace) => {
    const summary = trace.summary();
    if (mayDecline && summary.reason === "continuation-reentered") return summary;
    const expected = { status: error ? "stuck" : "done", ...figures };
    const actual = Object.fromEntries(Object.keys(expected).map((key) => [key, summary[key]]));
    assert.deepEqual(actual, expected);
    if (error) assertDiagnostic(summary.error, error, source);
    if (prints) assert.match(summary.output, new RegExp(prints));
    if (failed)
      assert.deepEqual(
        summary.failedChecks.map(({ line, message }) => [line, summary.output.includes(`${message}\n`)]),
        failed.map((line) => [line, true]),
      );
    if (values)
      assert.deepEqual(
        summary.values.map(({ value, source: { start, end } }) => [source.slice(start, end), value]),
        values,
      );
    if (rules)
      assert.deepEqual(
        Array.from({ length: summary.steps }, (_, step) => trace.state(step).rule),
        rules,
      );
    const last = trace.state(summary.steps);
    if (control) assertSameTerm(last.control.text, control, source);
    if (frames) assertSameTerm(last.frames.map((frame) => frame.text).join(" "), frames.join(" "), source);
    return summary;
  });
}

/** Each form, with each option that changes it. */
function* translations() {
  const vias = anf.FORMS.filter((form) => form.via).map((form) => form.name);
  for (const names of ["needed", "all"]) {
    for (const { name: form, generated, ...info } of anf.FORMS) {
      if (names === "all" && !info.names) continue;
      for (const via of generated ? vias : ["monadic"]) yield { form, via, names };
    }
  }
}

/**
 * Regions have no CPS and no SSA, and flat closures no CPS. There is no way back from the CPS of `call/cc`, which a check
 * for an error uses too.
 */
function lacks(program, options, { regions, flat }) {
  const { form } = options;
  const captures = () => /\(call\/[ce]c|[ (]call\/cc|call-with-\w+-continuation/.test(program.parse().text);
  const isLacking =
    (["closures", "loops"].includes(form) && regions === "captured") ||
    (form === "ssa" && regions) ||
    (form.includes("cps") && (regions || flat)) ||
    (form === "uncps" && captures());
  if (isLacking) assert.throws(() => program.show(options), { code: "unsupported" });
  return isLacking;
}

/** A printed form runs as its source does, and fits its grammar. */
function checkPasted(text, grammar, options, expect) {
  using(anf.read(text), (pasted) => {
    checkTrace(pasted.run(options), text, {
      ...expect,
      error: expect.error && { says: "" },
      values: undefined,
      failed: undefined,
    });
    const { language, grammars } = pasted.parse({ grammars: grammar ? [grammar] : [] });
    if (grammar && (grammar !== "abnf" || language === "imperative")) assert.ok(grammars.includes(grammar), text);
  });
}

/** Every machine on every form ends alike through as many events, and so does every term pasted back. */
function checkProgram(program, source, input, { regions = false, flat = false, reenters = false, ...expect }) {
  const events = new Set();
  // Different translations often print the same text.
  const pasted = new Set();
  const expected = (machine) => ({ ...expect, mayDecline: reenters && /^(imp-|vm)/.test(machine) });
  for (const options of translations()) {
    const machines = anf.MACHINES.filter((info) => info.forms.includes(options.form) && (info.regions || !regions));
    try {
      if (lacks(program, options, { regions, flat })) continue;
      for (const { name: machine } of machines) {
        const summary = checkTrace(program.run({ ...options, machine, input }), source, expected(machine));
        if (summary.status === "done") events.add(summary.events);
      }
      const { grammar, graph: isInBlocks } = anf.FORMS.find(({ name }) => name === options.form);
      if (isInBlocks) continue;
      const { text } = program.show(options).listing;
      const machine = machines.findLast(({ name }) => name !== "cps-ce").name;
      const key = `${machine} ${grammar} ${text}`;
      if (!pasted.has(key)) checkPasted(text, grammar, { machine, input }, expected(machine));
      pasted.add(key);
    } catch (cause) {
      throw new Error(`${JSON.stringify(options)}: ${cause.message}`, { cause });
    }
  }
  assert.ok(events.size <= 1, `the counts of events differ: ${[...events]}`);
}

function checkRewrite(source, options, { count, among = [], normalForm }) {
  using(anf.rewrite(source, options), (term) => {
    if (count !== undefined) assert.equal(term.redexes().length, count);
    const next = term.redexes().map((_, index) => {
      term.step(index);
      const { text } = term;
      term.back();
      return canonical(text, source);
    });
    for (const text of among) assert.ok(next.includes(canonical(text, source)), `no step gives ${text}`);
    term.finish();
    assertSameTerm(term.text, normalForm, source);
  });
}

function checkParse(source, options, { fits = [], fails = [], offends = {}, notes, ...fields }) {
  const parsed = anf.parse(source, options);
  for (const [key, value] of Object.entries(fields)) assert.equal(parsed[key], value, key);
  for (const grammar of fits) assert.ok(parsed.grammars.includes(grammar), `does not fit ${grammar}`);
  for (const grammar of fails) assert.ok(!parsed.grammars.includes(grammar), `fits ${grammar}`);
  for (const [grammar, at] of Object.entries(offends)) {
    assertDiagnostic(parsed.misfits.find((misfit) => misfit.grammar === grammar).reason, { at }, source);
  }
  if (notes) assert.equal(parsed.notes.length, notes.length, JSON.stringify(parsed.notes));
  for (const [index, note] of (notes ?? []).entries()) assertDiagnostic(parsed.notes[index], note, source);
}

function checkText({ text }, source, expect) {
  if (expect.matches) assert.match(text, new RegExp(expect.matches));
  else if (expect.exactly) assert.equal(text.replace(/\s+/g, " "), expect.exactly);
  else assertSameTerm(text, expect.text, source);
}

/** The text of a form, with each stretch of the library as `…`. */
function checkFolded(source, options, { folded }) {
  const { listing, library } = anf.show(source, options);
  const text = library.reduceRight(
    (text, { start, end }) => `${text.slice(0, start)}…${text.slice(end)}`,
    listing.text,
  );
  assert.equal(text.replace(/\s+/g, " "), folded);
}

const { parse, normalize, compile, graph, run, rewrite } = anf;
const ENTRY_POINTS = { parse, normalize, compile, graph, run, rewrite };

function checkAnswer(source, answer, options, { verdict, kinds, remark, remarks, says = "", at }) {
  const checked = anf.check(source, answer, options);
  const { mistake, headline } = checked;
  const words = mistake?.message ?? headline;
  assert.equal(checked.verdict, verdict, words);
  assert.equal(mistake !== undefined, verdict === "wrong");
  assert.ok(words.includes(says), `the message is: ${words}`);
  if (kinds) {
    assert.ok(kinds.includes(mistake.kind), `${mistake.kind}: ${words}`);
    assert.ok(mistake.start < mistake.end && mistake.end <= answer.length, "the mistake has no place in the answer");
  }
  if (at !== undefined) assert.equal(answer.slice(mistake.start, mistake.end), at);
  const made = checked.remarks.map(({ kind }) => kind);
  if (remark) assert.ok(made.includes(remark), `the remarks are: ${made}`);
  if (remarks) assert.deepEqual(made, remarks);
}

export function checkCase({ call, source, answer, options, expect }) {
  if (expect.throws) {
    assert.throws(
      () => ENTRY_POINTS[call](source, options),
      (error) => assertDiagnostic(error, expect.throws, source) ?? true,
    );
  } else if (call === "program") {
    using(anf.read(source, options), (program) => checkProgram(program, source, options?.input, expect));
  } else if (call === "run") checkTrace(anf.run(source, options), source, expect);
  else if (call === "check") checkAnswer(source, answer, options, expect);
  else if (call === "show") checkFolded(source, options, expect);
  else if (call === "rewrite") checkRewrite(source, options, expect);
  else if (call === "parse") checkParse(source, options, expect);
  else checkText(ENTRY_POINTS[call](source, options), source, expect);
}
