import { isOption } from "../position";
import { mayExerciseEarly } from "../pricing/american";
import type { Holding } from "./holding";

const INTERVALS = 200;
/** Bending below this share of an underlying's strongest does not count. An American price is less exact. */
const NEGLIGIBLE = { european: 1e-6, american: 1e-2 };

export type Convexity = "convex" | "concave" | "neither" | "linear";

/**
 * How the book's value in `years` bends while each spot stays within `reaches[factor]` of today's, as a log move in one
 * year. The value is a sum over underlyings, so it is convex exactly when each term is. Today's gamma would miss a
 * change of sign nearby.
 */
export function convexityWithin(holdings: readonly Holding[], years: number, reaches: readonly number[]): Convexity {
  let [up, down] = [false, false];
  for (const holding of holdings) {
    const bends = bendsOf(holding, years, reaches[holding.factor]);
    [up, down] = [up || bends.up, down || bends.down];
    if (up && down) return "neither";
  }
  return up ? "convex" : down ? "concave" : "linear";
}

/** Second differences, unlike gammas, also see the kink of an option that has expired. */
function bendsOf({ spot, lots }: Holding, years: number, reach: number): { up: boolean; down: boolean } {
  const options = lots.filter(isOption);
  const life = options.reduce((longest, { maturity }) => Math.max(longest, maturity), 0);
  const width = reach * Math.sqrt(Math.min(years, life));
  const [low, high] = [spot * Math.exp(-width), spot * Math.exp(width)];
  const step = (high - low) / INTERVALS;
  const prices = options.map((lot) => lot.pricer().after(years));
  const values = Array.from({ length: INTERVALS + 1 }, (_, k) =>
    options.reduce((sum, { units }, i) => sum + units * prices[i](low + k * step), 0),
  );
  const bends = values.slice(2).map((value, k) => value - 2 * values[k + 1] + values[k]);
  const gross = options.reduce((sum, { units, strike }) => sum + Math.abs(units) * (high + strike), 0);
  const share = NEGLIGIBLE[options.some(mayExerciseEarly) ? "american" : "european"];
  const least = 16 * Number.EPSILON * gross + share * Math.max(...bends.map(Math.abs));
  return { up: bends.some((bend) => bend > least), down: bends.some((bend) => bend < -least) };
}
