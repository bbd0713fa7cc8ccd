import { attempt } from "../../../engine/attempt";
import { InputError } from "../../../engine/errors";
import { uniformCorrelation } from "../../../engine/market/correlation";
import { covarianceRoot } from "../../../engine/math/linear/covariance-root";
import { type Matrix, matrixOf, rowOf } from "../../../engine/math/matrix";
import { Block, indices, isOmittedOrZero } from "../../table/block";
import type { Argument } from "../../values/cell";
import { readCovariance } from "./covariance";
import { matchNames } from "../factor";
import { counted } from "../../values/counted";

/** By how much a correlation may pass 1, or a diagonal miss it, as rounding. */
const ROUNDING = 1e-6;

/** One value for every pair, or a matrix. */
export type Correlation = number | { readonly matrix: Matrix; readonly names?: readonly string[] };

/** A blank is no correlation. A matrix may be one triangle, with or without its diagonal. */
export function readCorrelation(argument: Argument, name = "correlation"): Correlation {
  if (isOmittedOrZero(name, argument)) return 0;
  const block = Block.of(name, argument);
  if (block.rows * block.columns === 1) return inRange(name, block.number(0, 0), "");
  const { covariance, names } = readCovariance(name, argument, true);
  const { rows: size, values } = covariance;
  const label = (i: number): string => names?.[i] ?? `factor ${i + 1}`;
  const diagonal = indices(0, size).map((i) => values[i * size + i]);
  const odd = diagonal.findIndex((value) => Math.abs(value - 1) > ROUNDING);
  if (odd >= 0 && diagonal.some((value) => value !== 0)) {
    throw new InputError(
      `${name}: the diagonal has ${diagonal[odd]} for ${label(odd)}, where a correlation matrix has 1. ` +
        "Pass correlations as fractions, not covariances or percentages.",
    );
  }
  const entries = values.map((value, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    return i === j ? 1 : Math.abs(value) <= 1 ? value : inRange(name, value, ` between ${label(i)} and ${label(j)}`);
  });
  return { matrix: { ...covariance, values: entries }, names };
}

function inRange(name: string, value: number, pair: string): number {
  if (Math.abs(value) <= 1 + ROUNDING) return Math.max(-1, Math.min(1, value));
  throw new InputError(`${name}: ${value}${pair} is not a correlation. Use a number from -1 to 1.`);
}

/** The correlations of the `size` factors of the argument `source`: by name if both have names, else in order. */
export function correlationFor(
  correlation: Correlation,
  source: string,
  size: number,
  wanted?: readonly string[],
  name = "correlation",
): Matrix {
  if (typeof correlation === "number") return uniformCorrelation(size, correlation);
  const { matrix, names } = correlation;
  if (names && wanted) {
    const places = matchNames(source, wanted, name, names);
    return matrixOf(places.map((i) => rowOf(matrix, i)).map((row) => places.map((j) => row[j])));
  }
  if (matrix.rows === size) return matrix;
  throw new InputError(
    `${name} has ${counted(matrix.rows, "row")}, but ${source} has ${counted(size, "factor")}. ` +
      "Give a row and a column for each, or put names on both so that they can be matched.",
  );
}

/** Refuses a matrix that is no correlation matrix beyond rounding, and gives the notes on one that is within it. */
export function checkDefinite(matrix: Matrix, name = "correlation"): string[] {
  const root = attempt(() => covarianceRoot(matrix));
  if (!(root instanceof Error)) return root.notes;
  throw new InputError(root.message.replace(/^market[^:]*: (its correlation matrix)?/, `${name}: the matrix`));
}
