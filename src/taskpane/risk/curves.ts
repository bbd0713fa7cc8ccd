import { formatNumber } from "../display/format";
import { column, compute, FUNCTIONS, numbersOf, type Problem, type Work } from "../inputs/problem";
import type { Axis, LineFigure, Marker, Series } from "../plots/figure";
import { extent } from "../display/ticks";
import { densityCeiling, lossGrid, lossWindow } from "./loss-grid";
import type { Report } from "./report";
import { levelOf, type Terms } from "./terms";

/** A problem that has been solved, with the words in which to show it. */
export interface Solved {
  readonly problem: Problem;
  readonly report: Report;
  readonly terms: Terms;
}

export const CURVE_POINTS = 200;
export const GAPS = "A gap is where the function gives an error and no number.";
const LOG_DECADES = 9;

export async function densitiesAt(losses: readonly number[], problem: Problem, work: Work): Promise<(number | null)[]> {
  const at = column(losses);
  return numbersOf(await compute(work, FUNCTIONS[problem.kind].pdf, problem, { loss: at, x: at }));
}

export async function densityFigure(solved: Solved, log: boolean, work: Work): Promise<LineFigure> {
  const { problem, report } = solved;
  const losses = lossGrid(await lossWindow(problem, report, log, work), [report], CURVE_POINTS);
  return figureOfDensities(
    solved,
    losses,
    [{ label: "Density", values: await densitiesAt(losses, problem, work) }],
    log,
  );
}

/** Densities over the same losses. The first is that of `solved`, whose tail is shaded. */
export function figureOfDensities(
  solved: Solved,
  losses: readonly number[],
  series: readonly Series[],
  log: boolean,
): LineFigure {
  const { terms } = solved;
  const ceiling = Math.max(...series.map(({ values }) => densityCeiling(losses, values))) || 1;
  const { low, high } = extent(series.flatMap(({ values }) => values));
  const peak = series.map(({ values }) => losses[values.indexOf(high)]).find((loss) => loss !== undefined);
  const { support } = solved.report;
  const step = (losses[losses.length - 1] - losses[0]) / CURVE_POINTS;
  const peakAt = [support.low, support.high].find((bound) => Math.abs(bound - (peak ?? NaN)) < step) ?? peak;
  const y: Axis = { name: "Density", label: terms.densityAxis, log };
  const spike =
    !log && high > ceiling && peakAt !== undefined
      ? `The density spikes at ${formatNumber(peakAt, 4)}. The spike is cut off, so that the rest can be seen.`
      : "";
  const gaps = series[0].values.includes(null) ? GAPS : "";
  const range = log ? logRange(series) : { low: Math.max(Math.min(0, low), -ceiling / 4), high: ceiling };
  return { ...aboutTheTail(solved, "Density", spike, gaps), xs: losses, series, y: { ...y, range } };
}

/** The distribution function or, on a log scale, the probability of a larger loss. */
export async function probabilityFigure(solved: Solved, log: boolean, work: Work): Promise<LineFigure> {
  const { problem, report, terms } = solved;
  const losses = lossGrid(await lossWindow(problem, report, log, work), [report], CURVE_POINTS);
  const at = column(losses);
  const table = await compute(work, FUNCTIONS[problem.kind].cdf, problem, { loss: at, x: at, upper: log });
  const label = `P(${problem.kind === "chi-square" ? "X" : "L"} ${log ? ">" : "≤"} ${terms.variable.toLowerCase()})`;
  const series = [{ label, values: numbersOf(table) }];
  return {
    ...aboutTheTail(
      solved,
      log ? "Tail probability" : "Distribution function",
      series[0].values.includes(null) ? GAPS : "",
    ),
    shade: undefined,
    xs: losses,
    series,
    y: { name: label, label: `Probability, ${label}`, log, range: log ? logRange(series) : { low: 0, high: 1.02 } },
  };
}

function logRange(series: readonly Series[]): Axis["range"] {
  const { low, high } = extent(series.flatMap(({ values }) => values.filter((value) => value !== null && value > 0)));
  if (!(high > 0)) return undefined;
  return { low: Math.min(high / 100, Math.max(low, high * 10 ** -LOG_DECADES)), high: 2 * high };
}

function aboutTheTail(
  { problem, report, terms }: Solved,
  what: string,
  ...remarks: string[]
): Omit<LineFigure, "xs" | "y" | "series"> {
  const markers: Marker[] = [{ label: terms.var, x: report.var }];
  if (typeof report.es === "number") markers.push({ label: terms.es, x: report.es });
  const marked = markers.map(({ label, x }) => `${label} ${formatNumber(x)}`).join(" and ");
  return {
    name: `${what} of ${problem.kind === "chi-square" ? "the non-central chi-square" : "the loss"}, with ${marked} at ${levelOf(problem)}`,
    x: { name: terms.variable, label: terms.axis },
    markers,
    shade: { low: report.var, high: Infinity },
    caption: remarks.filter(Boolean).join(" "),
  };
}
