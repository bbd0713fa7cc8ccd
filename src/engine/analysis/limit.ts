import { NoValueError } from "../errors";
import type { Book } from "../losses/books/book";
import { prepareBook } from "../losses/books/delta-gamma";
import { bulkWidth } from "../losses/spread";
import type { Interval } from "../math/interval";
import { dot, rowOf } from "../math/matrix";
import { findMinimum } from "../math/solvers/minimum";
import { findRoot } from "../math/solvers/roots";
import type { Method } from "../methods/method";
import { reportProgress } from "../progress";
import { factorDeviations, measureOf, type RiskQuestion } from "./risk-question";
import { onScenarios, type ScenarioBook, withFreeDeltas } from "./scenarios/book";
import { scenarioLine } from "./scenarios/line";

/** The scan's points lie at sinh(k·SPACING) widths from the centre: close together near it, sparse far away. */
const SPACING = 0.25;
/** Every scan goes this far, to 27 widths, beyond which the measure is close to linear in the delta. */
const LEAST_POINTS = 16;
/** A side that is still within the limit this far out, at 3e12 widths, has no bound. */
const MOST_POINTS = 118;

interface Point {
  readonly delta: number;
  /** The measure less the limit. */
  readonly excess: number;
}

/** Points along the whole line of deltas, ascending, between which the limit is crossed once at most. */
interface Survey {
  readonly points: readonly Point[];
  excessAt(delta: number): number;
  /** A delta whose risk is like the rest of the book's. */
  readonly unit: number;
}

const show = (x: number): string => (Number.isFinite(x) ? String(Number(x.toPrecision(6))) : "unbounded");

/**
 * The lowest and highest delta in one factor at which the measure is within `limit`; an end without a bound is
 * infinite. VaR need not be convex in a delta, so the whole line is scanned before any crossing is refined.
 */
export function deltaLimits(
  book: Book,
  question: RiskQuestion,
  factor: number,
  limit: number,
  method?: Method,
): Interval {
  const scenarios = onScenarios(book, question, method);
  const { points, excessAt, unit } = scenarios
    ? surveyScenarios(scenarios, factor, limit)
    : survey(book, question, factor, limit);
  const ends = points.slice(1).flatMap((right, i) => {
    const left = points[i];
    if (left.excess > 0 === right.excess > 0) return [];
    return [findRoot(excessAt, { low: left.delta, high: right.delta }, 1e-12 * unit, left.excess, right.excess)];
  });
  if (points[0].excess <= 0) ends.unshift(-Infinity);
  if (points[points.length - 1].excess <= 0) ends.push(Infinity);
  if (ends.length === 2) return { low: ends[0], high: ends[1] };

  const name = question.measure === "var" ? "VaR" : "ES";
  if (ends.length > 2) {
    const ranges = ends.flatMap((end, i) => (i % 2 === 0 ? [`${show(end)} to ${show(ends[i + 1])}`] : []));
    throw new NoValueError(
      `limit: ${name} is within it in separate ranges of delta: ${ranges.join(", and ")}. See them with DG_GRID.`,
    );
  }
  const best = points.reduce((a, b) => (b.excess < a.excess ? b : a));
  throw new NoValueError(
    `limit: no delta in this factor brings ${name} within ${show(limit)}. The least is ${show(best.excess + limit)}, ` +
      `at a delta of ${show(best.delta)}. Raise the limit, or hedge other factors too.`,
  );
}

function surveyScenarios(scenarios: ScenarioBook, factor: number, limit: number): Survey {
  const { base, units } = withFreeDeltas(scenarios, [factor]);
  const { amounts, measureAt, width } = scenarioLine(scenarios.tail, base, units[0], limit);
  const excessAt = (delta: number): number => measureAt(delta) - limit;
  return { points: amounts.map((delta) => ({ delta, excess: excessAt(delta) })), excessAt, unit: width };
}

function survey(book: Book, question: RiskQuestion, factor: number, limit: number): Survey {
  const prepared = prepareBook(book);
  const withDelta = (value: number): Float64Array => book.delta.map((delta, i) => (i === factor ? value : delta));
  const excessAt = (value: number): number => measureOf(prepared, question, withDelta(value)) - limit;

  const covariances = rowOf(prepared.covariance, factor);
  const centre = covariances[factor] > 0 ? -dot(covariances, withDelta(0)) / covariances[factor] : 0;
  const money = bulkWidth(prepared.loss(question.horizon, withDelta(centre))) + 1e-3 * Math.abs(limit) || 1;
  const unit = money / (factorDeviations(prepared, question.horizon)[factor] || 1);
  return { points: withTurningPoints(scan(excessAt, centre, unit), excessAt, unit), excessAt, unit };
}

/** Outward on each side, until the measure is above the limit and rising. */
function scan(excessAt: (delta: number) => number, centre: number, unit: number): Point[] {
  const middle = { delta: centre, excess: excessAt(centre) };
  const [below, above] = [-1, 1].map((direction) => {
    const side = [middle];
    for (let k = 1; k <= MOST_POINTS; k++) {
      reportProgress((direction + 1) / 4 + Math.min(0.5, k / (4 * LEAST_POINTS)));
      const delta = centre + direction * unit * Math.sinh(k * SPACING);
      side.push({ delta, excess: excessAt(delta) });
      if (k >= LEAST_POINTS && side[k].excess > Math.max(0, side[k - 1].excess)) break;
    }
    return side.slice(1);
  });
  return [...below.reverse(), middle, ...above];
}

/** Adds the bottom of each dip that the scan saw above the limit, and the top of each hump that it saw below. */
function withTurningPoints(points: readonly Point[], excessAt: (delta: number) => number, unit: number): Point[] {
  const turns = points.slice(1, -1).flatMap((point, i) => {
    const [left, right] = [points[i], points[i + 2]];
    const sign = point.excess > 0 ? 1 : -1;
    if (!(sign * point.excess < sign * left.excess && sign * point.excess <= sign * right.excess)) return [];
    const around = { low: left.delta, high: right.delta };
    const { x, value } = findMinimum((delta) => sign * excessAt(delta), around, 1e-7 * unit, point.delta);
    return [{ delta: x, excess: sign * value }];
  });
  return [...points, ...turns].sort((a, b) => a.delta - b.delta);
}
