import type { FormulaEntry } from "../workbook/workbook";

/** A formula with its result, which a file stores for readers that do not calculate, such as Protected View. */
export interface Computed extends FormulaEntry {
  readonly value: number | string;
}

/** The sheets and defined names that a workbook already has. */
export interface Taken {
  readonly sheets: readonly string[];
  readonly names: readonly string[];
}
