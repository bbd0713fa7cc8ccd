import type { Argument, ResultTable } from "../../cells/values/cell";
import { guardResult } from "../../cells/results/exit-guard";
import { InputError } from "../../engine/errors";
import * as functions from "../index";
import { liveModelTable } from "../live-model";

type WorksheetFunction = (...args: readonly Argument[]) => ResultTable;

const FUNCTIONS = new Map(Object.entries(functions) as [string, WorksheetFunction][]);

export const FUNCTION_NAMES: readonly string[] = [...FUNCTIONS.keys()];

/** Runs a worksheet function on this thread. Every result, for cells, pane or Node, leaves through here. */
export function evaluate(name: string, args: readonly Argument[]): ResultTable {
  // For the pane and the command alone: it is not registered, so no cell can call it.
  if (name === "LIVE_MODEL") return liveModelTable(args);
  const worksheetFunction = FUNCTIONS.get(name);
  if (!worksheetFunction) throw new InputError(`${name} is not a Tailsheet function.`);
  return guardResult(worksheetFunction(...args), args);
}
