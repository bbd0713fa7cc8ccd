/** The input is at fault. The message names the argument, the place in it, the cause and the cure. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The input is valid but there is no such value: an infinite ES, or a method that cannot reach its accuracy. */
export class NoValueError extends Error {
  override readonly name = "NoValueError";
}
