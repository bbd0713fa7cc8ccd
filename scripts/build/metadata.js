const { parseTree } = require("custom-functions-metadata");

/** Where the manifest and the metadata point as built. Serving and exporting put the real address in its place. */
const BUILT_URL = "https://localhost:3000";

/**
 * The values that Excel suggests for `measure`. An enum makes its parameter text, so `method` and `factors` have none:
 * Excel would turn the numbers of a spec in cells into text, in the user's locale.
 */
const MEASURE_ENUM = `/** @customenum {string} */
enum MEASURE {
  /** Value-at-Risk */
  VaR = "var",
  /** Expected Shortfall */
  ES = "es",
}`;

/**
 * A function as Excel sees it once registered. Microsoft's generator reads syntax alone and knows no aliases, so it
 * is given this in place of the source. Arguments go by position, because `var` cannot be a name in TypeScript.
 */
function declaration({ name, description, parameters }) {
  const help = parameters.map(({ help }, i) => ` * @param p${i} ${help}`);
  const signature = parameters
    .map(({ name, optional }, i) => `p${i}${optional ? "?" : ""}: ${name === "measure" ? "MEASURE" : "any"}[][], `)
    .join("");
  return `${MEASURE_ENUM}
/**
 * ${description}
 * @customfunction
 * @helpurl ${BUILT_URL}/help/${name}.html
${help.join("\n")}
 */
function ${name}(${signature}invocation: CustomFunctions.CancelableInvocation): Promise<any[][]> {}`;
}

function describe(documented) {
  const { functions, extras } = parseTree(declaration(documented), `${documented.name}.ts`);
  const errors = extras.flatMap((extra) => extra.errors);
  if (functions.length !== 1) errors.push("the metadata generator skipped it");
  if (errors.length > 0) throw new Error(`${documented.name}: ${errors.join("; ")}`);
  const [described] = functions;
  const parameters = described.parameters.map((parameter, i) => {
    const { name, help } = documented.parameters[i];
    return { ...parameter, name, description: help };
  });
  return { ...described, parameters };
}

/** The contents of `functions.json`. */
function functionsMetadata(documentedFunctions) {
  const { enums } = parseTree(MEASURE_ENUM, "enums.ts");
  // This flag lets error cells in too. Adding allowErrorForDataTypeAny beside it crashes Excel 2021.
  return { allowCustomDataForDataTypeAny: true, enums, functions: documentedFunctions.map(describe) };
}

module.exports = { BUILT_URL, functionsMetadata };
