import gammaln from "@stdlib/math-base-special-gammaln";
import { affine, expm1 } from "../../math/complex";
import { REAL_LINE } from "../../math/interval";
import { type Parameter, specEntry } from "../../spec";
import type { NormalPart } from "../loss";
import { jumpDiffusion, type Jumps, NO_JUMPS } from "../prices/levy";
import { LAMBDA, MU, priceModel, SIGMA } from "../prices/price-model";

/** e^(−u²/2) is below 1e-20 beyond this. */
const GAUSSIAN_REACH = 10;
/** Beyond this mean count, the Poisson weights would have fewer than eleven digits. */
const MOST_JUMPS_SUMMED = 3000;
/** With 40 standard deviations, these take the Poisson weights below 1e-300. */
const SPARE_COUNTS = 150;

/** Normal jumps at the rate `lambda`: Ramponi (15). */
export function normalJumps(lambda: number, mean: number, sd: number): Jumps {
  if (lambda === 0 || (mean === 0 && sd === 0)) return NO_JUMPS;
  const [mm, vv] = [mean * mean, sd * sd];
  return {
    exponent: ({ re, im }) =>
      affine(expm1({ re: mean * re + (vv / 2) * (re * re - im * im), im: im * (mean + vv * re) }), lambda),
    strip: REAL_LINE,
    cumulants: [
      lambda * mean,
      lambda * (mm + vv),
      lambda * mean * (mm + 3 * vv),
      lambda * (mm * mm + 6 * mm * vv + 3 * vv * vv),
    ],
    support: { low: sd > 0 || mean < 0 ? -Infinity : 0, high: sd > 0 || mean > 0 ? Infinity : 0 },
    areRare: true,
    advice(time, centre, variance) {
      const count = lambda * time;
      const straightUpTo = Math.abs(mean) / vv;
      // Jumps of nearly one size put the transform's peaks 2π/mean apart, until either kind of spread damps them.
      const revivalPeriod = (2 * Math.PI) / Math.abs(mean);
      const firstPeakIsDead = -count * Math.expm1((-vv * revivalPeriod ** 2) / 2) > 400;
      if (sd >= Math.abs(mean) / 2 || firstPeakIsDead) return { straightUpTo };

      // A payoff in e^X or e^−X weights the counts as if jumps were this frequent.
      const tilted = count * Math.exp(Math.abs(mean) + vv / 2);
      const parts = (): NormalPart[] =>
        Array.from({ length: Math.ceil(tilted + 40 * Math.sqrt(tilted)) + SPARE_COUNTS }, (_, n) => ({
          logWeight: n * Math.log(count) - count - gammaln(n + 1),
          mean: centre + n * mean,
          variance: variance + n * vv,
        }));
      const revivesUpTo = GAUSSIAN_REACH / Math.max(sd, Math.sqrt(variance));
      return { straightUpTo, revivesUpTo, revivalPeriod, normalParts: tilted <= MOST_JUMPS_SUMMED ? parts : undefined };
    },
    draw(time, random) {
      const count = random.poisson(lambda * time);
      return count === 0 ? 0 : count * mean + Math.sqrt(count) * sd * random.normal();
    },
  };
}

export const JUMP_MEAN: Parameter = {
  name: "jump_mean",
  kind: "number",
  required: true,
  example: "-0.1",
  help: "The mean of a jump in the log-price.",
};

export const JUMP_SD: Parameter = {
  name: "jump_sd",
  kind: "number",
  required: true,
  min: 0,
  example: "0.15",
  help: "The standard deviation of a jump in the log-price.",
};

export const MERTON = specEntry({
  name: "merton",
  help: "Merton's jump-diffusion: gbm plus normal jumps. The drift is not compensated.",
  parameters: [MU, SIGMA, LAMBDA, JUMP_MEAN, JUMP_SD],
  create: (p: Record<"mu" | "sigma" | "lambda" | "jump_mean" | "jump_sd", number>) =>
    priceModel("merton", jumpDiffusion(p.mu, p.sigma, normalJumps(p.lambda, p.jump_mean, p.jump_sd))),
});
