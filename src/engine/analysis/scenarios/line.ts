import { NoValueError } from "../../errors";
import type { ScenarioTail } from "../../laws/scenario-tail";
import { requireFiniteLosses } from "../../losses/scenario-loss";
import { dot } from "../../math/matrix";
import { searchBox } from "./box-search";
import { lossesWith, sizeOfLosses } from "./trades";

/** Amounts lie at sinh(u) widths from the calmest, for u up to this: 2e12 widths, beyond which there is no bound. */
const FARTHEST = 29;
/** A stretch of u this short is taken to cross the limit once at most. */
const SHORTEST = 1e-7;
const MOST_POINTS = 100_000;

/** A measure as a function of the amount of one trade. */
export interface ScenarioLine {
  /** The amount whose losses are as large as the rest of the book's. */
  readonly width: number;
  measureAt(amount: number): number;
  /** Ascending. Between neighbours the measure crosses the limit once at most; if it never does, its minimum is one. */
  readonly amounts: readonly number[];
}

/**
 * VaR on scenarios zigzags, and a scan could step over a stretch that breaks the limit. Between two amounts each loss
 * stays between its two values, which bounds the measure, so only stretches whose bounds straddle the limit are halved.
 */
export function scenarioLine(tail: ScenarioTail, base: Float64Array, unit: Float64Array, limit: number): ScenarioLine {
  requireFiniteLosses(base);
  const trade = { base, units: [unit] };
  const centre = -dot(base, unit) / (dot(unit, unit) || 1);
  const money = sizeOfLosses(lossesWith(trade, [centre])) + 1e-3 * Math.abs(limit) || 1;
  const width = money / (sizeOfLosses(unit) || 1);
  const amountAt = (u: number): number => centre + width * Math.sinh(u);
  const losses = new Float64Array(base.length);
  const measureAt = (amount: number): number => tail.ofSum(base, amount, unit);
  const boundBetween = (ifRising: number, ifFalling: number): number => {
    for (let i = 0; i < losses.length; i++) losses[i] = base[i] + unit[i] * (unit[i] > 0 ? ifRising : ifFalling);
    return tail.of(losses);
  };

  const amounts = [amountAt(-FARTHEST)];
  const cover = (from: number, to: number): void => {
    if (amounts.length > MOST_POINTS) {
      throw new NoValueError("limit: the measure stays too close to it over a range of deltas. See them with DG_GRID.");
    }
    const [left, right] = [amountAt(from), amountAt(to)];
    if (to - from < SHORTEST || boundBetween(left, right) > limit || boundBetween(right, left) <= limit) {
      amounts.push(right);
      return;
    }
    cover(from, (from + to) / 2);
    cover((from + to) / 2, to);
  };
  cover(-FARTHEST, FARTHEST);

  if (amounts.every((amount) => measureAt(amount) > limit)) {
    const box = [{ low: centre - 1e6 * width, high: centre + 1e6 * width }];
    const calmest = { amounts: Float64Array.of(centre), value: measureAt(centre) };
    amounts.push(searchBox(tail, { ...trade, box }, calmest, 1e-8 * money).amounts[0]);
  }
  return { width, measureAt, amounts: amounts.sort((a, b) => a - b) };
}
