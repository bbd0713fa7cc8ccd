import gammaln from "@stdlib/math-base-special-gammaln";
import { InputError } from "../../errors";
import { ChiSquare } from "../../laws/chi-square/law";
import { chiSquareQuantile } from "../../laws/chi-square/quantile";
import { indexSampler } from "../atomic";
import type { ContinuousHorizon, DiscreteHorizon } from "./horizon";

const MAX_TIMES = 1000;
/** Room for probabilities such as thirds, typed to six decimals. */
const PROBABILITY_SLACK = 1e-5;

export function discreteHorizon(times: Float64Array, probabilities: Float64Array): DiscreteHorizon {
  if (times.length !== probabilities.length) {
    throw new InputError(
      `discrete has ${times.length} times but ${probabilities.length} probabilities. Give one probability for each time.`,
    );
  }
  if (times.length > MAX_TIMES) throw new InputError(`discrete has ${times.length} times; the limit is ${MAX_TIMES}.`);
  const total = probabilities.reduce((sum, p) => sum + p, 0);
  if (Math.abs(total - 1) > PROBABILITY_SLACK) {
    throw new InputError(
      `The probabilities of discrete add up to ${Number(total.toPrecision(10))}. Make them add up to 1.`,
    );
  }
  const order = [...times.keys()].filter((i) => probabilities[i] > 0).sort((i, j) => times[i] - times[j]);
  const sorted = Float64Array.from(order, (i) => times[i]);
  const weights = Float64Array.from(order, (i) => probabilities[i] / total);
  const drawIndex = indexSampler(weights);
  return {
    kind: "discrete",
    times: sorted,
    probabilities: weights,
    support: { low: sorted[0], high: sorted[sorted.length - 1] },
    tailIndex: Infinity,
    tailRate: Infinity,
    draw: (random) => sorted[drawIndex(random)],
  };
}

/** The generalised Pareto law, P(H > h) = (1 + shape·(h − location)/scale)^(−1/shape); shape 0 is the exponential. */
export function paretoHorizon(shape: number, scale: number, location: number): ContinuousHorizon {
  const support = { low: location, high: shape < 0 ? location - scale / shape : Infinity };
  const hazard = (time: number): number => {
    const excess = Math.max(0, time - location) / scale;
    return shape === 0 ? excess : Math.log1p(Math.max(-1, shape * excess)) / shape;
  };
  const timeAt = (level: number): number =>
    location + scale * (shape === 0 ? level : Math.expm1(shape * level) / shape);
  return {
    kind: "continuous",
    support,
    tailIndex: shape > 0 ? 1 / shape : Infinity,
    tailRate: shape > 0 ? 0 : shape === 0 ? 1 / scale : Infinity,
    exponentialRate: shape === 0 ? 1 / scale : undefined,
    density: (time) => (time < support.low || time >= support.high ? 0 : Math.exp(-(1 + shape) * hazard(time)) / scale),
    probability: (time, upper) => (upper ? Math.exp(-hazard(time)) : -Math.expm1(-hazard(time))),
    quantile: (p, upper) => timeAt(upper ? -Math.log(p) : -Math.log1p(-p)),
    draw: (random) => timeAt(random.exponential()),
  };
}

/** H = scale / G, for G gamma with the given shape. */
export function inverseGammaHorizon(shape: number, scale: number): ContinuousHorizon {
  const twiceGamma = new ChiSquare(2 * shape, 0);
  const probability = (time: number, upper: boolean): number => {
    if (time > 0 && scale / time < 1e300) return twiceGamma.probability((2 * scale) / time, !upper);
    return upper ? 1 : 0;
  };
  return {
    kind: "continuous",
    support: { low: 0, high: Infinity },
    tailIndex: shape,
    tailRate: 0,
    density: (time) => (time > 0 ? Math.exp(shape * Math.log(scale / time) - scale / time - gammaln(shape)) / time : 0),
    probability,
    quantile: (p, upper) => (2 * scale) / chiSquareQuantile(twiceGamma, p, !upper),
    draw: (random) => scale / random.gamma(shape),
  };
}
