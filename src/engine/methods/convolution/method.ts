import { InputError } from "../../errors";
import { typicalLoss } from "../../losses/horizons/mixture";
import type { FixedLoss, Loss } from "../../losses/loss";
import { bulkWidth } from "../../losses/spread";
import { clamp } from "../../math/interval";
import { certainCurve, fromCurves } from "../from-curves";
import type { Measure, Method } from "../method";
import { type Approximation, asSet, refined } from "../refine";
import type { Curve } from "../transform/curve";
import { nodesOnLevel } from "../transform/horizon-mean";
import { Bands } from "./bands";
import { CubicReading, LinearReading, mixedReading, type Reading } from "./reading";
import { mostPointsFor, secondOrderReading } from "./grids";
import type { Lattice } from "./lattice";
import { quantileBand } from "./quantile";
import { normalPart, type Sum, sumOf } from "./sum";
import type { PointValues } from "./term-tail";
import { NEGLECTED_SHARE, neglectedStopLoss, windowsOfParts } from "./windows";

export interface ConvolutionSettings {
  readonly points?: number;
  readonly richardson?: boolean;
}

type Interpolation = (lattice: Lattice) => Reading;

const LINEAR: Interpolation = (lattice) => new LinearReading(lattice);
const CUBIC: Interpolation = (lattice) => new CubicReading(lattice);

const NAME = "convolution";
const FIGURE = 1e-4;
const FEWEST_POINTS = 256;
const LEAST_RUNGS = 4;

/** The rule over a random horizon, and what it gains with each doubling of the grid, so that gaps show its error too. */
const HORIZON_LEVELS = { smooth: { first: 2, gain: 0.25 }, rough: { first: 3, gain: 0.5 }, most: 6 };

/** Parzen's bumps, a lone vertex, or the time at which directions come apart, make a fitted loss rough in time. */
function horizonLevel(loss: Loss, points: number): number {
  const { first, gain } = HORIZON_LEVELS[typicalLoss(loss).kind === "fitted" ? "rough" : "smooth"];
  return Math.min(HORIZON_LEVELS.most, first + gain * Math.max(0, Math.log2(points / FEWEST_POINTS)));
}

function requireSum(loss: FixedLoss): Sum {
  if (loss.kind === "fitted") return sumOf(loss.parts);
  if (loss.kind === "transform" && loss.quadratic) return sumOf([normalPart(loss.quadratic)]);
  if (loss.support.low === loss.support.high) return sumOf([{ weight: 1, constant: loss.support.low, terms: [] }]);
  throw new InputError(
    loss.kind === "student"
      ? "method: convolution needs independent shocks, and multivariate t factors share one scale. Use auto or swift."
      : "method: convolution adds up the directions of a delta-gamma book, and this model is not one. Use auto.",
  );
}

function curveOf(loss: FixedLoss, points: number, interpolate: Interpolation): Curve {
  const { constant, unit, parts } = requireSum(loss);
  if (parts[0].terms.length === 0) return certainCurve(constant);
  const bands = parts.map(
    ({ terms }) =>
      new Bands<Reading>(
        terms,
        (windows) => secondOrderReading(terms, windows, points, interpolate),
        (reading, x) => Math.abs(Math.min(reading.at(x).lower, reading.at(x).upper)),
      ),
  );
  const at = (x: number): PointValues => {
    const y = (x - constant) / unit;
    const readings = parts.map((part, k) => bands[k].around(y - part.constant, points).found);
    return mixedReading(parts, readings).at(y);
  };
  const { low, high } = loss.support;
  return {
    upper: (x) => (x >= high ? 0 : x <= low ? 1 : at(x).upper),
    density: (x) => (x >= high || x <= low ? 0 : at(x).density / unit),
    stopLoss: (x) => (x >= high ? 0 : x <= low ? loss.moments().mean - x : at(x).stopLoss * unit),
  };
}

