// Comparing printed terms up to their names.

const tokens = (text) => text.match(/"(?:\\.|[^"\\])*"|[()[\]]|[^\s()[\]]+/g) ?? [];

function read(text) {
  const stack = [[]];
  for (const token of tokens(text)) {
    if (token === "(" || token === "[") stack.push([]);
    else if (token === ")" || token === "]") stack[stack.length - 2].push(stack.pop());
    else stack.at(-1).push({ ifz: "if0", λ: "lambda" }[token] ?? token);
  }
  if (stack.length !== 1) throw new Error(`unbalanced: ${text}`);
  return stack[0];
}

const KEYWORDS = new Set("let lambda if if0 define begin set! call alloc ralloc rfree bind return □".split(" "));

/** One spelling for terms that differ only in bound and new names, notation, and `begin` in `begin`. */
export function canonical(text, source) {
  const written = new Set(tokens(source));
  const introduced = new Map();
  let binders = 0;
  const bind = (names, scope) => new Map([...scope, ...names.map((name) => [name, `%${binders++}`])]);
  function walk(term, scope) {
    if (typeof term === "string") {
      if (scope.has(term)) return scope.get(term);
      if (written.has(term) || KEYWORDS.has(term) || !/^\p{L}/u.test(term)) return term;
      if (!introduced.has(term)) introduced.set(term, `$${introduced.size}`);
      return introduced.get(term);
    }
    const [head, first, ...rest] = term;
    const under = (names, bound = []) => {
      const inner = bind(names, scope);
      return [head, names.map((name) => inner.get(name)), ...bound, ...rest.map((part) => walk(part, inner))];
    };
    if (head === "apply") return walk(term.slice(1), scope);
    if (head === "let") {
      const bound = first.map(([, value]) => walk(value, scope));
      return under(
        first.map(([name]) => name),
        bound,
      );
    }
    if (head === "lambda") return under([first].flat());
    if (head === "fix" || head === "letregion") return under([first]);
    const parts = term.map((part) => walk(part, scope));
    if (head !== "begin") return parts;
    const body = parts
      .slice(1)
      .flatMap((part) => (Array.isArray(part) && part[0] === "begin" ? part.slice(1) : [part]));
    return body.length === 1 ? body[0] : ["begin", ...body];
  }
  return JSON.stringify(read(text).map((term) => walk(term, new Map())));
}
