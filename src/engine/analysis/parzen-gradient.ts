import { type Parzen, silvermanGradient } from "../laws/parzen";
import { NODES, WEIGHTS } from "../laws/pieces";
import type { Book } from "../losses/books/book";
import type { PreparedBook } from "../losses/books/delta-gamma";
import { canonicalHistory } from "../losses/books/directions";
import { exposuresOf } from "../losses/books/fitted";
import { type Term, valueOf } from "../losses/books/term";
import { dot, type Matrix, matrixOf, rowOf, timesVector, zeroMatrix } from "../math/matrix";
import { type Response, responsesOf } from "../methods/convolution/circle/responses";
import type { Measure } from "../methods/method";
import { reportProgress } from "../progress";

/** A kernel is integrated in stretches whose values span this many of the response's steps at most. */
const STEPS_PER_STRETCH = 2;
const MOST_STRETCHES = 256;

/** A measure's derivatives by each delta, and by each entry of gamma taken apart from its mirror image. */
export interface Gradient {
  readonly delta: Float64Array;
  readonly gamma: Matrix;
}

/** A measure's derivatives by a term's coefficients, and by the shock of each period, to which its law was fitted. */
interface TermGradient {
  readonly linear: number;
  readonly curvature: number;
  readonly shocks: Float64Array;
}

/**
 * The derivatives of a Parzen book's measures by all of its Greeks in one pass, refit included. There are none unless
 * the law is the paper's own, with a direction for each eigenvalue.
 */
export function parzenGradients(
  book: Book,
  prepared: PreparedBook,
  time: number,
  confidence: number,
): ((measure: Measure) => Gradient) | undefined {
  const { law } = book;
  const loss = prepared.loss(time);
  if (law.name !== "parzen" || loss.kind !== "fitted") return undefined;
  const history = canonicalHistory(book, prepared.basis);
  const exposures = exposuresOf(loss.quadratic);
  const [{ weight, isCanonical, directions }] = history.groupings(exposures, time, false);
  const responses =
    weight === 1 && isCanonical && directions.length === exposures.length && responsesOf(loss.parts[0], confidence);
  if (!responses) return undefined;
  const { terms } = loss.parts[0];

  // Directions come by ascending eigenvalue, which the basis keeps only to within rounding.
  const { eigenvalues } = prepared.basis;
  const order = Array.from(eigenvalues.keys()).sort((a, b) => eigenvalues[a] - eigenvalues[b]);
  const moves = order.map((j) => prepared.basis.expand(eigenvalues.map((_, k) => Number(k === j))));
  const loadings = matrixOf(Array.from(book.delta, (_, i) => moves.map((move) => move[i])));
  const shocks = matrixOf(directions.map((direction) => direction.shocks));
  const mean = prepared.mean ?? new Float64Array(book.delta.length);

  return (measure) => {
    const gradients = terms.map((term, j) => {
      reportProgress(j / terms.length);
      return termGradient(term, rowOf(shocks, j), history.weights, responses(j, measure), law.bandwidth === undefined);
    });
    const byLinear = Float64Array.from(gradients, ({ linear }) => linear);
    const byShockedDelta = timesVector(loadings, byLinear).map((value) => -Math.sqrt(time) * value);
    const byCurvatures = curvatureGradient(terms, gradients, shocks);
    const gamma = zeroMatrix(mean.length);
    mean.forEach((own, i) => {
      const row = timesVector(loadings, timesVector(byCurvatures, rowOf(loadings, i)));
      // A mean carries gamma into the exposures and the constant: Albanese, Jackson and Wiberg (6) and (7).
      const viaMean = (k: number): number => byShockedDelta[i] * mean[k] + own * (byShockedDelta[k] - time * mean[k]);
      rowOf(gamma, i).set(row.map((value, k) => time * (viaMean(k) / 2 - value)));
    });
    return { delta: byShockedDelta.map((value, i) => value - time * mean[i]), gamma };
  };
}

/**
 * By the whole matrix of curvatures. An entry off the diagonal turns its two directions toward each other by itself
 * over their gap, and each then takes that share of the other's shocks and exposure.
 */
function curvatureGradient(terms: readonly Term[], gradients: readonly TermGradient[], shocks: Matrix): Matrix {
  const byTurn = (j: number, k: number): number =>
    dot(gradients[j].shocks, rowOf(shocks, k)) + gradients[j].linear * terms[k].linear;
  const size = terms.length;
  const matrix = zeroMatrix(size);
  for (let j = 0; j < size; j++) {
    reportProgress(j / size);
    matrix.values[j * size + j] = gradients[j].curvature;
    for (let k = 0; k < j; k++) {
      const entry = (byTurn(j, k) - byTurn(k, j)) / (2 * (terms[j].curvature - terms[k].curvature));
      matrix.values[j * size + k] = matrix.values[k * size + j] = entry;
    }
  }
  return matrix;
}

function termGradient(
  term: Term,
  shocks: Float64Array,
  weights: Float64Array,
  response: Response,
  isSilvermans: boolean,
): TermGradient {
  const { bandwidth } = term.marginal as Parzen;
  const byShock = new Float64Array(shocks.length);
  let linear = 0;
  let curvature = 0;
  let byBandwidth = 0;
  for (let period = 0; period < shocks.length; period++) {
    const steepest = Math.abs(term.linear + term.curvature * shocks[period]) + Math.abs(term.curvature) * bandwidth;
    const needed = Math.ceil((2 * bandwidth * steepest) / (STEPS_PER_STRETCH * response.step));
    const stretches = Math.min(MOST_STRETCHES, needed);
    for (let stretch = 0; stretch < stretches; stretch++) {
      for (let node = 0; node < NODES.length; node++) {
        const u = (2 * (stretch + NODES[node])) / stretches - 1;
        const x = shocks[period] + bandwidth * u;
        const mass = (weights[period] * WEIGHTS[node] * (15 / 8) * (1 - u * u) * (1 - u * u)) / stretches;
        const pull = mass * response.at(valueOf(term, x));
        const byX = pull * (term.linear + term.curvature * x);
        linear += pull * x;
        curvature += (pull * x * x) / 2;
        byShock[period] += byX;
        byBandwidth += byX * u;
      }
    }
  }
  if (isSilvermans)
    silvermanGradient(shocks, weights).forEach((slope, period) => (byShock[period] += byBandwidth * slope));
  return { linear, curvature, shocks: byShock };
}
