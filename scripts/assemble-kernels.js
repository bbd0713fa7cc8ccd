// Assembles the SIMD kernels into a TypeScript module, which every bundler and test runner can load as it is.
const fs = require("node:fs");
const path = require("node:path");
const loadWabt = require("wabt");

const FOLDER = path.join(__dirname, "..", "src", "engine", "math", "linear", "kernels");

/** The binary of simd.wat, in base 64. */
async function assembleKernels() {
  const wabt = await loadWabt();
  const parsed = wabt.parseWat("simd.wat", fs.readFileSync(path.join(FOLDER, "simd.wat"), "utf8"));
  parsed.validate();
  return Buffer.from(parsed.toBinary({}).buffer).toString("base64");
}

async function writeModule() {
  const header = "// Generated from simd.wat by `node scripts/assemble-kernels.js`. A test checks that the two agree.";
  const text = `${header}\nexport const SIMD_BINARY: string =\n  "${await assembleKernels()}";\n`;
  fs.writeFileSync(path.join(FOLDER, "simd-binary.ts"), text);
}

if (require.main === module) writeModule();

module.exports = { assembleKernels };
