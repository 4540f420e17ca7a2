/** Long work as a generator, which yields whenever it has done a millisecond's worth or less. */
export type Steps<Value> = Generator<void, Value, void>;

interface Task {
  steps: Steps<unknown>;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

const SLICE_MS = 2;

/** One queue for the process, so that a turn of the event loop has one slice however many tasks there are. */
const tasks: Task[] = [];

/** Returns whether the task has more to do. */
function runSlice({ steps, resolve, reject }: Task): boolean {
  const endsAt = performance.now() + SLICE_MS;
  try {
    let step = steps.next();
    while (!step.done && performance.now() < endsAt) step = steps.next();
    if (!step.done) return true;
    resolve(step.value);
  } catch (error) {
    reject(error);
  }
  return false;
}

function runNextTask(): void {
  const task = tasks[0]!;
  if (runSlice(task)) tasks.push(task);
  tasks.shift();
  if (tasks.length > 0) setImmediate(runNextTask);
}

/** Runs work between the event loop's other jobs. A worker thread would not help: its result is copied in one step. */
export function inSlices<Value>(steps: Steps<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    if (tasks.push({ steps, resolve, reject }) === 1) setImmediate(runNextTask);
  });
}
