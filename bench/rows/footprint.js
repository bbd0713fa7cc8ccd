const fs = require("node:fs");
const { gzipSync } = require("node:zlib");
const { BUNDLE } = require("../bundle");
const { inOwnProcess, rounded } = require("../measure");

const megabytes = (value) => `${rounded(value)} MB`;

const probe = (name) => inOwnProcess(require.resolve("../memory-probe"), [name], ["--expose-gc"]);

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
