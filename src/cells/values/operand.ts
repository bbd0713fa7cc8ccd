import { InputError } from "../../engine/errors";

/** An argument whose values spill. `at` throws for a cell that cannot be read, so that only its own results fail. */
export interface Operand<T> {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  at(i: number, j: number): T;
}

export function singleOperand<T>(name: string, value: T): Operand<T> {
  return { name, rows: 1, columns: 1, at: () => value };
}

/** The value of an operand that may not spill, as in a report. */
export function onlyValue<T>(operand: Operand<T>): T {
  const count = operand.rows * operand.columns;
  if (count === 1) return operand.at(0, 0);
  throw new InputError(`${operand.name} holds ${count} values, but this function takes one. Select a single one.`);
}
