const fs = require("node:fs");
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const { BannerPlugin } = require("webpack");
const { emitPlugin } = require("./scripts/build/emit-plugin");
const { licenceTexts } = require("./scripts/build/licences");
const { withSecurityPolicy } = require("./scripts/build/security-policy");

const target = "es2022";
const fromRoot = (name) => path.join(__dirname, name);

const common = {
  mode: "production",
  context: __dirname,
  cache: { type: "filesystem", cacheDirectory: fromRoot(".cache"), buildDependencies: { config: [__filename] } },
  devtool: false,
  performance: false,
  experiments: { typescript: false },
  stats: "errors-warnings",
  output: { path: fromRoot("dist") },
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target } }] },
  optimization: { minimizer: [new EsbuildPlugin({ target, legalComments: "none" })] },
};

/** Loaded on use: reading doc comments takes the TypeScript compiler, which the build of a page can do without. */
const documentedFunctions = () => require("./scripts/build/doc-comments").readDocComments();

function metadata() {
  const { functionsMetadata } = require("./scripts/build/metadata");
  return { "functions.json": JSON.stringify(functionsMetadata(documentedFunctions()), null, 2) };
}

function licencesIn(file) {
  return ({ modules }) => ({ [file]: licenceTexts(Array.from(modules, (module) => module.resource ?? "")) });
}

const functions = {
  ...common,
  name: "functions",
  entry: { functions: "./src/functions/runtime/register.ts", worker: "./src/functions/runtime/workers/worker.ts" },
  plugins: [emitPlugin(metadata), emitPlugin(licencesIn("licences/functions.txt"))],
};

function page(name, { office }) {
  const html = () => fs.readFileSync(fromRoot(`src/${name}/${name}.html`), "utf8");
  return {
    ...common,
    name,
    entry: { [name]: `./src/${name}/index` },
    resolve: { extensions: [".ts", ".tsx"] },
    module: { noParse: /./, rules: [{ loader: fromRoot("scripts/build/page-loader.js"), options: { name, target } }] },
    optimization: { minimize: false },
    cache: false,
    plugins: [emitPlugin(() => ({ [`${name}.html`]: withSecurityPolicy(html(), { office }) }))],
  };
}

function copiedFiles() {
  const assets = fs.readdirSync(fromRoot("assets")).map((name) => `assets/${name}`);
  return Object.fromEntries(["manifest.xml", ...assets].map((name) => [name, fs.readFileSync(fromRoot(name))]));
}

function help() {
  const { loadRegistries } = require("./scripts/manual/registries");
  return require("./scripts/manual/help-pages").helpPages(documentedFunctions(), loadRegistries());
}

const site = {
  ...common,
  name: "site",
  entry: {},
  plugins: [emitPlugin(copiedFiles), emitPlugin(help)],
};

const node = {
  ...common,
  name: "node",
  target: "node20",
  entry: { cli: "./src/cli/main.ts", core: { import: "./src/node/core.ts", library: { type: "commonjs2" } } },
  output: { path: fromRoot("lib"), clean: true },
  node: { __dirname: false },
  optimization: { minimize: false },
  plugins: [
    new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" }),
    emitPlugin(() => require("./scripts/build/node-entry").nodeEntryFiles(documentedFunctions())),
    emitPlugin(licencesIn("licences.txt")),
  ],
};

module.exports = [functions, page("taskpane", { office: true }), page("playground", { office: false }), site, node];
