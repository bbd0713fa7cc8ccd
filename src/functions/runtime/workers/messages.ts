import type { Argument, ResultTable } from "../../../cells/values/cell";
import { InputError, NoValueError } from "../../../engine/errors";
import { asFailure } from "../failure";
import { type PackedRange, packRange, unpackRange } from "./packed-range";
import { atOnce, inSlices } from "./slices";

export interface Call {
  readonly name: string;
  readonly args: readonly Argument[];
}

/** What the page sends to a worker. */
export interface PackedCall {
  readonly name: string;
  readonly args: readonly PackedRange<Argument>[];
}

/** An error in transit: cloning an `Error` would lose its class. */
interface PackedError {
  readonly badInput: boolean;
  readonly message: string;
}

/** A result whose errors have left empty cells, so that the page need not look through the cells for them. */
interface PackedTable {
  readonly cells: PackedRange<ResultTable>;
  /** Each different error once, with the row and column of each of its places in turn. */
  readonly errors: readonly { readonly error: PackedError; readonly places: readonly number[] }[];
}

/** What a worker sends to the page. It holds the Web Lock named `lifeline` for as long as it lives. */
export type Report =
  | { readonly kind: "ready"; readonly lifeline?: string }
  | { readonly kind: "progress"; readonly fraction: number }
  | { readonly kind: "result"; readonly table: PackedTable }
  | { readonly kind: "failure"; readonly error: PackedError };

export async function packCall({ name, args }: Call): Promise<PackedCall> {
  const packed: PackedRange<Argument>[] = [];
  for (const range of args) packed.push(await inSlices(packRange(range)));
  return { name, args: packed };
}

export function unpackCall({ name, args }: PackedCall): Call {
  return { name, args: args.map((range) => atOnce(unpackRange(range))) };
}

export function packError(thrown: unknown): PackedError {
  const failure = asFailure(thrown);
  return { badInput: failure instanceof InputError, message: failure.message };
}

export function unpackError({ badInput, message }: PackedError): Error {
  return badInput ? new InputError(message) : new NoValueError(message);
}

export function packTable(table: ResultTable): PackedTable {
  const errors = new Map<string, { error: PackedError; places: number[] }>();
  const cells = table.map((row, i) =>
    row.map((cell, j) => {
      if (!(cell instanceof Error)) return cell;
      const error = packError(cell);
      const key = `${error.badInput} ${error.message}`;
      if (!errors.has(key)) errors.set(key, { error, places: [] });
      errors.get(key)?.places.push(i, j);
      return "";
    }),
  );
  return { cells: atOnce(packRange(cells)), errors: [...errors.values()] };
}

/** Cells that fail alike share one `Error`, since each new one takes a trace of the stack. */
export async function unpackTable({ cells, errors }: PackedTable): Promise<ResultTable> {
  const table = await inSlices(unpackRange(cells));
  for (const { error, places } of errors) {
    const failure = unpackError(error);
    for (let k = 0; k < places.length; k += 2) table[places[k]][places[k + 1]] = failure;
  }
  return table;
}
