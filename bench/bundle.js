const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const DIST = path.join(__dirname, "..", "dist");
const BUNDLE = path.join(DIST, "functions.js");

const registered = {};
globalThis.CustomFunctions = {
  associate: (name, implementation) => (registered[name] = implementation),
  ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
  Error: class extends Error {
    constructor(code, message) {
      super(`${code} ${message}`);
    }
  },
};
vm.runInThisContext(fs.readFileSync(BUNDLE, "utf8"), BUNDLE);

const { functions } = JSON.parse(fs.readFileSync(path.join(DIST, "functions.json"), "utf8"));
const parameters = new Map(functions.map((each) => [each.name, each.parameters]));

const asRange = (value = null) => (value === null || Array.isArray(value) ? value : [[value]]);

/** Calls a worksheet function as Excel does: every argument a range, omitted ones null, and the invocation last. */
function call(name, ...args) {
  if (!parameters.has(name)) throw new Error(`${name} is not in the bundle.`);
  return registered[name](...parameters.get(name).map((_, i) => asRange(args[i])), {});
}

module.exports = { BUNDLE, asRange, call };
