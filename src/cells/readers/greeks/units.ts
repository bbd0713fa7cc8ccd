// Delta and gamma must be derivatives with respect to the changes in the market. Nothing else would give a slip away:
// the result is exact, and smaller than the truth by about the share price.
import { InputError } from "../../../engine/errors";
import type { Matrix } from "../../../engine/math/matrix";
import { indices } from "../../table/block";
import { sizeOf } from "../history/profile";
import type { Basis } from "./basis";
import type { MarketNumbers, MarketRange } from "./market";

/** The standard deviation of a return is below this in a day, and below that in any period. */
const LARGEST_RETURNS = { daily: 0.15, any: 0.5 };
/** Prices are quoted to this tick or a coarser one, and so their differences are multiples of it. */
const FINEST_TICK = 1e-6;
/** How many rows show whether changes are multiples of a tick. */
const SAMPLE_ROWS = 30;

const CASH_GREEKS = 'BOOK_DELTA(positions, "return") and BOOK_GAMMA(positions, "return")';

function areTicks({ rows, columns, values }: Matrix): boolean {
  const sample = values.subarray(Math.max(0, rows - SAMPLE_ROWS) * columns).filter((value) => value !== 0);
  const ticks = sample.filter((value) => Math.abs(value / FINEST_TICK - Math.round(value / FINEST_TICK)) < 1e-4);
  return 2 * ticks.length >= sample.length;
}

/** Each factor's standard deviation in a period. */
function sizesOf({ market, profiles }: MarketNumbers): number[] {
  if (market.kind === "history") return profiles!.map(sizeOf);
  const { rows, values } = market.covariance;
  return indices(0, rows).map((i) => Math.sqrt(values[i * rows + i]));
}

/** Refuses Greeks whose stated basis is not the market's where the ranges prove it, and otherwise notes the doubt. */
export function checkBasis(greeks: Basis | undefined, range: MarketRange, numbers: MarketNumbers): string[] {
  const { name } = range.body;
  const { market, profiles } = numbers;
  const largest = Math.max(...sizesOf(numbers));
  const areSmall = largest > 0 && largest < LARGEST_RETURNS[range.timeline.periodsPerYear === 252 ? "daily" : "any"];
  const areReturns = (): boolean =>
    range.basis === "return" || (market.kind === "history" && areSmall && !areTicks(market.history));
  if (greeks === "price" && areReturns()) {
    throw new InputError(
      `delta and gamma are per unit of price, as their label says, but ${name} holds returns. Use ${CASH_GREEKS}, ` +
        'or MKT_RETURNS(prices, "change"); or BOOK_VAR(positions, prices, …), which needs neither. If these are ' +
        "changes of prices after all, leave out that label.",
    );
  }
  // No simple return is below −1.
  const arePrices = range.basis === "price" || profiles?.some((each) => each.least < -1 && sizeOf(each) > 1);
  if (greeks === "return" && arePrices) {
    throw new InputError(
      `delta and gamma are per unit of return, as their label says, but ${name} holds changes of prices, or ` +
        'percentages. Give returns as fractions, as MKT_RETURNS(prices) does, or use the basis "price".',
    );
  }
  if (greeks === "return" && !areSmall && market.kind === "history" && largest > 0) {
    return [`delta and gamma are per unit of return, but the numbers in ${name} are large for returns.`];
  }
  if (greeks === "return" || range.basis === "price" || !areSmall) return [];
  const claim = greeks ? "delta and gamma are per unit of price, but " : "";
  return [
    `${claim}${name} looks like returns. If it is, delta must be money per unit of return (shares × price) and gamma ` +
      `likewise (× price²), as from ${CASH_GREEKS}.`,
  ];
}
