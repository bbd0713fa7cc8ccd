import type { ScenarioTail } from "../../laws/scenario-tail";
import { lossesWith, type Trades } from "./trades";

/** Scenario losses that one search may work out: about half a second. A box counts as this many more. */
const BUDGET = 4e7;
const BOX_COST = 500;

export interface Candidate {
  readonly amounts: Float64Array;
  readonly value: number;
}

/**
 * Branch and bound over the whole box, for a few trades. A measure never falls when losses rise, so within a box it is
 * at least the measure of each scenario's least loss there. Boxes that cannot beat the best point by `tolerance` are
 * dropped and the others halved. If none is left within the budget, `isGlobal` is true.
 */
export function searchBox(
  tail: ScenarioTail,
  trades: Trades,
  known: Candidate,
  tolerance: number,
): Candidate & { isGlobal: boolean } {
  const { base, units, box } = trades;
  const losses = new Float64Array(base.length);
  const steepness = { base: new Float64Array(base.length), units: units.map((unit) => unit.map(Math.abs)) };
  const halfWidths = box.map(({ low, high }) => (high - low) / 2);
  let centres: Float64Array[] = [Float64Array.from(box, ({ low, high }) => (low + high) / 2)];
  let best = known;
  for (let left = BUDGET; centres.length > 0;) {
    left -= centres.length * (base.length + BOX_COST);
    if (left < 0) return { ...best, isGlobal: false };
    const slack = lossesWith(steepness, halfWidths);
    const least = { base: base.map((loss, i) => loss - slack[i]), units };
    const open = centres.filter((amounts) => {
      if (tail.of(lossesWith(least, amounts, losses)) >= best.value - tolerance) return false;
      const value = tail.of(lossesWith(trades, amounts, losses));
      if (value < best.value - tolerance / 2) best = { amounts, value };
      return true;
    });
    const widest = halfWidths.indexOf(Math.max(...halfWidths));
    const shift = (halfWidths[widest] /= 2);
    centres = open.flatMap((centre) =>
      [-shift, shift].map((by) => centre.map((amount, k) => (k === widest ? amount + by : amount))),
    );
  }
  return { ...best, isGlobal: true };
}
