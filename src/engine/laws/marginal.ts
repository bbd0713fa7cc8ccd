import type { Interval } from "../math/interval";
import type { Random } from "../math/random";

/** The law of the standardised shock along one canonical direction of a book. */
export interface Marginal {
  readonly support: Interval;
  /** P(X ≤ x), or with `upper` P(X > x). */
  probability(x: number, upper: boolean): number;
  density(x: number): number;
  /** E[X^order], for orders up to 8; not finite where the moment does not exist. */
  moment(order: number): number;
  draw(random: Random): number;
}
