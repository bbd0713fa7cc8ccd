/** Work that yields wherever it may be interrupted. */
export type Sliced<T> = Generator<void, T>;

export function atOnce<T>(work: Sliced<T>): T {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

/** For the page's thread, which gets to do other work between the slices. */
export async function inSlices<T>(work: Sliced<T>): Promise<T> {
  let step = work.next();
  while (!step.done) {
    await nextTask();
    step = work.next();
  }
  return step.value;
}

/** A timer would do, but a hidden page's timers wait for a second or more. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resume) => (port1.onmessage = resume)).finally(() => port1.close());
}
