import type { Interval } from "../math/interval";
import type { Random } from "../math/random";
import type { Pieces } from "./pieces";

/** E[1; A], E[X; A] and E[X²; A] over an event A. */
export type PartialMoments = readonly [mass: number, first: number, second: number];

/** The law of the standardised shock along one canonical direction of a book. */
export interface Marginal {
  readonly support: Interval;
  /** Over X ≤ x, or with `upper` over X > x. `x` may be infinite. */
  tail(x: number, upper: boolean): PartialMoments;
  density(x: number): number;
  /** E[X^order], for orders up to 8; not finite where the moment does not exist. */
  moment(order: number): number;
  draw(random: Random): number;
  /** Builds the density in pieces. `piecesOf` keeps the result. */
  pieces(): Pieces;
  /** What an analyst should know before relying on this fit. */
  readonly caution?: string;
}

export const NO_MOMENTS: PartialMoments = [0, 0, 0];

export function wholeMoments(marginal: Marginal): PartialMoments {
  return [1, marginal.moment(1), marginal.moment(2)];
}

export function without(whole: PartialMoments, part: PartialMoments): PartialMoments {
  return [whole[0] - part[0], whole[1] - part[1], whole[2] - part[2]];
}

/** The partial moments of shift + scale·X, from those of X. */
export function rescaled([mass, first, second]: PartialMoments, shift: number, scale: number): PartialMoments {
  const mean = shift * mass + scale * first;
  return [mass, mean, shift * (mean + scale * first) + scale * scale * second];
}

/** E(A + B)^order for independent A and B, from the moments of each. */
export function momentOfSum(order: number, ofA: (order: number) => number, ofB: (order: number) => number): number {
  let sum = 0;
  let binomial = 1;
  for (let k = 0; k <= order; k++) {
    sum += binomial * ofA(k) * ofB(order - k);
    binomial *= (order - k) / (k + 1);
  }
  return sum;
}
