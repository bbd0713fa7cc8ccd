import betainc from "@stdlib/math-base-special-betainc";
import { normalCdf } from "../../math/normal";

/** Basel's zones begin where the probability of so few breaches reaches these (1996 framework, Table 2). */
const YELLOW_FROM = 0.95;
const RED_FROM = 0.9999;

/** Each period's P&L, oldest first, and the forecasts made for it, as losses. */
export interface ForecastRecord {
  readonly pnl: Float64Array;
  readonly valueAtRisk: Float64Array;
  readonly shortfall?: Float64Array;
}

export interface RatioTest {
  readonly statistic: number;
  readonly pValue: number;
}

export interface Backtest {
  readonly observations: number;
  readonly breaches: number;
  readonly expected: number;
  readonly trafficLight: "green" | "yellow" | "red";
  readonly kupiec: RatioTest;
  readonly independence: RatioTest;
  readonly conditionalCoverage: RatioTest;
  readonly z2?: number;
}

/** Tests VaR forecasts against what happened. A breach is a loss strictly above VaR. */
export function backtest({ pnl, valueAtRisk, shortfall }: ForecastRecord, confidence: number): Backtest {
  const breached = Array.from(pnl, (profit, t) => -profit > valueAtRisk[t]);
  const observations = breached.length;
  const breaches = breached.filter(Boolean).length;
  const expected = observations * (1 - confidence);
  const coverage = likelihoodRatio([breaches, observations - breaches], [expected, observations * confidence]);
  const clustering = independenceRatio(breached);
  // Acerbi and Szekely (2014), test 2: its mean is 0 under the model, and negative where risk is understated.
  const z2 =
    shortfall && pnl.reduce((sum, profit, t) => (breached[t] ? sum + profit / shortfall[t] / expected : sum), 1);
  return {
    observations,
    breaches,
    expected,
    trafficLight: trafficLight(breaches, observations, confidence),
    kupiec: oneDegreeTest(coverage),
    independence: oneDegreeTest(clustering),
    conditionalCoverage: { statistic: coverage + clustering, pValue: Math.exp(-(coverage + clustering) / 2) },
    z2,
  };
}

function trafficLight(breaches: number, observations: number, confidence: number): Backtest["trafficLight"] {
  // In a very short record even no breach at all has a cumulative probability above 95%.
  if (breaches === 0) return "green";
  const cumulative = breaches === observations ? 1 : betainc(confidence, observations - breaches, breaches + 1);
  return cumulative < YELLOW_FROM ? "green" : cumulative < RED_FROM ? "yellow" : "red";
}

/** Christoffersen (1998): a first-order Markov chain of breaches against independent ones. */
function independenceRatio(breached: readonly boolean[]): number {
  const transitions = [0, 0, 0, 0];
  for (let t = 1; t < breached.length; t++) transitions[2 * Number(breached[t - 1]) + Number(breached[t])]++;
  const [calmCalm, calmBreach, breachCalm, breachBreach] = transitions;
  const from = [calmCalm + calmBreach, breachCalm + breachBreach];
  const to = [calmCalm + breachCalm, calmBreach + breachBreach];
  const ifIndependent = from.flatMap((row) => to.map((column) => (row * column) / (breached.length - 1)));
  return likelihoodRatio(transitions, ifIndependent);
}

/** 2 Σ observed·log(observed/expected), in which an empty count adds nothing. */
function likelihoodRatio(observed: readonly number[], expected: readonly number[]): number {
  const sum = observed.reduce(
    (total, count, i) => (count > 0 ? total + count * Math.log(count / expected[i]) : total),
    0,
  );
  return Math.max(0, 2 * sum);
}

function oneDegreeTest(statistic: number): RatioTest {
  return { statistic, pValue: 2 * normalCdf(-Math.sqrt(statistic)) };
}
