import { InputError } from "../../engine/errors";
import type { Model } from "../../engine/losses/models/model";
import { MODELS } from "../../engine/losses/models/registry";
import { readCell } from "../readers/arguments";
import { type Argument, showCell } from "../values/cell";
import { createSpec, findNamed, findParameter, parseSpec } from ".";
import { checkValue } from "./values";

/** A model as a function of one of its parameters, given as `sigma`, or as `sigma[2]` for one item of a list. */
export function readSweep(model: Argument, parameter: Argument): (value: number) => Model {
  const text = String(readCell("parameter", parameter) ?? "");
  const [, name = text, item] = /^([^[(]+)[[(](\d+)[\])]$/.exec(text) ?? [];
  // The model need not give a value to the parameter that varies.
  const relaxed = MODELS.map((each) => {
    const own = findNamed(each.parameters, name);
    return {
      ...each,
      parameters: each.parameters.map((other) => (other === own ? { ...other, required: false } : other)),
    };
  });
  const { entry, values } = parseSpec("model", model, relaxed);
  const swept = findParameter("parameter", entry, name);
  const given = values[swept.name];
  const list = given instanceof Float64Array ? given : undefined;
  const index = Number(item ?? 1) - 1;
  if (typeof given === "object" && "rows" in given && given.values.length > 1) {
    throw new InputError(`parameter: ${swept.name} is a matrix. Choose a parameter that is a number or a list.`);
  }
  const length = list?.length ?? 1;
  if (item === undefined ? length > 1 : index < 0 || index >= length) {
    const choice = length > 1 ? `${swept.name}[1] to ${swept.name}[${length}]` : swept.name;
    throw new InputError(`parameter: ${showCell(text)} is not one number of the model. Write ${choice}.`);
  }
  return (value) => {
    const written = list ? Array.from(list, (each, i) => (i === index ? value : each)) : value;
    return createSpec("values", { entry, values: { ...values, [swept.name]: checkValue("values", swept, written) } });
  };
}
