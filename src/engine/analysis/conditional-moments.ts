import { NoValueError } from "../errors";
import type { Book } from "../losses/books/book";
import type { PreparedBook } from "../losses/books/delta-gamma";
import type { AnalyticVariable, FixedLoss, Quadratic, StudentLoss, TransformLoss } from "../losses/loss";
import { affine, complex, type Complex, divide, exp, modulus, multiply, subtract } from "../math/complex";
import { matrixOf, timesVector } from "../math/matrix";
import type { Sample } from "../math/quadrature/tanh-sinh";
import { invert } from "../methods/auto/contour";
import { smallerTailLane } from "../methods/auto/variable-tails";

/** The relative error of a sum over a settled contour, against the sum of its terms' sizes. */
const CONTOUR_NOISE = 1e-11;

/** The event on which a mean is taken: L = x, with the density as its mass, or L > x. */
export type LossEvent = "at" | "beyond";

/** Two factors, counted from 0. They may be the same. */
export type FactorPair = readonly [number, number];

/** One node of a contour, with the weights of the tilted shocks' mean and of their variance. */
interface Tilt {
  readonly s: Complex;
  readonly onMean: Complex;
  readonly onVariance: Complex;
}

/**
 * Weighting by e^(sL) leaves the shocks normal and independent, with means b·s/(1 − l·s) and variances 1/(1 − l·s).
 * So the mean of any quadratic in them, on either event, is a sum over the contour that gives the event's mass.
 */
function tiltsOf(loss: TransformLoss | StudentLoss, x: number, event: LossEvent): Tilt[] {
  const [variable, level]: [AnalyticVariable, number] =
    loss.kind === "student" ? [loss.excess(x, -2), 0] : [loss.variable, x];
  // Under t factors the variances are divided by χ²/df, whose tilted mean is this ratio of two transforms.
  const twin = loss.kind === "student" ? loss.excess(x, 0) : undefined;
  const precision = (s: Complex): Complex =>
    twin ? exp(subtract(twin.cumulant(s), variable.cumulant(s))) : complex(1);
  const inflation = loss.kind === "student" ? loss.df / (loss.df - 2) : 1;
  const wholeLaw: Tilt[] =
    event === "beyond" ? [{ s: complex(0), onMean: complex(1), onVariance: complex(inflation) }] : [];
  if (x >= loss.support.high) return [];
  if (x <= loss.support.low) return wholeLaw;

  const lane = smallerTailLane(variable, level);
  const kernels = [event === "at" && !twin ? [] : [0]];
  const { nodes, step, logSize, errors } = invert({ variable, level, kernels, keepNodes: true }, lane);
  if (errors[0] === Infinity) throw new NoValueError("The contributions could not be computed for this book.");
  const tilts = nodes.map(({ s, weight }): Tilt => {
    const scaled = affine(weight, step * Math.exp(logSize));
    const ratio = precision(s);
    if (event === "at")
      return { s, onMean: multiply(scaled, multiply(ratio, ratio)), onVariance: multiply(scaled, ratio) };
    const overS = divide(scaled, s);
    return { s, onMean: multiply(overS, ratio), onVariance: affine(overS, inflation) };
  });
  // Left of zero, the contour has passed the pole whose residue is the mean over the whole law.
  return lane.low === 0 ? tilts : [...wholeLaw, ...tilts];
}

/**
 * For a book on normal or t factors at a fixed time, the means on an event, not divided by its mass, of: 1, the time,
 * each factor's change ΔS_i, each factor's share of the P&L, delta_i·ΔS_i + ½ ΔS_i·(gamma·ΔS)_i, and each pair's ΔS_i·ΔS_j.
 */
export function conditionalMoments(
  book: Book,
  prepared: PreparedBook,
  pairs: readonly FactorPair[],
): (fixed: FixedLoss, time: number, x: number, event: LossEvent) => Sample {
  const size = book.delta.length;
  const { basis, mean = new Float64Array(size) } = prepared;
  const unit = (j: number): Float64Array => basis.eigenvalues.map((_, k) => (k === j ? 1 : 0));
  // How a unit shock along each direction moves the factors, and how that moves the deltas.
  const directions = Array.from(basis.eigenvalues, (_, j) => basis.expand(unit(j)));
  const moves = matrixOf(directions).values;
  const pulls = matrixOf(directions.map((move) => timesVector(book.gamma, move))).values;
  const meanPull = timesVector(book.gamma, mean);

  return (fixed, time, x, event) => {
    const loss = fixed as (TransformLoss | StudentLoss) & { quadratic: Quadratic };
    const { linear, curvature } = loss.quadratic;
    const variance = loss.kind === "student" ? (time * (loss.df - 2)) / loss.df : time;
    const values = new Float64Array(2 + 2 * size + pairs.length);
    const errors = new Float64Array(2 + 2 * size + pairs.length);
    const accumulate = (k: number, weight: Complex, factor: Complex): void => {
      values[k] += weight.re * factor.re - weight.im * factor.im;
      errors[k] += CONTOUR_NOISE * modulus(weight) * modulus(factor);
    };
    const shockVariances = new Float64Array(linear.length);

    for (const { s, onMean, onVariance } of tiltsOf(loss, x, event)) {
      const [moveRe, moveIm] = [mean.map((change) => change * time), new Float64Array(size)];
      const [pullRe, pullIm] = [meanPull.map((change) => change * time), new Float64Array(size)];
      for (let j = 0; j < linear.length; j++) {
        const room = affine(s, -curvature[j], 1);
        shockVariances[j] += variance * divide(onVariance, room).re;
        const { re, im } = affine(divide(s, room), Math.sqrt(variance) * linear[j]);
        for (let i = 0, k = j * size; i < size; i++, k++) {
          moveRe[i] += re * moves[k];
          moveIm[i] += im * moves[k];
          pullRe[i] += re * pulls[k];
          pullIm[i] += im * pulls[k];
        }
      }
      accumulate(0, onMean, complex(1));
      accumulate(1, onMean, complex(time));
      for (let i = 0; i < size; i++) {
        const move = complex(moveRe[i], moveIm[i]);
        accumulate(2 + i, onMean, move);
        accumulate(2 + size + i, onMean, multiply(move, complex(book.delta[i] + pullRe[i] / 2, pullIm[i] / 2)));
      }
      pairs.forEach(([i, k], pair) =>
        accumulate(2 + 2 * size + pair, onMean, multiply(complex(moveRe[i], moveIm[i]), complex(moveRe[k], moveIm[k]))),
      );
    }
    shockVariances.forEach((shockVariance, j) => {
      for (let i = 0, k = j * size; i < size; i++, k++)
        values[2 + size + i] += (shockVariance * moves[k] * pulls[k]) / 2;
      pairs.forEach(([i, k], pair) => {
        values[2 + 2 * size + pair] += shockVariance * directions[j][i] * directions[j][k];
      });
    });
    return { values, errors };
  };
}
