/** Letters and digits of the scripts that run leftwards, and the controls that change direction. */
const LEFTWARD =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** A comment, a string, or a name or number. */
export const TOKEN = /;.*|"(?:[^"\\\n]|\\.)*"|[^\s()[\]{}",]+/g;

export const runsLeftward = (text: string): boolean => LEFTWARD.test(text);

/**
 * Code in pieces, with `isolate` applied to each token that runs leftwards.
 * Left to itself, a browser draws two such tokens in the opposite order, and so swaps operands.
 */
export function isolateTokens<T>(code: string, isolate: (token: string) => T): (string | T)[] {
  if (!runsLeftward(code)) return [code];
  const pieces: (string | T)[] = [];
  let at = 0;
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    if (!runsLeftward(token)) continue;
    pieces.push(code.slice(at, index), isolate(token));
    at = index + token.length;
  }
  return [...pieces, code.slice(at)];
}

/** For a tooltip or a picture, which can hold no markup. The marks that it adds are invisible, but would be copied. */
export function isolatedText(code: string): string {
  return isolateTokens(code, (token) => `\u2066${token}\u2069\u200e`).join("");
}
