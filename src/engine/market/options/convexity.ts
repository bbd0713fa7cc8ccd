import { type MovingHolding, valueOf } from "./holdings";

const INTERVALS = 200;
/** Bending below this share of an underlying's strongest does not count against its shape. */
const NEGLIGIBLE = 1e-6;

export type Convexity = "convex" | "concave" | "neither" | "linear";

/**
 * How the book's value at `time` bends while each spot stays within `reach` standard deviations. The value is a sum
 * over underlyings, so it is convex exactly when each term is. Today's gamma would miss a change of sign nearby.
 */
export function convexityWithin(holdings: readonly MovingHolding[], time: number, reach: number): Convexity {
  const bends = holdings.filter(({ options }) => options.length > 0).map((holding) => bendsOf(holding, time, reach));
  const [up, down] = [bends.some((each) => each.up), bends.some((each) => each.down)];
  if (up) return down ? "neither" : "convex";
  return down ? "concave" : "linear";
}

/** Second differences, unlike gammas, also see the kink of an option that has expired. */
function bendsOf(holding: MovingHolding, time: number, reach: number): { up: boolean; down: boolean } {
  const { spot, stock, vol, options } = holding;
  const life = options.reduce((longest, { maturity }) => Math.max(longest, maturity), 0);
  const width = reach * vol * Math.sqrt(Math.min(time, life));
  const [low, high] = [spot * Math.exp(-width), spot * Math.exp(width)];
  const step = (high - low) / INTERVALS;
  const values = Array.from({ length: INTERVALS + 1 }, (_, k) => valueOf(holding, low + k * step, time));
  const bends = values.slice(2).map((value, k) => value - 2 * values[k + 1] + values[k]);
  const gross = options.reduce(
    (sum, each) => sum + Math.abs(each.quantity) * (high + each.strike),
    Math.abs(stock) * high,
  );
  const least = 16 * Number.EPSILON * gross + NEGLIGIBLE * Math.max(...bends.map(Math.abs));
  return { up: bends.some((bend) => bend > least), down: bends.some((bend) => bend < -least) };
}
