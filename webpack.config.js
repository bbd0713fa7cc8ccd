const fs = require("node:fs");
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const { emitPlugin } = require("./scripts/build/emit-plugin");
const { withSecurityPolicy } = require("./scripts/build/security-policy");

const target = "es2022";
const fromRoot = (name) => path.join(__dirname, name);

const common = {
  mode: "production",
  context: __dirname,
  devtool: false,
  performance: false,
  stats: "errors-warnings",
  output: { path: fromRoot("dist") },
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target } }] },
  optimization: { minimizer: [new EsbuildPlugin({ target, legalComments: "none" })] },
};

function metadataFile() {
  const { readDocComments } = require("./scripts/build/doc-comments");
  const { functionsMetadata } = require("./scripts/build/metadata");
  return { "functions.json": JSON.stringify(functionsMetadata(readDocComments()), null, 2) };
}

const functions = {
  ...common,
  name: "functions",
  entry: { functions: "./src/functions/runtime/register.ts" },
  plugins: [emitPlugin(metadataFile)],
};

function page(name, { office }) {
  const entry = fromRoot(`src/${name}/index`);
  const html = () => fs.readFileSync(fromRoot(`src/${name}/${name}.html`), "utf8");
  return {
    ...common,
    name,
    entry: { [name]: entry },
    resolve: { extensions: [".ts", ".tsx"] },
    module: { noParse: /./, rules: [{ loader: fromRoot("scripts/build/page-loader.js"), options: { name, target } }] },
    optimization: { minimize: false },
    plugins: [emitPlugin(() => ({ [`${name}.html`]: withSecurityPolicy(html(), { office }) }))],
  };
}

module.exports = [functions, page("taskpane", { office: true }), page("playground", { office: false })];
