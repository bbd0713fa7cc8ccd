const { spawnSync } = require("node:child_process");
const path = require("node:path");

const ONE_THREAD = {
  OMP_NUM_THREADS: "1",
  OPENBLAS_NUM_THREADS: "1",
  MKL_NUM_THREADS: "1",
  VECLIB_MAXIMUM_THREADS: "1",
};

const PEERS = {
  davies: { needs: "R with mgcv", command: "Rscript", probe: ["-e", "library(mgcv)"], script: "davies.R" },
  arch: { needs: "Python with arch", command: "python3", probe: ["-c", "import arch"], script: "garch.py" },
  grid: { needs: "Python with NumPy", command: "python3", probe: ["-c", "import numpy"], script: "grid.py" },
  python: {
    needs: "Python with SciPy",
    command: "python3",
    probe: ["-c", "import scipy.stats"],
    script: "scientific.py",
  },
};

class MissingPeer extends Error {
  constructor(needs, ours) {
    super(`missing: ${needs}`);
    this.ours = ours;
  }
}

/**
 * Gives a peer its rounds of input, each a nest of numbers, as doubles on its standard input: the count of rounds,
 * then each round's length and numbers. It answers a line a round: its CPU seconds, then its results.
 * `ours` is our own figure, which is still shown if the peer is missing.
 */
function runPeer(name, task, rounds, ours) {
  const { needs, command, probe, script } = PEERS[name];
  if (spawnSync(command, probe).status !== 0) throw new MissingPeer(needs, ours);
  const parts = [
    [rounds.length],
    ...rounds.map((round) => round.flat(Infinity)).flatMap((round) => [[round.length], round]),
  ];
  const { status, stdout, stderr } = spawnSync(command, [path.join(__dirname, script), task], {
    input: Buffer.concat(parts.map((part) => Buffer.from(Float64Array.from(part).buffer))),
    env: { ...process.env, ...ONE_THREAD },
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${needs} failed: ${String(stderr).trim().replace(/\s+/g, " ")}`);
  const lines = String(stdout)
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
  return { seconds: Math.min(...lines.map((line) => line[0])), values: lines.flatMap((line) => line.slice(1)) };
}

module.exports = { MissingPeer, runPeer };
