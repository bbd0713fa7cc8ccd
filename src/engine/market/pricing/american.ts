import { NoValueError } from "../../errors";
import { lazy } from "../../math/lazy";
import type { Contract } from "../position";
import { europeanGreeks, europeanValue } from "./european";
import { type Resolution, resolutionFor, type UnitPut } from "./exercise-boundary";
import { exercisePremium, type Premium } from "./exercise-premium";
import { type Greeks, type OptionTerms, type Pricer, sideOf } from "./pricer";

/** The share by which the vol is moved each way for vega, vanna and volga. */
const VOL_STEP = 0.02;
/** A premium that cannot pass this share of the strike is left out. */
const NEGLIGIBLE = 1e-9;

/** A call is a put with spot and strike exchanged, and rate and dividend too (McDonald and Schroder, 1998). */
function unitPutOf({ type, maturity, vol, rate, dividend }: OptionTerms): UnitPut {
  return type === "put" ? { maturity, vol, rate, dividend } : { maturity, vol, rate: dividend, dividend: rate };
}

/** Exercising a put earns the rate on the strike, and costs the dividend on a spot that is below the strike. */
export function mayExerciseEarly(contract: Contract): boolean {
  const { maturity, rate, dividend } = unitPutOf(contract);
  return contract.style === "american" && Math.max(rate, rate - dividend) * maturity > NEGLIGIBLE;
}

/** Where both yields are negative, exercise can pay only between two boundaries, which is not solved here. */
export function hasTwoBoundaries(contract: Contract): boolean {
  return mayExerciseEarly(contract) && unitPutOf(contract).rate < 0;
}

/** For an option that may be exercised early: the European value and a premium, within 1e-5 of the spot. */
export function americanPricer(option: Contract, resolution: Resolution = resolutionFor(unitPutOf(option))): Pricer {
  if (hasTwoBoundaries(option)) {
    throw new NoValueError("An American option cannot be priced when its rate and its dividend are both negative.");
  }
  const { type, strike, maturity, vol, rate, dividend } = option;
  const side = sideOf(option);
  const premiumWith = exercisePremium(unitPutOf(option), resolution);
  const today = lazy(() => premiumWith(maturity));
  const logSpotOfPut = (spot: number): number => side * Math.log(strike / spot);

  function valueWith(elapsed: number, choose: (premium: Premium) => (x: number) => number): (spot: number) => number {
    const life = maturity - elapsed;
    const european = europeanValue(option, life);
    if (life <= 0) return european;
    const premium = elapsed === 0 ? today() : premiumWith(life);
    const premiumAt = choose(premium);
    return (spot) => {
      const x = logSpotOfPut(spot);
      const payoff = side * (spot - strike);
      if (x <= premium.level) return payoff;
      return Math.max(payoff, european(spot) + (type === "put" ? strike : spot) * Math.max(0, premiumAt(x)));
    };
  }
  const value = (spot: number, elapsed: number = 0): number => valueWith(elapsed, ({ at }) => at)(spot);

  function spotGreeks(spot: number): Pick<Greeks, "delta" | "gamma" | "theta"> {
    const x = logSpotOfPut(spot);
    if (x <= today().level) return { delta: side, gamma: 0, theta: 0 };
    const european = europeanGreeks(option, spot);
    const [first, second] = today().slopes(x);
    const scale = type === "put" ? strike / spot : 1;
    const delta = european.delta + (type === "put" ? scale * first : today().at(x) - first);
    const gamma = european.gamma + (scale * (second - first)) / spot;
    // Until it is exercised, the option obeys the Black-Scholes equation.
    const theta = rate * value(spot) - (rate - dividend) * spot * delta - ((vol * spot) ** 2 * gamma) / 2;
    return { delta: side * Math.min(1, side * delta), gamma, theta };
  }

  // Second differences magnify what is left of the iteration, so these three are solved further.
  const neighbours = lazy(() =>
    [-1, 0, 1].map((k) =>
      americanPricer(
        { ...option, vol: vol * (1 + k * VOL_STEP) },
        { ...resolution, tolerance: resolution.tolerance / 30 },
      ),
    ),
  );
  const step = vol * VOL_STEP;
  return {
    value,
    after: (elapsed) => valueWith(elapsed, (premium) => premium.tabulated()),
    greeks: (spot) => {
      const values = lazy(() => neighbours().map((pricer) => pricer.value(spot)));
      // The Greeks in vol cost three more boundaries, and most callers never ask.
      return {
        ...spotGreeks(spot),
        get vega() {
          return (values()[2] - values()[0]) / (2 * step);
        },
        get vanna() {
          return (neighbours()[2].greeks(spot).delta - neighbours()[0].greeks(spot).delta) / (2 * step);
        },
        get volga() {
          return (values()[2] - 2 * values()[1] + values()[0]) / step ** 2;
        },
      };
    },
  };
}
