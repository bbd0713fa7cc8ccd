const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");
const tailsheet = require("./scripts/lint/imports");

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
  ...["display", "inputs", "plots", "risk", "sheet", "examples", "hooks", "forms", "views"].map(
    (each) => `taskpane/${each}`,
  ),
  "taskpane",
  "playground",
  "node",
  "cli",
];

/** The worksheet functions and all below them run alike in Excel, in a worker and in Node. */
const HOST_GLOBALS = ["window", "document", "Office", "Excel", "CustomFunctions", "process"];

module.exports = defineConfig(
  { ignores: ["dist", "lib", "coverage", ".cache"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "prefer-const": "error" } },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: { ...globals.jest, ...globals.browser, Tailsheet: "readonly" } } },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended],
    plugins: { tailsheet },
    rules: {
      "tailsheet/layers": ["error", ...LAYERS],
      "tailsheet/no-circles": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/engine/methods/**"],
    ignores: ["src/engine/methods/auto/**", "src/engine/methods/registry.ts"],
    rules: {
      "tailsheet/not-from": [
        "error",
        "engine/methods/auto",
        "A named method stands on its own evidence, not on auto's.",
      ],
    },
  },
  {
    files: ["src/{engine,cells}/**", "src/functions/*.ts", "src/functions/reading/**"],
    rules: { "no-restricted-globals": ["error", ...HOST_GLOBALS] },
  },
);
