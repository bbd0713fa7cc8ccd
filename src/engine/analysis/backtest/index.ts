import betainc from "@stdlib/math-base-special-betainc";
import { normalCdf } from "../../math/normal";
import { chiSquareTest, likelihoodRatio, type RatioTest } from "./ratio-test";
import { dynamicQuantileTest, independenceRatio, waitingTests } from "./timing";

/** Basel's zones begin where the probability of so few breaches reaches these (1996 framework, Table 2). */
const YELLOW_FROM = 0.95;
const RED_FROM = 0.9999;

/** Each period's P&L, oldest first, and the forecasts made for it, as losses. */
export interface ForecastRecord {
  readonly pnl: Float64Array;
  readonly valueAtRisk: Float64Array;
  readonly shortfall?: Float64Array;
}

export interface Backtest {
  readonly observations: number;
  readonly breaches: number;
  readonly expected: number;
  readonly trafficLight: "green" | "yellow" | "red";
  readonly kupiec: RatioTest;
  readonly independence: RatioTest;
  readonly conditionalCoverage: RatioTest;
  /** NaN if some ES is missing, or is no loss where VaR is breached. */
  readonly z2?: number;
  /** The count of breaches in standard deviations from what is expected, with a two-sided p-value. */
  readonly binomial: RatioTest;
  readonly firstFailure?: RatioTest;
  readonly timeBetweenFailures?: RatioTest;
  readonly dynamicQuantile?: RatioTest;
  /** The quantile score of Koenker and Bassett. Of two forecasts of the same P&L, the better has the lower. */
  readonly pinballLoss: number;
}

/** Tests VaR forecasts against what happened. A breach is a loss strictly above VaR. */
export function backtest({ pnl, valueAtRisk, shortfall }: ForecastRecord, confidence: number): Backtest {
  const breached = Array.from(pnl, (profit, t) => -profit > valueAtRisk[t]);
  const observations = breached.length;
  const breaches = breached.filter(Boolean).length;
  const expected = observations * (1 - confidence);
  const coverage = likelihoodRatio([breaches, observations - breaches], [expected, observations * confidence]);
  const clustering = independenceRatio(breached);
  const tail = 1 - confidence;
  const z = (breaches - expected) / Math.sqrt(expected * confidence);
  const pinball = pnl.reduce((sum, profit, t) => sum - (profit + valueAtRisk[t]) * (Number(breached[t]) - tail), 0);
  return {
    observations,
    breaches,
    expected,
    trafficLight: trafficLight(breaches, observations, confidence),
    kupiec: chiSquareTest(coverage, 1),
    independence: chiSquareTest(clustering, 1),
    conditionalCoverage: chiSquareTest(coverage + clustering, 2),
    z2: shortfall && shortfallTest(pnl, shortfall, breached, expected),
    binomial: { statistic: z, pValue: 2 * normalCdf(-Math.abs(z)) },
    ...waitingTests(breached, tail),
    dynamicQuantile: dynamicQuantileTest(breached, valueAtRisk, tail),
    pinballLoss: pinball / observations,
  };
}

/** Acerbi and Szekely (2014), test 2: its mean is 0 under the model, and negative where risk is understated. */
function shortfallTest(
  pnl: Float64Array,
  shortfall: Float64Array,
  breached: readonly boolean[],
  expected: number,
): number {
  if (shortfall.some((value, t) => Number.isNaN(value) || (breached[t] && value <= 0))) return NaN;
  return pnl.reduce((sum, profit, t) => (breached[t] ? sum + profit / shortfall[t] / expected : sum), 1);
}

function trafficLight(breaches: number, observations: number, confidence: number): Backtest["trafficLight"] {
  // In a very short record even no breach at all has a cumulative probability above 95%.
  if (breaches === 0) return "green";
  const cumulative = breaches === observations ? 1 : betainc(confidence, observations - breaches, breaches + 1);
  return cumulative < YELLOW_FROM ? "green" : cumulative < RED_FROM ? "yellow" : "red";
}
