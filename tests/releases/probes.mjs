// What is asked of a build about one program, in order to compare it with a release.

const pick = (object, fields) => fields.split(" ").map((field) => object[field]);

// Cells of one name may be numbered anew.
const unnumbered = (text) => text.replace(/#\d+/g, "");

function freeing(handle, use) {
  try {
    return use(handle);
  } finally {
    handle.free();
  }
}

function ofTrace(trace, fields) {
  const summary = trace.summary();
  summary.values &&= summary.values.map((value) => pick(value, "value source step printed"));
  const states = [0.2, 0.5, 0.9].map((share) => {
    const state = trace.state(Math.floor(share * summary.steps), { width: 1000, frames: 3 });
    const frames = state.frames.map(({ text }) => unnumbered(text).slice(0, 20));
    return [pick(state, "rule events stackDepth source"), unnumbered(state.control.text), frames];
  });
  return [pick(summary, fields), states];
}

/** Links store a derivation as the index of each pick. */
function ofRewriting(term) {
  const texts = [];
  while (texts.length < 4 && term.redexes().length > 0) {
    term.step((7 * texts.length + 1) % term.redexes().length);
    texts.push(term.text);
  }
  return texts;
}

function ofGraph({ functions }) {
  const ofBlock = ({ lines, edges }) => [
    lines.map((line) => pick(line, "start end instruction")),
    edges.map((edge) => pick(edge, "to label")),
  ];
  return functions.map((each) => [pick(each, "name library source"), each.blocks.map(ofBlock)]);
}

/** Each group of probes for a program, by the names in the release's lists. A probe is a function of the package. */
export function probes(source, release, { FORMS, MACHINES, RULE_SETS }) {
  const printing = (form, names) => (anf) => {
    const { listing, size } = anf.show(source, { form, names });
    return [listing.text, size];
  };
  const running = (machine) => (anf) =>
    freeing(anf.run(source, { machine, fuel: 100_000 }), (trace) => ofTrace(trace, release.summary));
  const forms = FORMS.filter((form) => !release.isCorrected(form, source));
  return {
    parse: [(anf) => pick(anf.parse(source), "language text grammars")],
    forms: forms.flatMap((form) => [printing(form, "needed"), printing(form, "all")]),
    runs: MACHINES.map(running),
    rewritings: RULE_SETS.map((rules) => (anf) => freeing(anf.rewrite(source, { rules }), ofRewriting)),
    ...(release.hasGraphs && { graphs: ["ssa", "asm"].map((form) => (anf) => ofGraph(anf.graph(source, { form }))) }),
  };
}
