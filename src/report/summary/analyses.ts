import { Block } from "../../cells/table/block";
import { readCalendar } from "../../cells/table/dates";
import type { Argument, ResultTable } from "../../cells/values/cell";
import { counted } from "../../cells/values/counted";
import { attempt } from "../../engine/attempt";
import { formatDate, formatNumber } from "../format";
import { argumentOf, argumentsOf, familyOf, orRefusal, type Caller, type Question } from "../question";
import { dayIn, numberIn, textOf, valuesOf } from "./rows";
import type { Backtest, SummaryTable } from "./summary";

const TABLE_ROWS = 6;
const SIGNIFICANCE = 0.05;

/** A backtest's labelled rows, and its result with `daily`. */
export interface BacktestTables {
  readonly summary: ResultTable;
  readonly daily: ResultTable;
}

/** Each part's VaR, and their total; or why there are none. */
export async function contributionsTo(
  question: Question,
  call: Caller,
  method: string,
): Promise<{ name: string; var: number }[] | Error> {
  const isReplayed = method === "historical";
  const isBook = familyOf(question) === "BOOK";
  const table = await orRefusal(
    isBook
      ? call("BOOK_CONTRIB", argumentsOf(question, "positions market confidence horizon by factors as_of currency"))
      : call(
          "DG_CONTRIB",
          argumentsOf(question, "delta gamma market confidence horizon theta factors").concat([
            isReplayed ? [["historical"]] : null,
          ]),
        ),
  );
  if (table instanceof Error) return table;
  // Rows are told by their place, since a factor may be called Theta or Total.
  const parts = table.slice(1, -1).map((row) => ({ name: String(row[0]), var: numberIn(row[isBook ? 1 : 2]) }));
  return parts.filter((part, i) => isBook || i < parts.length - 1 || part.var !== 0);
}

/** The largest parts in size, highest first, and then the sum of the rest, so that they still add up. */
export function contributionsTable(parts: readonly { name: string; var: number }[], format: string): SummaryTable {
  const sum = (some: typeof parts): number => some.reduce((total, part) => total + part.var, 0);
  const largest = [...parts].sort((a, b) => Math.abs(b.var) - Math.abs(a.var));
  const rest = parts.length > TABLE_ROWS ? largest.splice(TABLE_ROWS - 1) : [];
  largest.sort((a, b) => b.var - a.var);
  if (rest.length > 0) largest.push({ name: counted(rest.length, "other"), var: sum(rest) });
  return {
    header: ["", "Part of VaR", "Share"],
    rows: largest.map(({ name, var: value }) => [name, { value, format }, { value: value / sum(parts), format: "0%" }]),
  };
}

/** The worst of the standard scenarios: of the history's, if there is one, and of the ladder's. */
export async function stressTable(question: Question, call: Caller, format: string): Promise<SummaryTable | Error> {
  const table = await orRefusal(
    call("BOOK_STRESS", argumentsOf(question, "positions market scenarios as_of currency")),
  );
  if (table instanceof Error) return table;
  const scenarios = table
    .slice(1)
    .map(([name, profit]) => ({ name: withPlainDate(String(name)), loss: -numberIn(profit) }))
    .filter(({ loss }) => !Number.isNaN(loss))
    .sort((a, b) => b.loss - a.loss);
  const past = scenarios.filter(({ name }) => name.startsWith("Worst"));
  const moves = scenarios
    .filter((scenario) => !past.includes(scenario))
    .slice(0, Math.max(TABLE_ROWS - past.length, 0));
  const shown = scenarios.filter((scenario) => past.includes(scenario) || moves.includes(scenario));
  return { header: ["", "Loss"], rows: shown.map(({ name, loss }) => [name, { value: loss, format }]) };
}

/** `Worst 5 days (2020-03-09 to 2020-03-16)` becomes `Worst 5 days, to 16 Mar 2020`. */
function withPlainDate(scenario: string): string {
  return scenario.replace(/ \(\S+ to (\d{4}-\d\d-\d\d)\)$/, (_, end: string) => `, to ${formatDate(dayIn(end))}`);
}

export async function runBacktest(question: Question, call: Caller): Promise<BacktestTables> {
  const family = familyOf(question);
  const parameters =
    family === "BOOK"
      ? "positions market confidence window method factors as_of currency"
      : "delta gamma market confidence window theta method factors";
  const daily = await call(`${family}_BACKTEST`, [...argumentsOf(question, parameters), [[true]]]);
  const column = (index: number): Argument => daily.slice(1).map((row) => [row[index]]);
  return { daily, summary: await call("VAR_BACKTEST", [column(1), column(2), argumentOf(question, "confidence")]) };
}

/** Excel's numbers for a backtest's dates, which it spells as the history does; none unless they are sure. */
export function backtestDays([header, ...rows]: ResultTable): Float64Array | undefined {
  if (header[0] !== "Date") return undefined;
  const calendar = attempt(() =>
    readCalendar(
      Block.of(
        "dates",
        rows.map(([date]) => [date]),
      ),
      0,
    ),
  );
  return calendar instanceof Error || !calendar.isSure || calendar.serials.some(Number.isNaN)
    ? undefined
    : calendar.serials;
}

/** What the page shows of a backtest, and a warning if the model has let more through than it should. */
export function judgeBacktest({ summary, daily }: BacktestTables): { backtest: Backtest; warning?: string } {
  const [count, breaches, expected] = ["Observations", "Breaches", "Expected"].map((label) =>
    numberIn(valuesOf(summary, label)[0]),
  );
  const fails = (test: string): boolean => numberIn(valuesOf(summary, test)[1]) < SIGNIFICANCE;
  const tally = `${counted(breaches, "time")}, where ${formatNumber(expected, 2)} would be expected`;
  const serials = backtestDays(daily);
  const isDated = serials !== undefined;
  const periods = daily.slice(1).map(([, profit, forecast], t) => ({
    at: serials?.[t] ?? t + 1,
    loss: -numberIn(profit),
    var: numberIn(forecast),
  }));
  const days = isDated ? (periods.at(-1)!.at - periods[0].at) / (periods.length - 1) : NaN;
  const unit = days < 2 ? "day" : days < 10 ? "week" : days < 45 ? "month" : "period";
  const method =
    `The chart shows what this book would have lost in each of ${formatNumber(count)} past ${unit}s, against the ` +
    `one-${unit} VaR forecast for it. A loss beyond VaR is a breach.`;
  const backtest = { verdict: `${method} ${textOf(summary, "Verdict")}`, isDated, periods };
  if (fails("Kupiec") && breaches > expected)
    return {
      backtest,
      warning: `The model fails its backtest, and probably understates the risk: losses passed VaR ${tally}.`,
    };
  if (fails("Conditional coverage") && !fails("Kupiec"))
    return { backtest, warning: "The model fails part of its backtest: losses beyond VaR have come in clusters." };
  return { backtest };
}
