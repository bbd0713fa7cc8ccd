// ESLint rules on which source files may import which.
const fs = require("node:fs");
const path = require("node:path");

const SOURCE = path.join(__dirname, "../../src");
const RELATIVE_IMPORT = /(?:from|import) *\(?"(\.[^"]*)"/g;

/** The source file that a relative import means, if there is one. */
function resolve(file, specifier) {
  const base = path.resolve(path.dirname(file), specifier);
  return [".ts", ".tsx", "/index.ts", "/index.tsx"].map((end) => path.normalize(base + end)).find(fs.existsSync);
}

/** A rule that gives each relative import to `complain`, which returns a message or nothing. */
function importRule(complain) {
  return {
    meta: { schema: false },
    create(context) {
      function check({ source }) {
        const imported = source?.value?.startsWith(".") && resolve(context.filename, source.value);
        const message = imported && complain(context.filename, imported, context.options);
        if (message) context.report({ node: source, message });
      }
      return { "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration": check };
    },
  };
}

const isIn = (file, folder) => file.startsWith(path.join(SOURCE, folder, path.sep));

/** The options list folders, each of which may import only from those before it. Other files are in the first. */
const layers = importRule((file, imported, folders) => {
  const layerOf = (each) =>
    Math.max(
      0,
      folders.findIndex((folder) => isIn(each, folder)),
    );
  const layer = layerOf(imported);
  return layer > layerOf(file) && `This file may not import from the later layer ${folders[layer]}.`;
});

/** The options are a folder, and why it may not be imported. */
const notFrom = importRule((_, imported, [folder, reason]) => isIn(imported, folder) && reason);

const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const specifiers = Array.from(fs.readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT), (match) => match[1]);
    importsByFile.set(file, specifiers.map((specifier) => resolve(file, specifier)).filter(Boolean));
  }
  return importsByFile.get(file);
}

/** No chain of imports, of types either, may lead back to where it began. */
const noCircles = importRule((file, imported) => {
  const chains = new Map([[imported, [imported]]]);
  for (const [reached, chain] of chains) {
    if (reached === file)
      return `This import closes a circle: ${chain.map((each) => path.relative(SOURCE, each)).join(" → ")}.`;
    for (const next of importsOf(reached)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
});

module.exports = { rules: { layers, "not-from": notFrom, "no-circles": noCircles } };
