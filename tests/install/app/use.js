import { init, normalize, run } from "anf-playground";

export async function use() {
  await init();
  const program = "(+ (* 2 3) 4)";
  return `${normalize(program).text.replace(/\s+/g, " ")} = ${run(program).summary().answer}`;
}
