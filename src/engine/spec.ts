import type { Matrix } from "./math/matrix";

/** One named parameter of a model, horizon, position, factor law or method. */
export interface Parameter {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly help: string;
  /** A single number is also a `list` of one and a 1×1 `matrix`. A `flag` may be given by its name alone. */
  readonly kind: "number" | "integer" | "list" | "matrix" | "word" | "flag";
  readonly required?: boolean;
  readonly default?: number | string | boolean;
  /** A plausible value as spec text, with which a form starts a required parameter. */
  readonly example?: string;
  /** The words that a `word` may be, or that another kind accepts in place of numbers. */
  readonly words?: readonly string[];
  /** Bounds on each number: `min` and `max` are inclusive, `above` and `below` are not. */
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

export type SpecValue = number | string | boolean | Float64Array | Matrix;

/** Parameters by name, each of its declared kind and within its bounds, with defaults filled in. */
export type SpecValues = Readonly<Record<string, SpecValue | undefined>>;

/** A registry entry. It feeds the spec reader, the pane's forms, error messages and the manual. */
export interface SpecEntry<T> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly help: string;
  /** In the order in which unnamed values fill them, as in `t(5)`. */
  readonly parameters: readonly Parameter[];
  /** Throws an `InputError` for parameters that are valid one by one but not together. */
  create(values: SpecValues): T;
}

/** Makes an entry whose `create` sees its values under the types that `parameters` declares. */
export function specEntry<T, Values>(
  entry: Omit<SpecEntry<T>, "create"> & { create(values: Values): T },
): SpecEntry<T> {
  return { ...entry, create: (values) => entry.create(values as Values) };
}

export function defaultsOf({ parameters }: SpecEntry<unknown>): SpecValues {
  return Object.fromEntries(parameters.map((parameter) => [parameter.name, parameter.default]));
}

/** Makes an entry that has no parameters, and always gives this value. */
export function withoutSettings<T>(name: string, help: string, value: T, aliases?: readonly string[]): SpecEntry<T> {
  return { name, aliases, help, parameters: [], create: () => value };
}
