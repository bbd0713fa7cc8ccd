import type { Argument } from "../cells/values/cell";
import { InputError } from "../engine/errors";
import { evaluate } from "../functions/runtime/evaluate";
import type { Input, Result } from "./values";

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

function toCell(value: unknown): unknown {
  return value instanceof Date ? (value.toJSON()?.slice(0, "yyyy-mm-dd".length) ?? "Invalid Date") : value;
}

/** The range that a sheet would hold. A sheet has no short rows: their missing cells would be read as zeros. */
export function toRange(name: string, input: Input): Argument {
  if (input === null || input === undefined) return null;
  const items: ArrayLike<unknown> = isList(input) ? input : [input];
  const rows = Array.from(items, (item) => (isList(item) ? Array.from(item, toCell) : [toCell(item)]));
  const uneven = rows.findIndex((row) => row.length !== rows[0].length);
  if (uneven < 0) return rows;
  throw new InputError(
    `${name}, row ${uneven + 1}: its length is ${rows[uneven].length}, but that of row 1 is ${rows[0].length}. ` +
      "Give every row the same length, with null for a blank.",
  );
}

/** A worksheet function as a Node program calls it. `parameters` are the names of its arguments. */
export function nodeFunction(name: string, parameters: readonly string[]): (...inputs: Input[]) => Result {
  return (...inputs) => {
    if (inputs.length > parameters.length) {
      throw new InputError(`${name} takes at most ${parameters.length} arguments: ${parameters.join(", ")}.`);
    }
    const ranges = parameters.map((parameter, i) => toRange(parameter, inputs[i]));
    const table = evaluate(name, ranges);
    const only = table.length === 1 && table[0].length === 1 ? table[0][0] : undefined;
    return typeof only === "number" ? only : table;
  };
}
