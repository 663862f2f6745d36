/** A page that is out of sight gets no frames, and may yet be printed. */
const LONGEST_WAIT_MS = 250;

let free = Promise.resolve();

/** Waits until whoever asked before has had a frame. Heavy drawings that come together then do not block the page as one. */
export function ownFrame(): Promise<void> {
  const turn = free;
  free = turn.then(
    () =>
      new Promise((done) => {
        requestAnimationFrame(() => setTimeout(done));
        setTimeout(done, LONGEST_WAIT_MS);
      }),
  );
  return turn;
}
