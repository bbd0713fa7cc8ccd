import { AsymmetricT } from "../laws/asymmetric-t";
import type { Marginal } from "../laws/marginal";
import { Parzen } from "../laws/parzen";
import type { Direction } from "../losses/books/eigenspace";
import { reportProgress } from "../progress";
import { type BookFit, riskIn } from "./fit";
import { independenceTests } from "./independence";
import { joinNotes } from "./report";

type Row = (number | string)[];

/** Those of the paper's Table 1. */
const LEVELS = [0.01, 0.05, 0.1];

function parametersOf(marginal: Marginal): Record<string, number> {
  if (marginal instanceof Parzen) return { Bandwidth: marginal.bandwidth };
  if (!(marginal instanceof AsymmetricT))
    return { Mean: marginal.moment(1), "Standard deviation": marginal.moment(2) ** 0.5 };
  const { median, lower, upper } = marginal;
  return {
    Median: median,
    "Lower scale": lower.scale,
    "Lower df": lower.df,
    "Upper scale": upper.scale,
    "Upper df": upper.df,
  };
}

function shapeOf({ shocks }: Direction, weights: Float64Array): Record<string, number> {
  const [second, third, fourth] = [2, 3, 4].map((order) =>
    shocks.reduce((sum, x, i) => sum + weights[i] * x ** order, 0),
  );
  if (!(second > 0)) return { "Sample skewness": 0, "Sample excess kurtosis": 0 };
  return { "Sample skewness": third / second ** 1.5, "Sample excess kurtosis": fourth / second ** 2 - 3 };
}

function independenceRows(directions: readonly Direction[]): Row[] {
  const tests = independenceTests(directions.filter((direction) => riskIn(direction) > 0));
  if (tests.length === 0) return [["Independence test", "Not needed: the book has no two directions that carry risk."]];
  const worst = tests.reduce((a, b) => (Math.abs(b.statistic) > Math.abs(a.statistic) ? b : a));
  return [
    ["Independence test", "binomial"],
    ["Pairs tested", tests.length],
    ...LEVELS.map((level) => [`Rejected at ${100 * level}%`, tests.filter(({ pValue }) => pValue < level).length]),
    ["Least independent pair", worst.first + 1, worst.second + 1],
    ["Observed share", worst.observed],
    ["Expected share", worst.expected],
    ["Statistic", worst.statistic],
    ["p-value", worst.pValue],
  ];
}

/** A header, a row for each direction, a blank row, the test of independence, and any notes. Rows differ in length. */
export function fitRows(fit: BookFit, notes: readonly string[]): Row[] {
  const { directions, weights } = fit;
  const cautions: string[] = [];
  const records = directions.map((direction, j) => {
    reportProgress(j / directions.length);
    const marginal = fit.marginalOf(direction);
    if (marginal.caution && riskIn(direction) > 0) cautions.push(marginal.caution);
    const { eigenvalue: Eigenvalue, exposure: Exposure } = direction;
    return { Direction: j + 1, Eigenvalue, Exposure, ...parametersOf(marginal), ...shapeOf(direction, weights) };
  });
  return [
    Object.keys(records[0]),
    ...records.map((record) => Object.values(record)),
    [],
    ...independenceRows(directions),
    ["Notes", joinNotes([...notes, ...cautions])],
  ];
}
