import { findRoot } from "../../math/solvers/roots";
import type { Contract } from "../position";
import { americanPricer, mayExerciseEarly } from "./american";
import { europeanValue } from "./european";

/** The vols that a premium may imply. */
export const IMPLIED_VOLS = { low: 0.005, high: 20 };
/** An American premium is matched to this share of the spot, which is well within the pricer's own error. */
const AMERICAN_TOLERANCE = 2e-7;
const MOST_STEPS = 60;

/** The vol at which the option is worth this premium, or the side on which the premium is beyond every vol's value. */
export function impliedVol(option: Omit<Contract, "vol">, spot: number, premium: number): number | "low" | "high" {
  const european = europeanVol(option, spot, premium);
  if (european === "low" || !mayExerciseEarly({ ...option, vol: 0 })) return european;
  if (premium >= (option.type === "call" ? spot : option.strike) && european === "high") return "high";
  const tolerance = AMERICAN_TOLERANCE * spot;
  const payoff = europeanValue({ ...option, vol: 0 }, 0)(spot);
  if (payoff > 0 && premium <= payoff + tolerance) return "low";
  const excess = (vol: number): number => {
    const gap = americanPricer({ ...option, vol }).value(spot) - premium;
    return Math.abs(gap) <= tolerance ? 0 : gap;
  };
  // Early exercise only adds value, so the European vol is an upper bound.
  let high = european === "high" ? IMPLIED_VOLS.high : european;
  let atHigh = excess(high);
  if (atHigh <= 0) return european;
  // Taking the premium for early exercise as fixed nearly gives the root. Twice that step should bracket it.
  const guess = europeanVol(option, spot, premium - 2 * atHigh);
  let low = Math.max(high / 2, typeof guess === "number" && guess < high ? guess : 0);
  for (let step = 0; step < MOST_STEPS && high > IMPLIED_VOLS.low; step++) {
    const atLow = excess(low);
    if (atLow <= 0) return findRoot(excess, { low, high }, 1e-8, atLow, atHigh);
    [high, atHigh, low] = [low, atLow, Math.max(IMPLIED_VOLS.low, low * 0.7)];
  }
  return "low";
}

function europeanVol(option: Omit<Contract, "vol">, spot: number, premium: number): number | "low" | "high" {
  const { type, strike, maturity, rate, dividend } = option;
  const excess = (vol: number): number =>
    europeanValue({ type, strike, maturity, vol, rate, dividend }, maturity)(spot) - premium;
  const [atLow, atHigh] = [excess(IMPLIED_VOLS.low), excess(IMPLIED_VOLS.high)];
  // A premium equal to the payoff differs from it by rounding, which would imply a vol at random.
  if (atLow >= -1e-12 * spot) return "low";
  return atHigh <= 0 ? "high" : findRoot(excess, IMPLIED_VOLS, 0, atLow, atHigh);
}
