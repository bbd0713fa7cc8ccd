import { guardResult } from "../../cells/results/exit-guard";
import type { Range, ResultTable } from "../../cells/values/cell";
import { FACTOR_LAWS } from "../../engine/losses/books/factor-laws";
import { backtestRows } from "../../functions/backtest-table";
import { backtestDays } from "../../report/summary/analyses";
import { numberIn, valuesOf } from "../../report/summary/rows";
import { formatNumber, withUnit } from "../display/format";
import { bookFunction, changed, compute, lawOf, orRefusal, type Problem, type Work } from "../inputs/problem";
import { sameReading } from "../inputs/read-fields";
import { argumentsOf, type Named } from "../inputs/signatures";
import { specText } from "../inputs/spec-draft";
import type { LineFigure, Series } from "../plots/figure";
import { methodOf } from "./report";
import type { Terms } from "./terms";

/** One-period forecasts of today's book over its history, and how they fared. */
export interface Backtest {
  /** The law, or the method where that is what differs. */
  readonly name: string;
  readonly problem: Problem;
  /** A header, then each period's date or number, P&L, VaR and ES. */
  readonly daily: ResultTable;
  /** The rows of `VAR_BACKTEST`. */
  readonly summary: ResultTable;
  /** For each forecast, Excel's number for its day or, without dates, the number of its period. */
  readonly times: readonly number[];
  readonly isDated: boolean;
  readonly periods: number;
  readonly breaches: number;
  readonly expected: number;
  /** Whether neither the number of breaches nor their clustering rejects it. */
  readonly holds: boolean;
  readonly verdict: string;
}

export type Backtester = (problem: Problem, work: Work) => Promise<Backtest>;

const SIGNIFICANCE = 0.05;
const MOST_KEPT = 8;
/** Beyond this many factors, or under a law that is fitted anew for each forecast, a backtest takes minutes. */
const MOST_FACTORS_UNASKED = 50;

const RIVALS = [
  { factors: "filtered", method: null },
  { factors: "normal", method: null },
  { factors: "t", method: null },
  { factors: "normal", method: "historical" },
];

/** Whether a backtest is quick enough to run for the headline's sake alone. */
export function isQuickToBacktest(problem: Problem): boolean {
  const isQuickLaw = ["normal", "t", "filtered"].includes(lawOf(problem).name);
  const isQuickMethod = ["auto", "historical", "delta-normal"].includes(methodOf(problem).name);
  return isQuickLaw && isQuickMethod && problem.factors.length <= MOST_FACTORS_UNASKED;
}

/** Keeps its last results, which outlast a change of horizon or of view. */
export function backtester(): Backtester {
  let kept: { ranges: Named<Range>; daily: ResultTable }[] = [];
  return async (problem, work) => {
    const name = bookFunction(problem, "BACKTEST");
    const ranges = Object.fromEntries(argumentsOf(name).map((each) => [each, problem.ranges[each] ?? []]));
    const known = kept.find((each) => sameReading(each.ranges, ranges) && sameReading(ranges, each.ranges));
    const daily = known?.daily ?? (await compute(work, name, problem, { daily: true }));
    if (!known) kept = [{ ranges, daily }, ...kept.slice(0, MOST_KEPT - 1)];
    return judge(problem, daily);
  };
}

function nameOf(problem: Problem): string {
  const [law, method] = [specText(lawOf(problem), FACTOR_LAWS), methodOf(problem).name];
  return method === "auto" ? law : method === "historical" ? method : `${law} by ${method}`;
}

/** The tests cost nothing beside the forecasts, so they are made here from the one call that gave those. */
function judge(problem: Problem, daily: ResultTable): Backtest {
  const dates = backtestDays(daily);
  const rows = daily.slice(1);
  const times = dates ? [...dates] : rows.map(([period], i) => (daily[0][0] === "Period" ? Number(period) : i + 1));
  const [pnl, valueAtRisk, shortfall] = [1, 2, 3].map((j) => Float64Array.from(rows, (row) => numberIn(row[j])));
  const record = { pnl, valueAtRisk, shortfall: shortfall.includes(NaN) ? undefined : shortfall };
  const summary = guardResult(backtestRows(record, problem.confidence), []);
  const [periods, breaches, expected] = ["Observations", "Breaches", "Expected"].map((label) =>
    Number(valuesOf(summary, label)[0]),
  );
  const holds = ["Kupiec", "Conditional coverage"].every(
    (label) => Number(valuesOf(summary, label)[1]) >= SIGNIFICANCE,
  );
  const verdict = String(valuesOf(summary, "Verdict")[0]);
  return {
    name: nameOf(problem),
    problem,
    daily,
    summary,
    times,
    isDated: dates !== undefined,
    periods,
    breaches,
    expected,
    holds,
    verdict,
  };
}

export interface Rivals {
  readonly backtests: readonly Backtest[];
  readonly refusals: readonly string[];
}

/** The same book under the other usual laws. */
export async function rivalsOf(problem: Problem, run: Backtester, work: Work): Promise<Rivals> {
  const others = RIVALS.map((changes) => changed(problem, changes)).filter((each) => nameOf(each) !== nameOf(problem));
  const [backtests, refusals]: [Backtest[], string[]] = [[], []];
  for (const [i, other] of others.entries()) {
    work.startPart(i, others.length);
    const result = await orRefusal(run(other, work));
    if (result instanceof Error) refusals.push(`No backtest of ${nameOf(other)}. ${result.message}`);
    else backtests.push(result);
  }
  return { backtests, refusals };
}

/** Each period's P&L against the loss that each forecast allowed, with the breaches of the first marked. */
export function backtestFigure(backtests: readonly Backtest[], terms: Terms): LineFigure {
  const [{ name, daily, times, isDated, breaches, periods }] = backtests;
  const rows = daily.slice(1).map((row) => row.map(Number));
  const limits = backtests.map((each): Series => ({
    label: backtests.length === 1 ? "−VaR" : each.name,
    values: each.daily.slice(1).map(([, , valueAtRisk]) => -Number(valueAtRisk)),
    style: "thin",
  }));
  const breached = rows.map(([, profit, valueAtRisk]) => (-profit > valueAtRisk ? profit : null));
  return {
    name: `P&L against VaR under ${name}: ${formatNumber(breaches)} breaches in ${formatNumber(periods)} periods`,
    x: { name: isDated ? "Date" : "Period", label: isDated ? "Date" : "Period", isDate: isDated },
    y: { name: "P&L", label: withUnit("P&L", terms.currency) },
    xs: times,
    series: [
      { label: "P&L", values: rows.map(([, profit]) => profit), style: "dots", tone: "quiet" },
      ...limits,
      {
        label: backtests.length === 1 ? "Breach" : `Breach of ${name}`,
        values: breached,
        style: "dots",
        tone: "alarm",
      },
    ],
  };
}
