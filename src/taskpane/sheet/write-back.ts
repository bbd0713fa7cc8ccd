import { InputError } from "../../engine/errors";
import { addressOf } from "../../workbook/address";
import { findCalls } from "../../workbook/calls";
import { callText } from "../../workbook/formula-text";
import { FIELDS } from "../inputs/fields";
import { inputsFromFormula } from "../inputs/from-formula";
import { argumentText, type Inputs, type Origin } from "../inputs/inputs";
import { argumentsOf, byName, inOrder, isFunctionName, type FunctionName } from "../inputs/signatures";
import type { Action } from "./insert";

/** Puts the inputs that were changed in the pane into the formula that they came from. */
export function writeBack(inputs: Inputs, origin: Origin): Action {
  return async (workbook) => {
    const { place, text } = origin.formula;
    const cell = addressOf(place, { from: place.sheet });
    const formula = rewrittenFormula(inputs, origin);
    if ((await workbook.formula(place))?.text !== text)
      throw new InputError(`${cell} has changed since the pane read it, and was left alone.`);
    await workbook.write(place, { cells: [[{ formula }]] }, { overwrite: true });
    return `Updated the formula in ${cell}.`;
  };
}

/** Only the changed arguments are replaced: the others, and all that surrounds the call, stay as they were written. */
export function rewrittenFormula({ kind, values }: Inputs, { formula, functionName }: Origin): string {
  const [call] = findCalls(formula.text).filter(({ name }) => name === functionName);
  const before = inputsFromFormula(formula)?.values ?? {};
  const changed = FIELDS[kind].filter(
    (field) => argumentText(field, values[field.name]) !== argumentText(field, before[field.name]),
  );
  const hasNewMethod = changed.some(({ name }) => name === "method");
  // SWIFT_VAR is MODEL_VAR with its method fixed.
  const name = hasNewMethod ? functionName.replace(/^SWIFT_/, "MODEL_") : functionName;
  if (!isFunctionName(name)) throw new InputError(`The pane cannot write ${name}.`);

  // The window belongs to the backtest, and has no bearing on a function that lacks it.
  const homeless = changed.find((field) => field.name !== "window" && !argumentsOf(name).includes(field.name));
  if (homeless) {
    throw new InputError(`${name} takes no ${homeless.label.toLowerCase()}. Insert a new formula from the Insert tab.`);
  }
  const args = {
    ...byName(functionName as FunctionName, call.written),
    ...Object.fromEntries(changed.map((field) => [field.name, argumentText(field, values[field.name])])),
  };
  return (
    formula.text.slice(0, call.at) +
    callText(name, inOrder(name, args)) +
    formula.text.slice(call.at + call.text.length)
  );
}
