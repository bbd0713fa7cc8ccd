import type { ContinuousHorizon } from "./horizon";

/** A piece of a horizon's probability scale. Both tails are kept, so that neither loses digits. */
export interface Stretch {
  /** The probabilities of a shorter time, of one within the stretch, and of a longer one. */
  readonly below: number;
  readonly mass: number;
  readonly above: number;
}

/** The pieces into which `kinks` cut the horizon, without those that have no probability. */
export function stretchesBetween(horizon: ContinuousHorizon, kinks: readonly number[]): Stretch[] {
  const cuts = [...kinks]
    .sort((a, b) => a - b)
    .map((time) => ({ lower: horizon.probability(time, false), upper: horizon.probability(time, true) }));
  const ends = [{ lower: 0, upper: 1 }, ...cuts, { lower: 1, upper: 0 }];
  return ends.slice(1).flatMap((to, i) => {
    const from = ends[i];
    const mass = to.lower < 0.5 ? to.lower - from.lower : from.upper - to.upper;
    return mass > 0 ? [{ below: from.lower, mass, above: to.upper }] : [];
  });
}

export function halvesOf({ below, mass, above }: Stretch): Stretch[] {
  return [
    { below, mass: mass / 2, above: above + mass / 2 },
    { below: below + mass / 2, mass: mass / 2, above },
  ];
}

/** The time at the share u of a stretch, given 1 − u too, and the probability of the smaller tail that it cuts off. */
export function pointIn(
  horizon: ContinuousHorizon,
  { below, mass, above }: Stretch,
  u: number,
  complement: number,
): { time: number; tail: number } {
  const [lower, upper] = [below + mass * u, above + mass * complement];
  const tail = Math.min(lower, upper);
  return { time: horizon.quantile(tail, upper <= lower), tail };
}
