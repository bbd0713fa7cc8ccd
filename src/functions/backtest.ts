import { readConfidence } from "../cells/readers/arguments";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { readForecastRecord } from "../cells/readers/forecasts/forecast-record";
import { backtest, type RatioTest } from "../engine/analysis/backtest";

function testRow(label: string, { statistic, pValue }: RatioTest): ResultTable[number] {
  return [label, statistic, pValue];
}

/**
 * Tests past VaR figures against the P&L that followed: breaches, Basel's traffic light, and the Kupiec and
 * Christoffersen tests, each as a statistic and a p-value. With ES figures, also the Acerbi-Szekely test.
 * @customfunction
 * @param pnl Each period's profit, with losses negative: a column or a row, with or without dates.
 * @param var The VaR that was forecast for each of those periods, or one VaR for all.
 * @param confidence The confidence level of the VaR, such as 0.99.
 * @param [es] The ES that was forecast for each period, at the same confidence.
 * @returns Labelled rows.
 * @example
 * =VAR_BACKTEST({-1;0.5;-3;2;0.2;-0.4;1;-2.5;0.1;0.7}, 2, 0.9)
 * gives 10
 */
export function VAR_BACKTEST(pnl: Range, valueAtRisk: Range, confidence: Range, es?: Argument): ResultTable {
  const result = backtest(readForecastRecord(pnl, valueAtRisk, es), readConfidence(confidence));
  return [
    ["Observations", result.observations],
    ["Breaches", result.breaches],
    ["Expected", result.expected],
    ["Traffic light", result.trafficLight],
    testRow("Kupiec", result.kupiec),
    testRow("Independence", result.independence),
    testRow("Conditional coverage", result.conditionalCoverage),
    ...(result.z2 === undefined ? [] : [["Acerbi-Szekely Z2", result.z2]]),
  ];
}
