import { clamp, type Interval } from "../../engine/math/interval";
import { column, compute, FUNCTIONS, numbersOf, type Problem, type Work } from "../inputs/problem";
import { extent, spaced } from "../display/ticks";
import type { Measures, Report } from "./report";

/** What a plot marks: VaR and ES, and the bounds of the loss if they are known. */
export type Marks = Measures & Partial<Pick<Report, "support">>;

/** The probability left out at each end of a plot. A log scale can show much more of the tails. */
const OUTSIDE = { linear: 1e-3, log: 1e-6 };
/** Heavy tails would squeeze the body to a sliver, so a plot goes at most this many bodies beyond it. */
const MOST_BODIES = { linear: 1.5, log: 8 };
const MARGIN = 0.04;

/** The stretch of losses worth plotting: the body of the law, with VaR and ES well inside. */
export async function lossWindow(problem: Problem, report: Marks, log: boolean, work: Work): Promise<Interval> {
  const scale = log ? "log" : "linear";
  const levels = column([OUTSIDE[scale], 0.05, 0.95, 1 - OUTSIDE[scale], 0.01, 0.99]);
  const changes = { confidence: levels, p: levels, upper: null, method: null };
  const quantiles = numbersOf(await compute(work, FUNCTIONS[problem.kind].var, problem, changes));
  // Scenarios may be too few for so far a quantile, but then they have ends.
  for (const [i, bound] of [
    [0, report.support?.low],
    [3, report.support?.high],
  ] as const)
    if (bound !== undefined && Number.isFinite(bound)) quantiles[i] ??= bound;
  const marked = [report.var, typeof report.es === "number" ? report.es : null];
  const body = extent([quantiles[1], quantiles[2], report.var]);
  const room = MOST_BODIES[scale] * (body.high - body.low);
  const allowed = { low: body.low - room, high: body.high + room };
  const { low, high } = extent([...quantiles.map((x) => (x === null ? null : clamp(x, allowed))), ...marked]);
  const margin = MARGIN * (high - low) || Math.abs(high) / 2 || 1;
  return { low: low - margin, high: high + 2 * margin };
}

/**
 * Losses at which to draw: equally spaced, with VaR itself, so that the shading starts there, and with points that
 * close in on each bound of the loss, where the density may jump or be infinite.
 */
export function lossGrid(window: Interval, reports: readonly Marks[], count: number): number[] {
  const step = (window.high - window.low) / count;
  const bounds = reports.flatMap(({ support }) => (support ? [support.low, support.high] : [])).filter(Number.isFinite);
  const nearBounds = bounds.flatMap((bound) =>
    [0.3, 0.05, 1e-3].flatMap((gap) => [bound - gap * step, bound + gap * step]),
  );
  const losses = [...spaced(window, count), ...reports.map((report) => report.var), ...nearBounds];
  return [...new Set(losses)].filter((x) => x >= window.low - step && x <= window.high + step).sort((a, b) => a - b);
}

/** The share of a plot's width over which a density must stay high for its height to count. */
const NARROWEST_PEAK = 0.03;
/** How far above that height a peak may rise and still be shown whole. */
const TALLEST_PEAK = 2.5;

/**
 * The top of a density's axis. A book's density is often infinite at its largest profit; scaled to the points
 * nearest that bound, the rest would be a flat line. So a peak that is both narrow and tall is cut off.
 */
export function densityCeiling(losses: readonly number[], densities: readonly (number | null)[]): number {
  const last = losses.length - 1;
  const points = losses
    .map((_, i) => ({
      height: densities[i] ?? 0,
      width: (losses[Math.min(i + 1, last)] - losses[Math.max(i - 1, 0)]) / 2,
    }))
    .sort((a, b) => b.height - a.height);
  let covered = 0;
  const shoulder =
    points.find(({ width }) => (covered += width) > NARROWEST_PEAK * (losses[last] - losses[0]))?.height ?? 0;
  const peak = points[0].height;
  return shoulder > 0 && peak > TALLEST_PEAK * shoulder ? 1.6 * shoulder : 1.06 * peak;
}
