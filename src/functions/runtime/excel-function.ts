import type { Argument, ResultTable } from "../../cells/values/cell";
import { InputError, NoValueError } from "../../engine/errors";
import { asFailure } from "./failure";
import type { Service } from "./service";

type ExcelTable = (number | string | boolean | CustomFunctions.Error)[][];

/** `#VALUE!` and `#N/A` are the only codes that carry a message. */
function toExcelError(thrown: unknown): CustomFunctions.Error {
  const failure = asFailure(thrown);
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(failure instanceof InputError ? invalidValue : notAvailable, failure.message);
}

/** A result may have millions of cells, and this runs on Excel's thread: only rows with errors are copied. */
function toExcelTable(table: ResultTable): ExcelTable {
  const errors = new Map<Error, CustomFunctions.Error>();
  const errorFor = (cell: Error): CustomFunctions.Error => {
    const error = errors.get(cell) ?? toExcelError(cell);
    errors.set(cell, error);
    return error;
  };
  const hasNoError = (row: ResultTable[number]): row is (number | string | boolean)[] =>
    row.every((cell) => typeof cell !== "object");
  return table.map((row) =>
    hasNoError(row) ? row : row.map((cell) => (cell instanceof Error ? errorFor(cell) : cell)),
  );
}

/** A worksheet function as Excel calls it: with the invocation after the arguments, and Excel's own errors. */
export function excelFunction(name: string, service: Service): (...args: unknown[]) => Promise<ExcelTable> {
  return async (...args) => {
    const invocation = args.pop() as CustomFunctions.CancelableInvocation;
    const cancellation = new AbortController();
    invocation.onCanceled = () => cancellation.abort(new NoValueError("The calculation was cancelled."));
    try {
      return toExcelTable(await service.call(name, args as Argument[], { signal: cancellation.signal }));
    } catch (thrown) {
      throw toExcelError(thrown);
    }
  };
}
