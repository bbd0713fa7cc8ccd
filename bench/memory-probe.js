// Each probe runs in a process of its own, so that its peak is its own, and prints its figures in megabytes as JSON.
const { call } = require("./bundle");
const { book } = require("./inputs");

const peak = () => (process.resourceUsage().maxRSS * 1024) / 1e6;

/** Array buffers are released after the collection that finds them, hence the second one. */
async function retained() {
  globalThis.gc();
  await new Promise((resume) => setTimeout(resume, 50));
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

const valueAtRisk = ({ delta, gamma, covariance }, method) =>
  call("DG_VAR", [delta], gamma, covariance, 0.99, null, null, method);

const PROBES = {
  async largeBook() {
    const input = book(1000);
    const before = peak();
    await valueAtRisk(input);
    return { before, after: peak() };
  },

  async manyCalls() {
    const held = [];
    for (let count = 1; count <= 100_000; count++) {
      await valueAtRisk(book(2 + (count % 9)));
      if (count === 10_000 || count === 100_000) held.push(await retained());
    }
    return { before: held[0], after: held[1] };
  },

  async simulation() {
    const input = book(2);
    await valueAtRisk(input, "mc(paths=100000)");
    const before = peak();
    await valueAtRisk(input, "mc(paths=10000000)");
    return { before, after: peak() };
  },
};

PROBES[process.argv[2]]().then((figures) => console.log(JSON.stringify(figures)));
