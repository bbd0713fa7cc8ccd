import type { Argument, ResultTable } from "../../cells/values/cell";
import { guardResult } from "../../cells/results/exit-guard";
import { InputError } from "../../engine/errors";
import * as functions from "../index";

type WorksheetFunction = (...args: readonly Argument[]) => ResultTable;

const FUNCTIONS = new Map(Object.entries(functions) as [string, WorksheetFunction][]);

export const FUNCTION_NAMES: readonly string[] = [...FUNCTIONS.keys()];

/** Runs a worksheet function on this thread. Every result, for cells, pane or Node, leaves through here. */
export function evaluate(name: string, args: readonly Argument[]): ResultTable {
  const worksheetFunction = FUNCTIONS.get(name);
  if (!worksheetFunction) throw new InputError(`${name} is not a Tailsheet function.`);
  return guardResult(worksheetFunction(...args), args);
}
