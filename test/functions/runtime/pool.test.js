import fc from "fast-check";
import { threadPool } from "../../../src/functions/runtime/workers/pool";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const pass = (ms) => jest.advanceTimersByTimeAsync(ms);
const square = (n) => Array(n).fill(Array(n).fill(0));

/** A pool whose calls are named after how many milliseconds they take, and give the number of their thread. */
function simulatedPool({ startUp = 0 } = {}) {
  const threads = [];
  const call = threadPool(async () => {
    let interrupt;
    const thread = {
      alive: true,
      started: [],
      run: ({ name }) =>
        new Promise((resolve, reject) => {
          thread.started.push(Number(name));
          interrupt = reject;
          setTimeout(() => resolve([[threads.indexOf(thread)]]), Number(name));
        }),
      stop() {
        thread.alive = false;
        interrupt?.(new Error("stopped"));
      },
    };
    threads.push(thread);
    await new Promise((resolve) => setTimeout(resolve, startUp));
    return thread;
  });
  function submit(ms, args = []) {
    const cancellation = new AbortController();
    const job = { cancel: () => cancellation.abort(new Error("cancelled")) };
    call(String(ms), args, { signal: cancellation.signal }).then(
      ([[thread]]) => (job.thread = thread),
      (error) => (job.error = error.message),
    );
    return job;
  }
  return { threads, submit };
}

test("a long queue of light calls stays on one thread, however slowly that starts", async () => {
  const { threads, submit } = simulatedPool({ startUp: 2_000 });
  const jobs = Array.from({ length: 300 }, () => submit(5));
  await pass(5_000);
  expect(jobs.every((job) => job.thread === 0)).toBe(true);
  expect(threads).toHaveLength(1);
});

test("cells on one large market wait for its diagonalisation, while a light call goes past", async () => {
  const { submit } = simulatedPool();
  const market = [square(500), square(500)];
  const cells = [submit(4_000, market), submit(10, market), submit(10, market)];
  const light = submit(1);
  await pass(200);
  expect(light.thread).toBe(1);
  await pass(4_000);
  expect(cells.map((cell) => cell.thread)).toEqual([0, 0, 0]);
});

test("a light call gets past any number of heavy ones, and they all finish", async () => {
  const { threads, submit } = simulatedPool();
  const heavy = Array.from({ length: 8 }, () => submit(60_000));
  await pass(500);
  const light = submit(1);
  await pass(1_100);
  expect(light.thread).toBeDefined();
  expect(threads.filter((thread) => thread.alive)).toHaveLength(3);
  await pass(300_000);
  expect(heavy.filter((job) => job.thread !== undefined)).toHaveLength(8);
});

test("a call that is cancelled while it waits never runs", async () => {
  const { threads, submit } = simulatedPool();
  submit(50);
  const waiting = submit(7);
  waiting.cancel();
  await pass(1_000);
  expect(waiting.error).toBe("cancelled");
  expect(threads[0].started).toEqual([50]);
});

test("cancelling a heavy call rejects at once, stops its thread, and leaves the next call unharmed", async () => {
  const { threads, submit } = simulatedPool();
  const heavy = submit(60_000);
  await pass(10);
  heavy.cancel();
  await pass(0);
  expect(heavy.error).toBe("cancelled");
  await pass(300);
  expect(threads[0].alive).toBe(false);
  const next = submit(1);
  await pass(10);
  expect(next.thread).toBe(1);
});

test("cancelling a light call keeps the thread and its caches", async () => {
  const { threads, submit } = simulatedPool();
  const light = submit(20);
  await pass(10);
  light.cancel();
  const next = submit(1_000);
  await pass(2_000);
  expect(next.thread).toBe(0);
  expect(threads[0].alive).toBe(true);
});

test("a thread that dies fails its own call alone", async () => {
  const { threads, submit } = simulatedPool();
  const [doomed, next] = [submit(90), submit(1)];
  await pass(10);
  threads[0].stop();
  await pass(10);
  expect([doomed.error, next.thread]).toEqual(["stopped", 1]);
});

test("in any mix of calls and cancellations, every call that is not cancelled gives its result", async () => {
  const step = fc.record({
    takes: fc.constantFrom(1, 80, 300, 1_500, 4_000),
    cancelAfter: fc.option(fc.constantFrom(0, 20, 250, 1_200), { freq: 2 }),
    pause: fc.constantFrom(0, 30, 400),
  });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
    const { submit } = simulatedPool({ startUp: 40 });
    const jobs = [];
    for (const { takes, cancelAfter, pause } of steps) {
      jobs.push(submit(takes));
      if (cancelAfter !== null) setTimeout(jobs.at(-1).cancel, cancelAfter);
      await pass(pause);
    }
    await jest.runAllTimersAsync();
    jobs.forEach((job, i) => {
      if (job.thread === undefined)
        expect([job.error, steps[i].cancelAfter]).toEqual(["cancelled", expect.any(Number)]);
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
