// How words of the source are coloured and indented. What a program means is the engine's to say.

/** Forms whose body is indented by two, rather than lined up under the first operand. */
const BLOCKS = new Set(
  `define lambda λ lambda: case-lambda let let* letrec letrec* letregion let-values let*-values let/cc begin when unless case
  fix rec local while do match match* match-lambda define/match define-values struct define-struct define-record-type
  define-type type-case module module+ defvar deffun fun defn fn block`.split(/\s+/),
);
const FOR = /^for\*?(\/[a-z]+)?$/;
const KEYWORDS = new Set([
  ...BLOCKS,
  ..."if if0 ifz test cond else and or set! quote quasiquote match-define delay cons-stream apply bind return @ call alloc ralloc rfree".split(
    " ",
  ),
]);
const CONSTANT = /^([+-]?(\d+([./]\d*)?|\.\d+)(e[+-]?\d+)?|#.+)$/i;

export const isBlock = (name: string): boolean => BLOCKS.has(name) || FOR.test(name);

export function lookOf(atom: string): "constant" | "keyword" | undefined {
  if (CONSTANT.test(atom)) return "constant";
  return KEYWORDS.has(atom) || FOR.test(atom) ? "keyword" : undefined;
}
