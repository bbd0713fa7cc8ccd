import { chebyshevTable } from "../../math/chebyshev-table";
import { isOption } from "../position";
import { mayExerciseEarly } from "../pricing/american";
import { europeanValue } from "../pricing/european";
import { groupBy, holdingOf, type Holding, type Lot, valueOf } from "./holding";

/** An option whose price bends within a narrower range of log moves is cheaper to price than to tabulate. */
const NARROWEST_PANEL = 2 ** -8;
const WIDEST_PANEL = 0.5;
/**
 * The step in the log of the vol between the prices from which a premium for early exercise is interpolated. The error,
 * as a share of the spot, is up to 0.4 × step² × yield × life, since gamma jumps where exercise begins.
 */
const VOL_STEP = { longest: 0.125, squareTimesCarry: 1.5e-5 };

/** The value of some lots in their own currency, from the log moves of the spot and of their vols. */
export type ValueCurve = (move: number, volMove: number) => number;

/**
 * The value of the holding `years` from now, for many scenarios. While vols stay it depends on the spot alone, and is
 * tabulated: then a scenario costs no more for fifty options than for five, and a backtest prices nothing twice.
 */
export function valueCurve(holding: Holding, years: number): ValueCurve {
  const { lots, spot, volFactor } = holding;
  const linear = valueOf(
    lots.filter((lot) => !isOption(lot)),
    spot,
    years,
  );
  const options = lots.filter(isOption);
  const parts: ValueCurve[] =
    volFactor === undefined
      ? [tabulated(options, spot, years)]
      : options.map((lot) => withMovingVol(holding, lot, years));
  return (move, volMove) => {
    let value = linear === 0 ? 0 : linear * Math.exp(move);
    for (let k = 0; k < parts.length; k++) value += parts[k](move, volMove);
    return value;
  };
}

/** A price bends over log moves of about vol·√life. Early exercise adds a jump in gamma, which takes finer panels. */
function panelWidth(lot: Lot, years: number): number {
  const bend = lot.vol * Math.sqrt(Math.max(0, lot.maturity - years)) * (mayExerciseEarly(lot) ? 0.25 : 1);
  return bend < NARROWEST_PANEL ? 0 : Math.min(WIDEST_PANEL, 2 ** Math.floor(Math.log2(bend)));
}

/**
 * Options that take panels of one width share a table. Each table takes in the next coarser one, so a scenario looks
 * into the finest alone, and a long option is priced at few nodes even beside a short one.
 */
function tabulated(options: readonly Lot[], spot: number, years: number): (move: number) => number {
  const byWidth = [...groupBy(options, (lot) => panelWidth(lot, years))].sort(([a], [b]) => b - a);
  return byWidth.reduce(
    (coarser: (move: number) => number, [width, lots]) => {
      const prices = lots.map((lot) => lot.pricer().after(years));
      const value = (move: number): number => {
        const moved = spot * Math.exp(move);
        let sum = coarser(move);
        for (let k = 0; k < lots.length; k++) sum += lots[k].units * prices[k](moved);
        return sum;
      };
      return width === 0 ? value : chebyshevTable(value, width);
    },
    () => 0,
  );
}

/**
 * A European option is priced at each scenario's vol. An American one is too slow to set up for each, so its premium
 * over the European is interpolated by a cubic through the four nearest steps in the vol.
 */
function withMovingVol(holding: Holding, lot: Lot, years: number): ValueCurve {
  const { spot } = holding;
  const { type, strike, maturity, rate, dividend, units } = lot;
  const european: ValueCurve = (move, volMove) => {
    const vol = lot.vol * Math.exp(volMove);
    return (
      units * europeanValue({ type, strike, maturity, vol, rate, dividend }, maturity - years)(spot * Math.exp(move))
    );
  };
  if (!mayExerciseEarly(lot)) return european;

  const carry = Math.max(Math.abs(rate), Math.abs(dividend)) * maturity;
  const volStep = Math.min(VOL_STEP.longest, Math.sqrt(VOL_STEP.squareTimesCarry / carry));
  const premiums = new Map<number, (move: number) => number>();
  const premiumAt = (step: number, move: number): number => {
    if (!premiums.has(step)) {
      const american = { ...lot, vol: lot.vol * Math.exp(step * volStep) };
      const { lots } = holdingOf(holding, [american, { ...american, style: "european", units: -units }]);
      premiums.set(step, tabulated(lots, spot, years));
    }
    return premiums.get(step)!(move);
  };
  return (move, volMove) => {
    const step = Math.floor(volMove / volStep);
    const u = volMove / volStep - step;
    const inner = ((u + 1) * (u - 2) * ((u - 1) * premiumAt(step, move) - u * premiumAt(step + 1, move))) / 2;
    const outer = (u * (u - 1) * ((u + 1) * premiumAt(step + 2, move) - (u - 2) * premiumAt(step - 1, move))) / 6;
    return european(move, volMove) + inner + outer;
  };
}
