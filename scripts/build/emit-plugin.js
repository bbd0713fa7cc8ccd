/** A webpack plugin that adds the files which `generate(compilation)` returns, as `{ name: text }`, to the output. */
function emitPlugin(generate) {
  return (compiler) => {
    const { Compilation, sources } = compiler.webpack;
    compiler.hooks.thisCompilation.tap("emit", (compilation) => {
      const stage = Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
      compilation.hooks.processAssets.tapPromise({ name: "emit", stage }, async () => {
        for (const [name, text] of Object.entries(await generate(compilation))) {
          compilation.emitAsset(name, new sources.RawSource(text));
        }
      });
    });
  };
}

module.exports = { emitPlugin };
