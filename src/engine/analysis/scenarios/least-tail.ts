import { NoValueError } from "../../errors";
import { clamp } from "../../math/interval";
import { dot, rowOf, zeroMatrix } from "../../math/matrix";
import { optimalMultipliers } from "../../math/solvers/linear-program";
import { lossesWith, type Trades, TRADING_COST } from "./trades";

/** The least and the most weight that each scenario may have in a mean. */
export interface ShareBounds {
  readonly least: Float64Array;
  readonly most: Float64Array;
}

/**
 * The amounts that minimise the largest mean of the losses whose weights keep within `bounds`. ES is such a mean, and
 * its minimum a linear program (Rockafellar and Uryasev). This solves the dual, whose variables are the weights: it has
 * an equation for each trade, not for each scenario, and its multipliers are the amounts. `near` is a guess at them.
 */
export function leastTailMean(trades: Trades, bounds: ShareBounds, near: Float64Array): Float64Array {
  const { base, units, box } = trades;
  const [count, last] = [base.length, units.length];
  const columns = zeroMatrix(count + 3 * last, last + 1);
  const [gains, low, high, start] = [base, bounds.least, bounds.most, bounds.least].map((ofScenarios) => {
    const all = new Float64Array(columns.rows);
    all.set(ofScenarios);
    return all;
  });
  for (let i = 0; i < count; i++) rowOf(columns, i).set([...units.map((unit) => unit[i]), 1]);

  const losses = lossesWith(trades, near);
  let rest = bounds.least.reduce((left, share) => left - share, 1);
  let marginal = 0;
  for (const i of Array.from(losses.keys()).sort((a, b) => losses[b] - losses[a])) {
    const added = Math.min(rest, high[i] - low[i]);
    if (!(added > 0)) continue;
    start[i] += added;
    rest -= added;
    marginal = i;
  }

  // A trade's mean loss under the weights is its slope. It is split among three variables: one that holds the amount
  // at its lower bound, one at its upper, and one, no larger than the cost of trading, that holds it at no trade.
  const basis = units.map((unit, k) => {
    const slope = dot(unit, start);
    const free = clamp(slope, { low: -TRADING_COST, high: TRADING_COST });
    const parts = [
      { gain: box[k].low, from: 0, to: Infinity, value: Math.max(0, slope - free) },
      { gain: box[k].high, from: -Infinity, to: 0, value: Math.min(0, slope - free) },
      { gain: clamp(0, box[k]), from: -TRADING_COST, to: TRADING_COST, value: free },
    ];
    const first = count + 3 * k;
    parts.forEach(({ gain, from, to, value }, part) => {
      const j = first + part;
      rowOf(columns, j)[k] = -1;
      [gains[j], low[j], high[j], start[j]] = [gain, from, to, value];
    });
    return first + (slope > free ? 0 : slope < free ? 1 : 2);
  });

  const multipliers = optimalMultipliers({ columns, gains, low, high, start, basis: [...basis, marginal] });
  if (multipliers) return Float64Array.from(box, (range, k) => clamp(0 - multipliers[k], range));
  throw new NoValueError("hedges: the search does not settle. Remove instruments that nearly repeat one another.");
}