/** Albanese, Jackson and Wiberg, Section 3, on one grid. */
function onGrid(loss: Loss, points: number, interpolate: Interpolation): Approximation {
  const pointwise = fromCurves(loss, (fixed) => curveOf(fixed, points, interpolate), horizonLevel(loss, points));
  if (loss.support.low === loss.support.high) return pointwise;
  if (loss.kind === "mixed") {
    return {
      ...pointwise,
      measure(measure, confidence) {
        const { value } = pointwise.measure(measure, confidence);
        // A search that stops at an end of the support stops there on every grid, and is good only to about a cell.
        const isAtEnd = value <= loss.support.low || value >= loss.support.high;
        return { value, doubt: bulkWidth(loss) * (isAtEnd ? 1 / points : 0) + NEGLECTED_SHARE * Math.abs(value) };
      },
    };
  }
  const { constant, unit, parts } = requireSum(loss);
  let last: { confidence: number; readings: Record<Measure, { value: number; doubt: number }> } | undefined;
  function readingsAt(confidence: number): Record<Measure, { value: number; doubt: number }> {
    const tail = 1 - confidence;
    const band = quantileBand(parts, confidence);
    const windows = windowsOfParts(parts, band, Math.min(confidence, tail));
    const own = parts.map(({ terms }, k) => secondOrderReading(terms, windows[k], points, interpolate));
    const reading = mixedReading(parts, own);
    const x = reading.quantile(tail, band);
    // The windows are the same on every grid, and so is a quantile that is held at an end of its band.
    const drift = NEGLECTED_SHARE * Math.max(1, Math.abs(x));
    const held = x === band.low || x === band.high ? reading.step : 0;
    const leak = Math.max(...windows.map(neglectedStopLoss)) / tail;
    return {
      var: { value: constant + unit * x, doubt: unit * (drift + held) },
      es: { value: constant + unit * (x + reading.at(x).stopLoss / tail), doubt: unit * (drift + held + leak) },
    };
  }
  return {
    ...pointwise,
    measure(measure, confidence) {
      if (last?.confidence !== confidence) last = { confidence, readings: readingsAt(confidence) };
      return last.readings[measure];
    },
  };
}

/**
 * With the half cell put right the error is of the second order, so the weights are 4/3 and −1/3, not the paper's 2
 * and −1. The error of linear interpolation jumps about with the place in the cell, so both grids are read by cubics.
 */
function extrapolated(loss: Loss, points: number): Approximation {
  const coarsePoints = Math.floor(points / 2);
  const [fine, coarse] = [points, coarsePoints].map((count) => onGrid(loss, count, CUBIC));
  const limit = (read: (grid: Approximation) => number): number =>
    read(fine) + (read(fine) - read(coarse)) / ((points / coarsePoints) ** 2 - 1);
  return {
    measure: (measure, confidence) => ({
      value: limit((grid) => grid.measure(measure, confidence).value),
      doubt: coarse.measure(measure, confidence).doubt,
    }),
    probability: (x, upper) => limit((grid) => grid.probability(x, upper)),
    density: (x) => limit((grid) => grid.density(x)),
    stopLoss: (x) => limit((grid) => grid.stopLoss?.(x) ?? NaN),
  };
}

/** A coarse grid, or a step beyond two of them, can leave the range. */
function withinRange(grid: Approximation, { support }: Loss): Approximation {
  return {
    measure(measure, confidence) {
      const reading = grid.measure(measure, confidence);
      return { ...reading, value: clamp(reading.value, support) };
    },
    probability: (x, upper) => clamp(grid.probability(x, upper), { low: 0, high: 1 }),
    density: (x) => Math.max(0, grid.density(x)),
    stopLoss: (x) => Math.max(0, grid.stopLoss?.(x) ?? NaN),
  };
}

/** The finest grid that a search through the horizon's times can afford is coarser by their number. */
function timesIn(loss: Loss): number {
  if (loss.kind !== "mixed") return 1;
  return loss.horizon.kind === "discrete" ? loss.horizon.times.length : nodesOnLevel(HORIZON_LEVELS.smooth.first);
}

export function convolution({ points, richardson = false }: ConvolutionSettings): Method {
  return {
    name: NAME,
    solve(loss) {
      const terms = requireSum(typicalLoss(loss)).parts.flatMap((part) => part.terms);
      const at = (count: number): Approximation => {
        const grid = richardson ? extrapolated(loss, count) : onGrid(loss, count, LINEAR);
        const settings = `points=${count}${richardson ? ", richardson" : ""}`;
        return { ...grid, measure: (measure, confidence) => ({ ...grid.measure(measure, confidence), settings }) };
      };
      if (points !== undefined) return asSet(loss, NAME, () => withinRange(at(points), loss));
      const affordable = 1 + Math.floor(Math.log2(mostPointsFor(terms) / timesIn(loss) / FEWEST_POINTS));
      const rungs = Math.max(LEAST_RUNGS, affordable);
      const pointsOn = (rung: number): number => FEWEST_POINTS * 2 ** rung;
      // The gaps of linear interpolation jump about, so the same lattices, read by cubics, show where it is heading.
      // A continuous horizon averages the jumps away.
      const isAveraged = loss.kind === "mixed" && loss.horizon.kind === "continuous";
      const steady = isAveraged ? undefined : { rungs, at: (rung: number) => onGrid(loss, pointsOn(rung), CUBIC) };
      return refined(loss, { name: NAME, figure: FIGURE, rungs, at: (rung) => at(pointsOn(rung)), steady });
    },
  };
}
