// A program may nest 1,000 levels deep, and be of any length within its size.
import { eachIn, everything, outcome, same } from "./probes.mjs";
import { DEEP, LONG } from "./shapes.mjs";

const isImperative = (shape) => shape.startsWith("imperative") || shape === "statements";

export const DEPTH_CHECKS = {};

for (const [shape, make] of Object.entries(DEEP)) {
  DEPTH_CHECKS[`1,000 levels of ${shape} are read`] = (anf) => {
    const must = ["parse", isImperative(shape) ? "imperative" : "core"];
    const refusals = ["too-deep", "too-large", "wrong-language", "wrong-machine"];
    eachIn(everything(anf, make(1000)), (name) => (must.includes(name) ? ["ok"] : ["ok", ...refusals]));
  };
  DEPTH_CHECKS[`deeper ${shape} are refused`] = (anf) => {
    for (const depth of [1010, 20_000]) {
      const outcomes = everything(anf, make(depth), ["cps"]);
      // A row of conditionals is flat until it gets join points.
      same(outcomes[shape === "conditionals in a row" ? "anf-join" : "parse"], "too-deep", depth);
      eachIn(outcomes, () => ["ok", "too-deep", "too-large", "wrong-language"]);
    }
  };
}

DEPTH_CHECKS["the limit on nesting is exact, and holds for each form alone"] = (anf) => {
  const shown = (depth, form) => outcome(() => anf.show(DEEP.operands(depth), { form }));
  same(shown(1001, "core"), "too-deep", "core");
  same(
    ["core", "anf", "monadic", "imperative", "abnf"].map((form) => shown(1000, form)).join(),
    "ok,ok,ok,too-deep,ok",
    "forms",
  );
};

export const LENGTH_CHECKS = {};

for (const [shape, make] of Object.entries(LONG)) {
  LENGTH_CHECKS[`20,000 ${shape} count as one level`] = (anf) => {
    const fine = isImperative(shape) ? ["ok", "wrong-language"] : ["ok"];
    // `uncps` goes through the other two forms of CPS, and is quicker than running each.
    const outcomes = everything(anf, make(20_000), ["cps"], {
      uncps: (program) => program.normalize({ form: "uncps" }),
    });
    same(outcomes.parse, "ok", "parse");
    eachIn(outcomes, (name) => (name === "anf-naive" ? [...fine, "too-large"] : fine));
  };
}
