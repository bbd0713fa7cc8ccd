import { type ReportRow, reportRows } from "../../analysis/report";
import type { Horizon } from "../../losses/horizons/horizon";
import type { Loss, Moments } from "../../losses/loss";
import { momentsFromCentral } from "../../losses/moments";
import { columnOf } from "../../math/matrix";
import { normalQuantile } from "../../math/normal";
import { Random } from "../../math/random";
import type { Simulable, SimulationSettings } from "../../methods/baseline/simulation";
import type { Distribution } from "../../methods/method";
import { type Comparison, deviationOf, verdictOn } from "./comparison";
import { convexityWithin } from "./convexity";
import { expiresWithin, expiryCheck, longestLikely } from "./expiry";
import { measureGap } from "./gap";
import { type BookMethod, isRevaluation } from "./methods";
import { diffusionOf, filteredMoves, isRepriced, type OptionBook } from "./option-book";
import { revalue, revaluedLoss } from "./revaluation";
import { bookLosses, requireSuitable, withinReach } from "./solve";

const MOST_PATHS_FOR_MOMENTS = 100_000;
/** The likely range reaches each spot's quantile at the confidence level, and at least at this one. */
const LEAST_COVERAGE = 0.99;
/** What a simulation cannot tell. */
const UNSAMPLED_ROWS = ["Largest loss", "Largest profit", "Shape"];

/** The rows of a delta-gamma report, then full revaluation, the gap between the two, and a verdict; `Notes` last. */
export function optionBookReport(
  book: OptionBook,
  confidence: number,
  horizon: Horizon,
  method: BookMethod,
  notes: readonly string[],
): ReportRow[] {
  requireSuitable(book, method);
  const losses = bookLosses(book);
  const loss = losses.at(isRevaluation(method) ? horizon : withinReach(book, horizon));
  const isApproximate = !isRevaluation(method) && !isRepriced(book);
  if (isApproximate) {
    const check = expiryCheck(book, horizon);
    for (const measure of ["var", "es"] as const) check(measure, confidence);
  }
  const simulation = isRevaluation(method) ? revalue(book, horizon, method) : undefined;
  const gap = measureGap(book, loss, horizon, confidence, simulation);
  const pair = (part: (comparison: Comparison) => number): (number | Error)[] =>
    gap.comparisons.map((each) => (each instanceof Error ? each : part(each)));

  const coverage = Math.max(confidence, LEAST_COVERAGE);
  const time = longestLikely(horizon, coverage);
  const remarks = [...notes, ...(book.market.kind === "prices" ? losses.notes : [])];
  if (expiresWithin(book, time)) {
    remarks.push(
      isApproximate
        ? "Some options expire within the horizon, which only full revaluation allows for."
        : "Some options expire within the horizon: they pay at their expiry, and protect nothing afterwards.",
    );
  }
  const rows = isRevaluation(method)
    ? revaluationRows(loss, revaluedLoss(book, horizon), simulation!, method, confidence, remarks)
    : reportRows(loss, method, confidence, [...remarks, ...gap.notes]);
  const reaches = annualVols(book).map((vol) => vol * normalQuantile(coverage));
  return [
    ...rows.filter(([label]) => label !== "Convexity" && label !== "Notes"),
    ["Convexity", convexityWithin(book.holdings, time / book.market.periodsPerYear, reaches)],
    ["Delta-gamma", ...pair(({ deltaGamma }) => deltaGamma)],
    ["Full revaluation", ...pair(({ revalued }) => revalued)],
    ["Gap", ...pair(({ deltaGamma, revalued }) => deltaGamma - revalued)],
    ["Gap standard error", ...pair(({ standardError }) => standardError)],
    ["Verdict", verdictOn(gap.comparisons, gap.advice)],
    ...rows.filter(([label]) => label === "Notes"),
  ];
}

function annualVols(book: OptionBook): number[] {
  if (!isRepriced(book)) return diffusionOf(book).motions.map(({ vol }) => vol);
  const { scenarios } = filteredMoves(book);
  return book.factors.map((_, j) => deviationOf(columnOf(scenarios, j)) * Math.sqrt(book.market.periodsPerYear));
}

/** The standard rows for a revaluation, so that none of them describes the delta-gamma loss instead. */
function revaluationRows(
  approximation: Loss,
  source: Simulable,
  distribution: Distribution,
  settings: SimulationSettings,
  confidence: number,
  notes: readonly string[],
): ReportRow[] {
  const { infiniteShortfall } = source;
  const loss = { ...approximation, infiniteShortfall, moments: () => sampleMoments(source, settings) };
  const method = { name: "full-mc", solve: () => distribution };
  return reportRows(loss, method, confidence, [...notes, "The moments are those of a sample of simulated losses."]).map(
    (row) => (UNSAMPLED_ROWS.includes(row[0]) ? [row[0], "not computed"] : row),
  );
}

function sampleMoments(source: Simulable, { paths, seed }: SimulationSettings): Moments {
  const losses = Float64Array.from(
    { length: Math.min(paths, MOST_PATHS_FOR_MOMENTS) },
    source.sampler(new Random(seed)),
  );
  const mean = losses.reduce((sum, loss) => sum + loss, 0) / losses.length;
  const central = (order: number): number => losses.reduce((sum, x) => sum + (x - mean) ** order, 0) / losses.length;
  return momentsFromCentral([mean, central(2), central(3), central(4)], 4);
}
