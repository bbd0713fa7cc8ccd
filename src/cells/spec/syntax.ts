import type { Cell } from "../values/cell";

/** A value as it was written: a cell or a piece of text, a list of those, or a list of lists. */
export type Written = Cell | readonly Written[];

export interface WrittenParameter {
  /** Absent for a value given by its position. */
  readonly name?: string;
  readonly value: Written;
}

/** A spec in either form, before its names and values are checked. */
export interface WrittenSpec {
  readonly name: string;
  readonly parameters: readonly WrittenParameter[];
}

export function isWrittenList(value: Written): value is readonly Written[] {
  return Array.isArray(value);
}
