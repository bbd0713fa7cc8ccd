import { readConfidence, readFlag, readNumber } from "../../cells/readers/arguments";
import { holdsPrices } from "../../cells/readers/prices";
import { readHorizon, readHorizons } from "../../cells/spec/horizons";
import type { Range } from "../../cells/values/cell";
import { readBook } from "../../functions/reading/greeks-book";
import { formatNumber } from "../display/format";
import { factorsOf, type Factor } from "./factors";
import { FIELDS } from "./fields";
import { holdingsIn, underlyingsOf } from "./holdings";
import { argumentText, type Inputs, type Offset } from "./inputs";
import { changed, compute, type Problem, type Work } from "./problem";
import { bookReadings } from "./readings";
import type { Named } from "./signatures";
import { mismatches, unitsOf, type TracingScope } from "./units";
import { webLimitNotes } from "./web-limit";

const BROADCAST = ["confidence", "horizon", "p", "df", "ncp"] as const;

interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** Narrows inputs that have been read to the one loss that the pane shows. */
export async function pose(
  inputs: Inputs,
  ranges: Named<Range>,
  workbook: TracingScope["workbook"],
  work: Work,
): Promise<Problem> {
  const { kind, sheet, values, origin, offset = { row: 0, column: 0 } } = inputs;
  const texts = Object.fromEntries(FIELDS[kind].map((field) => [field.name, argumentText(field, values[field.name])]));
  const notes = [
    ...(origin?.isPart ? [`These figures are of ${origin.functionName} alone, without the rest of its formula.`] : []),
    ...webLimitNotes(Object.values(ranges)),
  ];
  const unread = { confidence: NaN, factors: [], hasHistory: false, readings: {}, warnings: [] };
  const single = withSingleValues({ kind, sheet, ranges, texts, notes, ...unread }, offset);
  const problem = { ...single, confidence: confidenceOf(single) };
  if (kind === "positions") return withYearsWarning(await withHoldings(problem, work));
  if (kind !== "book") return problem;
  return withYearsWarning(await withUnits(withFactors(problem, offset), texts, { workbook, sheet, call: work.call }));
}

/** The deltas of a problem's factors as an argument, with their names if its own deltas have any. */
export function deltaRange({ ranges }: Problem, factors: readonly Factor[]): Range {
  const words = new Set(ranges.delta?.flat().map((cell) => String(cell).trim()));
  const areNamed = factors.every(({ name }) => words.has(name));
  return factors.map(({ name, delta }) => (areNamed ? [name, delta] : [delta]));
}

function indexIn({ rows, columns }: Size, { row, column }: Offset): [number, number] {
  return [Math.min(row, rows - 1), Math.min(column, columns - 1)];
}

function withSingleValues(given: Problem, offset: Offset): Problem {
  return BROADCAST.reduce((problem, name) => {
    const range = problem.ranges[name];
    if (!range) return problem;
    // A horizon's spec may take a block of cells and still be one horizon.
    const size = name === "horizon" ? readHorizons(range, 1) : { rows: range.length, columns: range[0].length };
    const count = size.rows * size.columns;
    if (count === 1) return problem;
    const [i, j] = indexIn(size, offset);
    const note = `${name} holds ${count} values. The pane shows ${String(range[i][j])}.`;
    return { ...changed(problem, { [name]: [[range[i][j]]] }), notes: [...problem.notes, note] };
  }, given);
}

function confidenceOf({ kind, ranges }: Problem): number {
  if (kind !== "chi-square") return readConfidence(ranges.confidence);
  const p = readNumber("p", ranges.p);
  return readFlag("upper", ranges.upper) ? 1 - p : p;
}

async function withHoldings(problem: Problem, work: Work): Promise<Problem> {
  const holdings = holdingsIn(await compute(work, "BOOK_POSITIONS", problem));
  const hasHistory = holdsPrices(problem.ranges.market);
  return {
    ...problem,
    holdings,
    factors: underlyingsOf(holdings),
    hasHistory,
    periodsPerYear: hasHistory ? undefined : 1,
  };
}

/** Adds what the formulas behind a book's inputs show of their units. */
async function withUnits(problem: Problem, texts: Named<string>, scope: TracingScope): Promise<Problem> {
  const [delta, gamma, theta, market] = await Promise.all(
    [texts.delta, texts.gamma, texts.theta, texts.market].map((text) => unitsOf(text, scope)),
  );
  const per = problem.hasHistory && problem.periodsPerYear !== 1 ? "period" : market.per;
  return {
    ...problem,
    periodsPerYear: per === "year" ? 1 : problem.periodsPerYear,
    warnings: mismatches({ delta, gamma, theta, market: { ...market, per } }),
  };
}

/** With annual inputs, a horizon of 10 is seldom what its author means. */
function withYearsWarning(problem: Problem): Problem {
  const { periodsPerYear, hasHistory, ranges, warnings } = problem;
  const years = ranges.horizon ? ranges.horizon[0][0] : 1;
  if (periodsPerYear !== 1 || hasHistory || typeof years !== "number" || years < 1) return problem;
  const count = formatNumber(years);
  const warning = `The inputs are per year, so the horizon is ${count} ${years === 1 ? "year" : "years"}. If you mean days, give ${count}/252.`;
  return { ...problem, warnings: [...warnings, warning] };
}

function withFactors(given: Problem, offset: Offset): Problem {
  const { delta, gamma, market, theta, horizon } = given.ranges;
  const input = readBook(delta, gamma, market, theta);
  const { book, names, scenarios, periodsPerYear } = input;
  const [i, j] = indexIn(scenarios, offset);
  const time = readHorizon(horizon, periodsPerYear);
  const factors = factorsOf(book, names, scenarios.at(i, j), typeof time === "number" ? time : 1);
  const problem = {
    ...given,
    factors,
    hasHistory: book.market.kind === "history",
    periodsPerYear,
    readings: bookReadings(input),
  };
  const count = scenarios.rows * scenarios.columns;
  if (count === 1) return problem;
  const note = `delta holds ${count} scenarios. The pane shows number ${i * scenarios.columns + j + 1}.`;
  return { ...changed(problem, { delta: deltaRange(problem, factors) }), notes: [...problem.notes, note] };
}
