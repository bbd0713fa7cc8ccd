import { InputError, NoValueError } from "../../engine/errors";

/** One of our two errors for whatever was thrown, since Excel drops the message of any other. */
export function asFailure(thrown: unknown): InputError | NoValueError {
  if (thrown instanceof InputError || thrown instanceof NoValueError) return thrown;
  return new NoValueError(
    `Tailsheet failed unexpectedly (${String(thrown)}). Please report the formula and its inputs.`,
  );
}
