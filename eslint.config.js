const path = require("node:path");
const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");

/** Each folder under `src` may import only from those before it. */
const LAYERS = [
  "engine/math",
  "engine/laws",
  "engine/losses",
  "engine/methods",
  "engine/analysis",
  "engine/market",
  "cells/values",
  "cells/table",
  "cells/readers",
  "cells/spec",
  "cells/results",
  "functions",
  "workbook",
  "report",
  "taskpane",
  "playground",
  "node",
  "cli",
];

/** The worksheet functions and all below them run alike in Excel, in a worker and in Node. */
const HOST_GLOBALS = ["window", "document", "Office", "Excel", "CustomFunctions", "process"];

const folderOf = (layer) => path.join(__dirname, "src", layer, path.sep);

/** The files directly in `engine` are open to all, and so belong to the first layer. */
function layerOf(file) {
  const index = LAYERS.findIndex((layer) => `${file}${path.sep}`.startsWith(folderOf(layer)));
  return Math.max(0, index);
}

const layers = {
  create(context) {
    function check({ source }) {
      if (!source?.value?.startsWith(".")) return;
      const imported = layerOf(path.resolve(path.dirname(context.filename), source.value));
      if (imported > layerOf(context.filename)) {
        context.report({ node: source, message: `This file may not import from the later layer ${LAYERS[imported]}.` });
      }
    }
    return { "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration": check };
  },
};

module.exports = defineConfig(
  { ignores: ["dist", "lib", "coverage", ".cache"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "prefer-const": "error" } },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: { ...globals.jest, ...globals.browser, Tailsheet: "readonly" } } },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended],
    plugins: { tailsheet: { rules: { layers } } },
    rules: {
      "tailsheet/layers": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/{engine,cells}/**", "src/functions/*.ts", "src/functions/reading/**"],
    rules: { "no-restricted-globals": ["error", ...HOST_GLOBALS] },
  },
);
