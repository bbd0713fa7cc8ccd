import { clamp } from "../../math/interval";
import type { Random } from "../../math/random";

export type HestonParameters = Readonly<Record<"mu" | "v0" | "kappa" | "theta" | "sigma" | "rho", number>>;

const STEPS = { low: 8, high: 1000 };
/** Steps for each time scale of the variance, be it of its mean reversion or of its own noise. */
const STEPS_PER_TIME_SCALE = 4;
/** A chi-square with a larger mean is normal for any sample that we draw. */
const NORMAL_LIMIT = 1e7;

/** (1 − e^(−κt))/κ, also for κ = 0. */
function decayedTime(kappa: number, time: number): number {
  return kappa === 0 ? time : -Math.expm1(-kappa * time) / kappa;
}

/** E ∫v over the given time, starting from `variance`. */
export function meanIntegratedVariance({ kappa, theta }: HestonParameters, variance: number, time: number): number {
  const decayed = decayedTime(kappa, time);
  return variance * decayed + theta * Math.max(0, time - decayed);
}

/**
 * Draws the log-return in steps. The variance moves by its exact non-central chi-square law; its integral over a step
 * is the conditional mean plus the best linear use of the step's surprise, which leaves a bias of second order.
 */
export function hestonSampler(parameters: HestonParameters, time: number, random: Random): () => number {
  const { mu, v0, kappa, theta, sigma, rho } = parameters;
  const speed = kappa + (sigma * sigma) / (4 * Math.max(v0, theta));
  const steps = clamp(Math.ceil(STEPS_PER_TIME_SCALE * speed * time), STEPS);
  const step = time / steps;
  const decay = Math.exp(-kappa * step);
  const decayed = decayedTime(kappa, step);
  const inflow = kappa * theta * decayed;
  const chiUnit = (sigma * sigma * decayed) / 4;
  const surpriseWeight = decayed / (1 + decay);

  /** The next variance less its mean, divided by sigma. */
  function drawSurprise(kept: number): number {
    if (kept + inflow >= NORMAL_LIMIT * chiUnit) return Math.sqrt(decayed * (kept + inflow / 2)) * random.normal();
    const shape = inflow / (2 * chiUnit) + random.poisson(kept / (2 * chiUnit));
    return ((shape > 0 ? 2 * chiUnit * random.gamma(shape) : 0) - kept - inflow) / sigma;
  }

  return () => {
    let [variance, integrated, correlated, unexplained] = [v0, 0, 0, 0];
    for (let i = 0; i < steps; i++) {
      const kept = variance * decay;
      const surprise = drawSurprise(kept);
      const expected = meanIntegratedVariance(parameters, variance, step);
      const gain = 1 + kappa * surpriseWeight;
      integrated += Math.max(0, expected + surpriseWeight * sigma * surprise);
      correlated += gain * surprise;
      // ∫√v dZ has variance E∫v, and the surprise accounts for slightly less.
      unexplained += Math.max(0, expected - gain * gain * decayed * (kept + inflow / 2));
      variance = Math.max(0, kept + inflow + sigma * surprise);
    }
    const independent = Math.sqrt((1 - rho * rho) * integrated + rho * rho * unexplained);
    return mu * time - integrated / 2 + rho * correlated + independent * random.normal();
  };
}
