import { InputError, NoValueError } from "./errors";

/** The result of `work`, or the refusal that it throws. Any other exception is a fault of ours, and passes. */
export function attempt<T>(work: () => T): T | InputError | NoValueError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError || error instanceof NoValueError) return error;
    throw error;
  }
}
