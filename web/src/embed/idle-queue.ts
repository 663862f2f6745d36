/** The figures in sight get this long to themselves. */
const FIRST_PAUSE_MS = 1500;
const PAUSE_MS = 100;

export interface Task {
  busy(): boolean;
  started(): boolean;
  start(): void;
}

const tasks = new Set<Task>();
let scheduled = false;

/** Starts tasks one by one, each when no other is busy. Returns the way to withdraw this one. */
export function whenIdle(task: Task): () => void {
  tasks.add(task);
  if (!scheduled) setTimeout(startNext, FIRST_PAUSE_MS);
  scheduled = true;
  return () => tasks.delete(task);
}

function startNext(): void {
  const next = [...tasks].find(({ started }) => !started());
  scheduled = next !== undefined;
  if (scheduled) setTimeout(startNext, PAUSE_MS);
  if (![...tasks].some(({ busy }) => busy())) next?.start();
}
