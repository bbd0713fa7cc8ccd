import { type ReportRow, reportRows } from "../../analysis/report";
import type { Horizon } from "../../losses/horizons/horizon";
import type { Loss, Moments } from "../../losses/loss";
import { momentsFromCentral } from "../../losses/moments";
import { clamp } from "../../math/interval";
import { normalQuantile } from "../../math/normal";
import { Random } from "../../math/random";
import type { Simulable, SimulationSettings } from "../../methods/baseline/simulation";
import type { Distribution } from "../../methods/method";
import { type Comparison, compareWithRevaluation, verdictOn } from "./comparison";
import { convexityWithin } from "./convexity";
import {
  type BookMethod,
  deltaGammaLosses,
  inYears,
  isRevaluation,
  type OptionBook,
  revalue,
  valuationsPerPath,
} from "./option-book";
import { revaluedLoss } from "./revaluation";

/** The report's own revaluation has fewer paths for a larger book, to take about a second. */
const VALUATIONS = 5e6;
const PATHS = { low: 10_000, high: 100_000 };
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
  const loss = deltaGammaLosses(book)(isRevaluation(method) ? horizon : inYears(horizon));
  const paths = Math.round(clamp(VALUATIONS / valuationsPerPath(book), PATHS));
  const revaluation = revalue(book, horizon, isRevaluation(method) ? method : { paths, seed: 1 });
  const comparisons = compareWithRevaluation(loss, revaluation, confidence);
  const pair = (part: (comparison: Comparison) => number): (number | Error)[] =>
    comparisons.map((each) => (each instanceof Error ? each : part(each)));

  const coverage = Math.max(confidence, LEAST_COVERAGE);
  const time = longestLikely(horizon, coverage);
  const remarks = [...notes];
  if (book.holdings.some(({ options }) => options.some(({ maturity }) => maturity < time))) {
    remarks.push("Some options expire within the horizon, which only full revaluation allows for.");
  }
  const rows = isRevaluation(method)
    ? revaluationRows(
        loss,
        revaluedLoss(book.holdings, book.correlation, horizon),
        revaluation,
        method,
        confidence,
        remarks,
      )
    : reportRows(loss, method, confidence, [...remarks, `Full revaluation used ${paths} paths.`]);
  return [
    ...rows.filter(([label]) => label !== "Convexity" && label !== "Notes"),
    ["Convexity", convexityWithin(book.holdings, time, normalQuantile(coverage))],
    ["Delta-gamma", ...pair(({ deltaGamma }) => deltaGamma)],
    ["Full revaluation", ...pair(({ revalued }) => revalued)],
    ["Gap", ...pair(({ deltaGamma, revalued }) => deltaGamma - revalued)],
    ["Gap standard error", ...pair(({ standardError }) => standardError)],
    ["Verdict", verdictOn(comparisons)],
    ...rows.filter(([label]) => label === "Notes"),
  ];
}

function longestLikely(horizon: Horizon, coverage: number): number {
  if (typeof horizon === "number") return horizon;
  return horizon.kind === "discrete" ? horizon.support.high : horizon.quantile(coverage, false);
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
  const losses = Float64Array.from({ length: Math.min(paths, PATHS.high) }, source.sampler(new Random(seed)));
  const mean = losses.reduce((sum, loss) => sum + loss, 0) / losses.length;
  const central = (order: number): number => losses.reduce((sum, x) => sum + (x - mean) ** order, 0) / losses.length;
  return momentsFromCentral([mean, central(2), central(3), central(4)], 4);
}
