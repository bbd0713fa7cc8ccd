import type { Argument, ResultTable } from "../../../cells/values/cell";
import { InputError, NoValueError } from "../../../engine/errors";
import { asFailure } from "../failure";

/** What the page sends to a worker. */
export interface Call {
  readonly name: string;
  readonly args: readonly Argument[];
}

/** An error in transit: cloning an `Error` would lose its class. */
interface PackedError {
  readonly badInput: boolean;
  readonly message: string;
}

type PackedTable = (number | string | boolean | PackedError)[][];

/** What a worker sends to the page. It holds the Web Lock named `lifeline` for as long as it lives. */
export type Report =
  | { readonly kind: "ready"; readonly lifeline?: string }
  | { readonly kind: "progress"; readonly fraction: number }
  | { readonly kind: "result"; readonly table: PackedTable }
  | { readonly kind: "failure"; readonly error: PackedError };

export function packError(thrown: unknown): PackedError {
  const failure = asFailure(thrown);
  return { badInput: failure instanceof InputError, message: failure.message };
}

export function unpackError({ badInput, message }: PackedError): Error {
  return badInput ? new InputError(message) : new NoValueError(message);
}

export function packTable(table: ResultTable): PackedTable {
  return table.map((row) => row.map((cell) => (cell instanceof Error ? packError(cell) : cell)));
}

export function unpackTable(table: PackedTable): ResultTable {
  return table.map((row) => row.map((cell) => (typeof cell === "object" ? unpackError(cell) : cell)));
}
