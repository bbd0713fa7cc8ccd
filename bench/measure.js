const { execFileSync } = require("node:child_process");

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * The least CPU time of `work` over `rounds` fresh inputs, after `warmUps` more that let the compiler settle.
 * The inputs and results of the timed rounds are returned for a peer to repeat.
 */
async function measure(makeInput, work, { rounds = 7, warmUps = 5 } = {}) {
  const timed = [];
  for (let round = -warmUps; round < rounds; round++) {
    const input = makeInput();
    const start = cpuSeconds();
    const result = await work(input);
    if (round >= 0) timed.push({ seconds: cpuSeconds() - start, input, result });
  }
  return {
    seconds: Math.min(...timed.map((each) => each.seconds)),
    inputs: timed.map((each) => each.input),
    values: timed.flatMap((each) => each.result.flat(Infinity)),
  };
}

/**
 * What a script prints as JSON. A forked process starts with its parent's peak memory on Linux, so a small one stands
 * between this one and the script.
 */
function inOwnProcess(script, args, flags = []) {
  const command = JSON.stringify([...flags, script, ...args.map(String)]);
  const relay = `child_process.execFileSync(process.execPath, ${command}, { stdio: "inherit" })`;
  return JSON.parse(execFileSync(process.execPath, ["-e", relay], { encoding: "utf8" }));
}

/** Runs `work` on each item in turn, as Excel does with separate cells. */
async function inTurn(items, work) {
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/** The largest relative difference, as text. Throws if it exceeds `tolerance`. */
function agreement(ours, theirs, tolerance) {
  if (ours.length === 0 || ours.length !== theirs.length)
    throw new Error(`${ours.length} results beside ${theirs.length}.`);
  const worst = ours.reduce((most, value, i) => Math.max(most, Math.abs(value / theirs[i] - 1)), 0);
  if (!(worst <= tolerance)) throw new Error(`The results differ by ${worst}, more than ${tolerance}.`);
  return worst === 0 ? "0" : worst.toExponential(0);
}

const rounded = (value) => Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString("en-US");

function duration(seconds) {
  if (seconds >= 1) return `${rounded(seconds)} s`;
  return seconds >= 1e-3 ? `${rounded(seconds * 1e3)} ms` : `${rounded(seconds * 1e6)} µs`;
}

const fasterBy = (ours, theirs, target) => ({
  result: `${rounded(theirs / ours)}× faster`,
  met: theirs / ours >= target,
});
const timeWithin = (ours, theirs, target) => ({
  result: `${rounded(ours / theirs)}× the time`,
  met: ours / theirs <= target,
});

module.exports = { agreement, duration, fasterBy, inOwnProcess, inTurn, measure, rounded, timeWithin };
