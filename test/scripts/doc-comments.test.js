import fs from "node:fs";
import path from "node:path";
import { readFunctionFile } from "../../scripts/build/doc-comments";
import { functionsMetadata } from "../../scripts/build/metadata";
import { scratchFolder } from "../support/scratch-folder";

const file = path.join(scratchFolder(), "sample.ts");

const SOURCE = `/**
 * Counts the days
 * beyond VaR.
 * @customfunction
 * @param var The VaR.
 * @param [es] The ES.
 * @returns The count.
 * @example
 * =VAR_COUNT({1,2;3,4})
 * gives 2
 */
export function VAR_COUNT(valueAtRisk: Range, es?: Argument): Table {}`;

function read(source) {
  fs.writeFileSync(file, source);
  return readFunctionFile(file);
}

test("a doc comment becomes Excel's help, under the comment's names for the arguments", () => {
  const documented = read(SOURCE);
  expect(documented[0].example).toEqual({ formula: "=VAR_COUNT({1,2;3,4})", gives: "2" });
  expect(functionsMetadata(documented).functions[0]).toMatchObject({
    id: "VAR_COUNT",
    description: "Counts the days beyond VaR.",
    parameters: [
      { name: "var", description: "The VaR." },
      { name: "es", description: "The ES.", optional: true },
    ],
  });
});

test.each([
  ["an arrow function", SOURCE.replace(/export.*/, "export const VAR_COUNT = () => [[1]];"), /never see it/],
  ["a re-export", `${SOURCE}\nexport { other } from "./other";`, /never see it/],
  ["an untagged function", SOURCE.replace("@customfunction", ""), /VAR_COUNT lacks @customfunction/],
  ["an argument without help", SOURCE.replace("@param [es] The ES.", ""), /one @param for each/],
  ["an optional argument shown as required", SOURCE.replace("[es]", "es"), /brackets around the optional es/],
  ["an example without its result", SOURCE.replace("gives 2", ""), /lacks an @example/],
  ["a name that Excel refuses", SOURCE.replace("function VAR", "function _VAR"), /should start with/],
])("%s fails the build", (_, source, message) => {
  expect(() => functionsMetadata(read(source))).toThrow(message);
});
