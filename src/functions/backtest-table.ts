import { readNumber } from "../cells/readers/arguments";
import { isOmittedOrZero } from "../cells/table/block";
import type { Argument, Cell, ResultTable } from "../cells/values/cell";
import { type Backtest, backtest, type ForecastRecord } from "../engine/analysis/backtest";
import type { RatioTest } from "../engine/analysis/backtest/ratio-test";
import { verdictOn } from "../engine/analysis/backtest/verdict";
import { InputError } from "../engine/errors";

const USUAL_WINDOW = 1000;
const LEAST_WINDOW = 20;

/** How many periods each forecast sees, of a history with `periods`. */
export function readWindow(argument: Argument, periods: number): number {
  if (isOmittedOrZero("window", argument)) {
    if (periods >= 2 * LEAST_WINDOW) return Math.min(USUAL_WINDOW, Math.floor(periods / 2));
    throw new InputError(
      `window: half of the history's ${periods} periods is too few to forecast from. Use at least ${2 * LEAST_WINDOW}.`,
    );
  }
  const window = readNumber("window", argument);
  if (!Number.isInteger(window) || window < LEAST_WINDOW) {
    throw new InputError(
      `window: ${window} is not a whole number of periods from ${LEAST_WINDOW} up. Try 250 or 1000.`,
    );
  }
  if (window < periods) return window;
  throw new InputError(
    `window: ${window} periods leave none of the history's ${periods} to forecast. Shorten it, or use a longer history.`,
  );
}

function testRow(label: string, test?: RatioTest): ResultTable[number] {
  return [label, test?.statistic ?? "", test?.pValue ?? ""];
}

function notesOn({ z2, timeBetweenFailures, dynamicQuantile }: Backtest): string[] {
  return [
    timeBetweenFailures
      ? "Time between failures rejects a right model too often: at the 5% level, 23% of the time in 7,312 periods at 99%."
      : "There is no breach to time.",
    ...(dynamicQuantile ? [] : ["The record is too short for the dynamic quantile test."]),
    ...(Number.isNaN(z2) ? ["Z2 needs an ES that is a finite loss in every period."] : []),
  ];
}

/** The tests of a record of forecasts, as labelled rows. */
export function backtestRows(record: ForecastRecord, confidence: number): ResultTable {
  const result = backtest(record, confidence);
  const { z2 } = result;
  return [
    ["Observations", result.observations],
    ["Breaches", result.breaches],
    ["Expected", result.expected],
    ["Traffic light", result.trafficLight],
    testRow("Kupiec", result.kupiec),
    testRow("Independence", result.independence),
    testRow("Conditional coverage", result.conditionalCoverage),
    ...(z2 === undefined ? [] : [["Acerbi-Szekely Z2", Number.isNaN(z2) ? "" : z2]]),
    testRow("Binomial", result.binomial),
    testRow("First failure", result.firstFailure),
    testRow("Time between failures", result.timeBetweenFailures),
    testRow("Dynamic quantile", result.dynamicQuantile),
    ["Pinball loss", result.pinballLoss],
    ["Verdict", verdictOn(result)],
    ["Notes", notesOn(result).join(" ")],
  ];
}

/** A row for each forecast. `dates` label the whole history, of which the first `window` periods have no forecast. */
export function dailyRows(record: Required<ForecastRecord>, window: number, dates?: readonly Cell[]): ResultTable {
  const { pnl, valueAtRisk, shortfall } = record;
  return [
    [dates ? "Date" : "Period", "P&L", "VaR", "ES"],
    ...Array.from(pnl, (profit, t) => [
      (dates?.[window + t] as string | number | undefined) ?? window + t + 1,
      profit,
      valueAtRisk[t],
      Number.isNaN(shortfall[t]) ? "" : shortfall[t],
    ]),
  ];
}
