const path = require("node:path");
const esbuild = require("esbuild");

/** Every kind of spec, by its title in the manual. The registries are TypeScript, so they are compiled to be read. */
function loadRegistries() {
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [path.join(__dirname, "../../src/functions/registries.ts")],
    bundle: true,
    format: "cjs",
    write: false,
  });
  const compiled = { exports: {} };
  new Function("module", outputFiles[0].text)(compiled);
  return compiled.exports.REGISTRIES;
}

module.exports = { loadRegistries };
