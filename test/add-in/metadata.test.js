import { BUILT_URL } from "../../scripts/build/metadata";
import { FUNCTION_NAMES } from "../../src/functions/runtime/evaluate";
import { builtMetadata, readBuilt } from "../support/built";

const { functions, enums } = builtMetadata();

test("the metadata describes exactly the functions that are registered", () => {
  expect(functions.map(({ id }) => id).sort()).toEqual([...FUNCTION_NAMES].sort());
});

test("Excel is told which measures to suggest", () => {
  expect(enums).toMatchObject([
    { id: "MEASURE", type: "string", values: [{ stringValue: "var" }, { stringValue: "es" }] },
  ]);
});

test.each(functions)("$id keeps Excel's rules for names, help and arguments", (described) => {
  const { id, name, description, helpUrl, parameters, result, options } = described;
  expect(name).toBe(id);
  // With an underscore no name can be a cell's address, as NCX2 is.
  expect(id).toMatch(/^[A-Z][A-Z\d]*(_[A-Z\d]+)+$/);
  expect(description).toMatch(/^.{20,1024}$/);
  expect(readBuilt(helpUrl.replace(BUILT_URL, ""))).toContain(`>${id}</h1>`);
  expect(result).toEqual({ dimensionality: "matrix" });
  expect(options).toEqual({ cancelable: true });

  for (const parameter of parameters) {
    const kind = parameter.name === "measure" ? { type: "string", customEnumId: "MEASURE" } : { type: "any" };
    expect(parameter).toMatchObject({ ...kind, dimensionality: "matrix" });
    expect(parameter.name).toMatch(/^[a-z][a-z\d_]*$/);
    expect(parameter.description).toMatch(/^.{5,512}$/);
  }
  const optional = parameters.map((parameter) => parameter.optional ?? false);
  expect(optional).toEqual([...optional].sort());
});
