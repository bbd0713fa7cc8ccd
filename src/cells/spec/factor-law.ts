import { InputError } from "../../engine/errors";
import type { FactorLaw } from "../../engine/losses/books/book";
import { FACTOR_LAWS } from "../../engine/losses/books/factor-laws";
import { isOmittedOrZero } from "../table/block";
import type { Argument } from "../values/cell";
import { counted } from "../values/counted";
import { createSpec, parseSpec } from ".";

/** The law of `count` factors; `fallback` if the argument is omitted. */
export function readFactorLaw(
  argument: Argument,
  count: number,
  fallback: "normal" | "filtered" = "normal",
): FactorLaw {
  if (isOmittedOrZero("factors", argument))
    return fallback === "normal" ? { name: fallback } : { name: fallback, model: "gjr" };
  const law = createSpec("factors", parseSpec("factors", argument, FACTOR_LAWS, count));
  const { mean } = law;
  if (mean === undefined || mean === "sample" || mean.length === count) return law;
  if (mean.every((value) => value === 0)) return { ...law, mean: undefined };
  throw new InputError(
    `factors: mean has ${counted(mean.length, "number")}, but the book has ${counted(count, "factor")}. ` +
      "List one for each, in delta's order, or write mean=sample.",
  );
}
