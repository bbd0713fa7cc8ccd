import { affine, type Complex } from "../../math/complex";
import { REAL_LINE, type Interval } from "../../math/interval";
import type { Random } from "../../math/random";
import type { AnalyticVariable, Cumulants } from "../loss";
import { netOf, type PriceProcess } from "./price-process";

/** The jumps of a Lévy process, per unit of time. */
export interface Jumps {
  /** Their part of the cumulant function, with full relative accuracy near s = 0. */
  exponent(s: Complex): Complex;
  readonly strip: Interval;
  readonly cumulants: Cumulants;
  /** The range of their sum: each end is 0 or infinite. */
  readonly support: Interval;
  /** Whether there are only finitely many, so that there may be none. */
  readonly areRare: boolean;
  /** What an inversion should know, given the mean and variance of the rest of the process. */
  advice?(
    time: number,
    centre: number,
    variance: number,
  ): Pick<AnalyticVariable, "straightUpTo" | "revivesUpTo" | "revivalPeriod" | "normalParts">;
  draw(time: number, random: Random): number;
}

export const NO_JUMPS: Jumps = {
  exponent: () => ({ re: 0, im: 0 }),
  strip: REAL_LINE,
  cumulants: [0, 0, 0, 0],
  support: { low: 0, high: 0 },
  areRare: true,
  draw: () => 0,
};

/** X = drift·t + sigma·W + jumps. */
export function levyProcess(drift: number, sigma: number, jumps: Jumps): PriceProcess {
  const meanRate = netOf(drift, jumps.cumulants[0]);

  function at(time: number): AnalyticVariable {
    const centre = drift * time;
    const variance = sigma * sigma * time;
    const exponent = (s: Complex, level: number): Complex => {
      const jumpPart = affine(jumps.exponent(s), time);
      const slope = affine(s, variance / 2, centre - level);
      return {
        re: jumpPart.re + slope.re * s.re - slope.im * s.im,
        im: jumpPart.im + slope.re * s.im + slope.im * s.re,
      };
    };
    const [, second, third, fourth] = jumps.cumulants;
    return {
      exponent,
      cumulant: (s) => exponent(s, 0),
      cumulants: () => [meanRate * time, variance + second * time, third * time, fourth * time],
      strip: jumps.strip,
      support: sigma > 0 ? REAL_LINE : { low: centre + jumps.support.low, high: centre + jumps.support.high },
      cusp: sigma > 0 ? undefined : centre,
      hasAtom: sigma === 0 && jumps.areRare,
      ...jumps.advice?.(time, centre, variance),
    };
  }

  const unit = at(1);
  return {
    at,
    levy: true,
    growthRate: (s) => (s > jumps.strip.low && s < jumps.strip.high ? unit.cumulant({ re: s, im: 0 }).re : Infinity),
    drift: () => ({ low: meanRate, high: meanRate }),
    sampler(time, random) {
      const deviation = sigma * Math.sqrt(time);
      return () => drift * time + deviation * random.normal() + jumps.draw(time, random);
    },
  };
}

/** X = (mu − sigma²/2)·t + sigma·W + jumps. The drift is not compensated for the jumps. */
export function jumpDiffusion(mu: number, sigma: number, jumps: Jumps): PriceProcess {
  return levyProcess(netOf(mu, (-sigma * sigma) / 2), sigma, jumps);
}
