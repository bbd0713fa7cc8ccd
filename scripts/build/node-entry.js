const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");

/** The sources of the package's own types. None of them imports a type from the rest of the engine. */
const PUBLIC_SOURCES = ["engine/errors", "node/values", "node/engine-types"];

const ENGINE_EXPORTS = ["InputError", "NoValueError", "bookLoss", "modelLoss"];

/** Plain assignments, from which Node reads the names for `import { DG_VAR }`. */
function entry(functions) {
  const assignments = functions.map(({ name, parameters }) => {
    const names = JSON.stringify(parameters.map((parameter) => parameter.name));
    return `exports.${name} = core.nodeFunction("${name}", ${names});`;
  });
  const engine = ENGINE_EXPORTS.map((name) => `exports.${name} = core.${name};`);
  return ['const core = require("./core.js");', ...assignments, ...engine, ""].join("\n");
}

function declareFunction({ name, description, parameters, returns }) {
  const identifier = (parameter) => (parameter.name === "var" ? "value_at_risk" : parameter.name);
  const help = parameters.map((parameter) => ` * @param ${identifier(parameter)} ${parameter.help}`);
  const signature = parameters.map((parameter) => `${identifier(parameter)}${parameter.optional ? "?" : ""}: Input`);
  const comment = ["/**", ` * ${description}`, ...help, ` * @returns ${returns}`, " */"].join("\n");
  return `${comment}\nexport declare function ${name}(${signature.join(", ")}): Result;\n`;
}

function declareSource(name) {
  const source = fs.readFileSync(path.join(__dirname, `../../src/${name}.ts`), "utf8");
  return ts.transpileDeclaration(source, {}).outputText;
}

const ENGINE_DECLARATIONS = "export declare const bookLoss: BookLoss;\nexport declare const modelLoss: ModelLoss;\n";

/** The Node package's entry point and its types, with the same names and help as Excel's metadata. */
function nodeEntryFiles(functions) {
  const types = [...PUBLIC_SOURCES.map(declareSource), ENGINE_DECLARATIONS, ...functions.map(declareFunction)];
  return { "index.js": entry(functions), "index.d.ts": types.join("\n") };
}

module.exports = { nodeEntryFiles };
