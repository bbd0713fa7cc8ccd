import { InputError } from "../../errors";
import { LIMITS } from "../../limits";
import { type Matrix, zeroMatrix } from "../../math/matrix";
import { symmetrise } from "../../math/linear/symmetry";
import { specEntry } from "../../spec";
import { prepareBook } from "../books/delta-gamma";
import { STUDENT_DF } from "../books/factor-laws";
import type { Model } from "./model";

interface Values {
  readonly delta: Float64Array;
  readonly gamma: Matrix;
  readonly covariance: Matrix;
  readonly theta: number;
  readonly df?: number;
}

function deltaGammaModel({ delta, gamma, covariance, theta, df }: Values): Model {
  const size = delta.length;
  if (size > LIMITS.factors) throw new InputError(`delta has ${size} factors; the limit is 1,000.`);
  const market = symmetric("covariance", covariance, size);
  if (market.wasAsymmetric) throw new InputError("covariance is not symmetric. Give it in full, or as one triangle.");
  const curvature = symmetric("gamma", spreadOnDiagonal(gamma, size), size);
  const book = prepareBook({
    delta,
    theta,
    gamma: curvature.matrix,
    market: { kind: "covariance", covariance: market.matrix },
    law: df === undefined ? { name: "normal" } : { name: "t", df },
  });
  return {
    name: "delta-gamma",
    takesHorizon: true,
    takesPosition: false,
    notes: [
      ...book.notes,
      ...(curvature.wasAsymmetric ? ["gamma is not symmetric, so its symmetric part is used."] : []),
    ],
    loss: (horizon) => book.loss(horizon),
  };
}

/** A list of one number a factor is the diagonal, and a lone 0 a linear book. */
function spreadOnDiagonal(gamma: Matrix, size: number): Matrix {
  const isList = Math.min(gamma.rows, gamma.columns) === 1 && gamma.values.length === size;
  if (!isList && !(gamma.values.length === 1 && gamma.values[0] === 0)) return gamma;
  const matrix = zeroMatrix(size);
  gamma.values.forEach((value, i) => (matrix.values[i * (size + 1)] = value));
  return matrix;
}

/** One triangle is mirrored; otherwise the symmetric part is taken. */
function symmetric(
  name: string,
  { rows, columns, values }: Matrix,
  size: number,
): { matrix: Matrix; wasAsymmetric: boolean } {
  if (rows !== size || columns !== size) {
    throw new InputError(`${name} is ${rows}×${columns}, but delta has ${size} values. Make it ${size}×${size}.`);
  }
  const matrix = { rows, columns, values: values.slice() };
  return { matrix, wasAsymmetric: symmetrise(matrix) !== undefined };
}

export const DELTA_GAMMA = specEntry({
  name: "delta-gamma",
  help: "An option book: P&L = theta·h + deltaᵀΔS + ½ ΔSᵀ gamma ΔS. It takes no position.",
  parameters: [
    { name: "delta", kind: "list", required: true, example: "[-0.318]", help: "The delta of each factor." },
    {
      name: "gamma",
      kind: "matrix",
      required: true,
      example: "[[-0.0489]]",
      help: "The gammas: a matrix, one triangle, the diagonal, or 0.",
    },
    {
      name: "covariance",
      kind: "matrix",
      required: true,
      example: "[[900]]",
      help: "The covariance of factor changes per unit of time.",
    },
    { name: "theta", kind: "number", default: 0, help: "The book's gain per unit of time." },
    { ...STUDENT_DF, example: undefined },
  ],
  create: deltaGammaModel,
});
