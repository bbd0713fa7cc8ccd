const path = require("node:path");
const esbuild = require("esbuild");
const { licenceTexts } = require("./licences");

/**
 * A webpack loader that bundles a page's entry point whole, with esbuild, and emits its style sheet and licences. Univer and
 * Fluent are tens of megabytes of source, too much to put through webpack's own parser at every start.
 */
module.exports = async function pageLoader() {
  const { name, target } = this.getOptions();
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: this.rootContext,
    entryPoints: [this.resourcePath],
    outfile: `${name}.js`,
    bundle: true,
    write: false,
    metafile: true,
    target,
    minify: this.mode === "production",
    define: { "process.env.NODE_ENV": JSON.stringify(this.mode) },
    loader: { ".svg": "dataurl", ".png": "dataurl" },
    legalComments: "none",
    logLevel: "error",
  });
  const bundledFiles = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .map((input) => path.resolve(this.rootContext, input));
  for (const file of bundledFiles) this.addDependency(file);
  this.emitFile(`licences/${name}.txt`, licenceTexts(bundledFiles));
  const output = (extension) => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? "";
  this.emitFile(`${name}.css`, output(".css"));
  return output(".js");
};
