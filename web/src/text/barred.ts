/** An administrative λ, as the engine writes it where it has no token of its own. */
export const BARRED = "λ\u0304";

/** Pieces of text, with a `bar` in place of each administrative λ. Many typewriter fonts would set its bar beside it. */
export function withBars<T>(pieces: (string | T)[], bar: () => T): (string | T)[] {
  const split = (text: string) => text.split(BARRED).flatMap((part, index) => (index > 0 ? [bar(), part] : [part]));
  return pieces.flatMap((piece) => (typeof piece === "string" ? split(piece) : [piece]));
}
