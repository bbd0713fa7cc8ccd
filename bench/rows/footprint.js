const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { gzipSync } = require("node:zlib");
const { BUNDLE } = require("../bundle");
const { rounded } = require("../measure");

const megabytes = (value) => `${rounded(value)} MB`;

/** A forked process starts with its parent's peak on Linux, so a small one stands between this one and the probe. */
function probe(name) {
  const args = ["--expose-gc", require.resolve("../memory-probe"), name];
  const relay = `child_process.execFileSync(process.execPath, ${JSON.stringify(args)}, { stdio: "inherit" })`;
  return JSON.parse(execFileSync(process.execPath, ["-e", relay], { encoding: "utf8" }));
}

function largeBook() {
  const { before, after } = probe("largeBook");
  return {
    ours: `peak of the process, ${megabytes(after)}`,
    peer: `Node and the ranges alone, ${megabytes(before)}`,
    result: megabytes(after),
    met: after <= 200,
  };
}

function manyCalls() {
  const { before, after } = probe("manyCalls");
  return {
    ours: `${megabytes(after)} held`,
    peer: `after 10,000 calls, ${megabytes(before)}`,
    result: `${megabytes(after - before)} more`,
    met: after - before < 1,
  };
}

function simulation() {
  const { before, after } = probe("simulation");
  return {
    ours: `peak of the process, ${megabytes(after)}`,
    peer: `with 10⁵ paths, ${megabytes(before)}`,
    result: `${megabytes(after - before)} more`,
    met: after - before < 20,
  };
}

function bundleSize() {
  const code = fs.readFileSync(BUNDLE);
  const stray = /react|fluentui|uplot|univer(?!s)/i.exec(code.toString());
  if (stray) throw new Error(`The bundle holds page code: "${stray[0]}".`);
  const kilobytes = gzipSync(code).length / 1000;
  return {
    ours: `${rounded(code.length / 1000)} kB`,
    result: `${rounded(kilobytes)} kB gzipped`,
    met: kilobytes <= 250,
  };
}

module.exports = [
  { name: "memory-book", work: "`DG_VAR`, 1,000 factors", target: "≤ 200 MB", run: largeBook },
  { name: "memory-calls", work: "100,000 different `DG_VAR` calls", target: "flat: < 1 MB more", run: manyCalls },
  {
    name: "memory-paths",
    work: "Monte Carlo, 10⁷ paths (80 MB of losses)",
    target: "the tail only: < 20 MB more",
    run: simulation,
  },
  { name: "size", work: "`dist/functions.js`, with no pane or playground code", target: "≤ 250 kB", run: bundleSize },
];
