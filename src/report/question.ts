import type { Argument, ResultTable } from "../cells/values/cell";

/**
 * The call that a report is about, at one confidence and one horizon: the `VAR`, `ES` or `REPORT` function of `DG_`,
 * `BOOK_` or `MODEL_`, which take the same arguments; or `NCX2_QUANTILE`.
 */
export interface Question {
  readonly name: string;
  readonly args: readonly Argument[];
}

/** Runs a worksheet function: in the pane's workers, or in place for the command. */
export type Caller = (name: string, args: readonly Argument[]) => Promise<ResultTable>;

/** What only the user knows: the currency, and the unit of time of a covariance. Either may be "". */
export interface Units {
  readonly unit?: string;
  readonly period?: string;
}

const PARAMETERS: Readonly<Record<string, readonly string[]>> = {
  DG: ["delta", "gamma", "market", "confidence", "horizon", "theta", "method", "factors"],
  BOOK: ["positions", "market", "confidence", "horizon", "method", "factors", "as_of", "currency"],
  MODEL: ["model", "confidence", "horizon", "position", "method"],
  NCX2: ["confidence", "df", "ncp", "method", "upper"],
};

/** The names of the question's arguments, in order. */
export function parametersOf(question: Question): readonly string[] {
  return PARAMETERS[familyOf(question)];
}

/** `null` if it is omitted, or if the function has no such argument. */
export function argumentOf(question: Question, parameter: string): Argument {
  return question.args[parametersOf(question).indexOf(parameter)] ?? null;
}

/** The question's arguments of these names, which are set apart by spaces, for a call of another function. */
export function argumentsOf(question: Question, parameters: string): Argument[] {
  return parameters.split(" ").map((parameter) => argumentOf(question, parameter));
}

/** `DG` for `DG_VAR`. */
export function familyOf({ name }: Question): string {
  return name.split("_")[0];
}

/** By name, since a worker's error is of another copy of the class. */
export function isRefusal(error: unknown): boolean {
  return ["InputError", "NoValueError"].includes((error as Error | undefined)?.name ?? "");
}

/** The result, or the refusal in its place. Any other failure passes. */
export function orRefusal<T>(result: Promise<T>): Promise<T | Error> {
  return result.catch((error: unknown) => (isRefusal(error) ? (error as Error) : Promise.reject(error)));
}
