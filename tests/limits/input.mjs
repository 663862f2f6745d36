// What a program reads, and the values that it shows.
import { MACHINES, MiB, outcome, ran, reading, same, traced } from "./probes.mjs";
import { nest } from "./shapes.mjs";

const counting = (read) => `(let loop ([n 0]) (if (eof-object? (${read})) n (loop (+ n 1))))`;
const given = (anf, source, input) => ran(anf, source, { machine: "anf-cek", input, fuel: 100_000_000 });

export const INPUT_CHECKS = {
  "the input may be 1 MiB and no more"(anf) {
    same(given(anf, "(read)", "1".padStart(MiB)).answer, "1", "1 MiB");
    for (const input of ["1".padStart(MiB + 1), "λ".repeat(MiB / 2 + 1), " ".repeat(50 * MiB)]) {
      same(
        outcome(() => anf.run("(read)", { input })),
        "too-large",
        "more",
      );
    }
  },

  "a mebibyte of input is read piece by piece, or at once"(anf) {
    const cases = [
      [counting("read"), "1 ".repeat(MiB / 2), MiB / 2],
      [counting("read"), '(λ "a")'.repeat(MiB / 8), MiB / 8],
      [counting("read-line"), "\n".repeat(MiB), MiB],
      [counting("read-char"), "λ".repeat(MiB / 2), MiB / 2],
      [counting("read-byte"), "λ".repeat(MiB / 2), MiB],
      ["(length (read))", `(${"1 ".repeat(MiB / 2 - 1)})`, MiB / 2 - 1],
      ["(string-length (read-line))", "x".repeat(MiB), MiB],
    ];
    for (const [source, input, count] of cases) same(given(anf, source, input).answer, String(count), source);
  },

  "deep input is read, or leaves the machine stuck"(anf) {
    const depth = "(let loop ([x (read)] [n 0]) (if (pair? x) (loop (car x) (+ n 1)) n))";
    same(given(anf, depth, nest("(", "x", ")")(1000)).answer, "1000", "1,000 levels");
    const shapes = [nest("(", "x", ")"), nest("#(", "x", ")"), nest("(1 . ", "()", ")"), nest("'", "x", "")];
    for (const shape of [...shapes, nest("#&", "x", ""), nest("`,", "x", "")]) {
      const { answer, reason } = given(anf, "(if (read) 1 0)", shape(150_000));
      same(answer === "1" || reason === "unreadable-input", true, shape(1));
    }
    for (const mark of ["(", "'", "#(", "#;", "#|", ")", '"\\', "7"]) {
      const { status, error } = given(anf, "(read)", mark.repeat(MiB / 2 - 1));
      same(status, "stuck", mark);
      same(error.message.length < 1000, true, mark);
    }
  },

  "each of 100,000 expressions at top level has its value"(anf) {
    reading(anf, '(display "λ") 7 '.repeat(50_000), (program) => {
      for (const machine of MACHINES) {
        const { values } = traced(program, { machine });
        same(values.length, 50_000, machine);
        same(
          values.findIndex(({ value, printed }, index) => value !== "7" || printed !== index + 1),
          -1,
          machine,
        );
      }
    });
  },

  "very many large values are cut, and the answer is not"(anf) {
    const { values, answer } = ran(anf, `(define v (make-vector 30000 1)) ${"v ".repeat(20_000)}`);
    same(values.length, 20_000, "count");
    same(values.reduce((sum, { value }) => sum + value.length, 0) < 4 * MiB, true, "their length");
    same(values.at(-2).value.at(-1), "…", "the last but one");
    same(answer.length, "#()".length + 2 * 30_000 - 1, "answer");
  },
};
