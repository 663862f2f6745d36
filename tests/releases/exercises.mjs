// The shape of the exercise API. Its wording may improve, so only the fields and their types are compared.

const QUESTION = "(+ 1 (if b (f x) 0))";
const EAGER = "(let ([u (f x)]) (let ([t (if b u 0)]) (+ 1 t)))";
const CLOSED = "(* 2 (+ 1 2))";

/** Each field within a value, with its type, such as `check.remarks[].kind: String`. */
function fields(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => fields(item, `${path}[]`));
  if (value?.constructor !== Object) return value === undefined ? [] : [`${path}: ${value.constructor.name}`];
  return Object.entries(value).flatMap(([name, part]) => fields(part, `${path}.${name}`));
}

/** The calls are chosen so that each optional field appears in some result. */
export function exerciseFields(anf) {
  const spot = anf.spot(QUESTION);
  const prediction = anf.predict(CLOSED);
  const program = anf.read(QUESTION);
  const level = program.level();
  program.free();
  const results = {
    TASKS: anf.TASKS,
    check: [anf.check(QUESTION, EAGER), anf.check("(f x)", "(let ([t (f x)]) t)")],
    hints: anf.hints(QUESTION),
    solution: [anf.solution(QUESTION)],
    contrast: [anf.contrast(QUESTION, EAGER)],
    spot: [spot],
    checkSpot: [anf.checkSpot(QUESTION, spot.candidates)],
    predict: [prediction],
    checkPrediction: prediction.candidates.map((redex) => anf.checkPrediction(CLOSED, { redex, result: "3" })),
    practice: ["convert", "spot", "predict"].map((kind) => anf.practice({ kind, task: "cps", level: 2, seed: 1 })),
    level: [level],
  };
  return [...new Set(Object.entries(results).flatMap(([name, all]) => all.flatMap((one) => fields(one, name))))];
}
