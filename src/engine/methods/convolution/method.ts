import { InputError } from "../../errors";
import { typicalLoss } from "../../losses/horizons/mixture";
import type { FixedLoss, Loss } from "../../losses/loss";
import { clamp } from "../../math/interval";
import { certainCurve, fromCurves } from "../from-curves";
import type { Method } from "../method";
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
import { windowsOfParts } from "./windows";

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

const HORIZON_LEVELS = { low: 2, high: 5 };

/** The rule over a random horizon is refined with the grid where Parzen's bumps or a lone vertex make it rough. */
function horizonLevel(loss: Loss, points: number): number {
  const typical = typicalLoss(loss);
  const parts = typical.kind === "fitted" ? typical.parts : [];
  const isRough = parts.some(({ terms }) => terms.length === 1 || terms[0].marginal.support.high < Infinity);
  return isRough ? clamp(Math.floor(Math.log2(points / FEWEST_POINTS)) + 1, HORIZON_LEVELS) : HORIZON_LEVELS.low;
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
  if (loss.kind === "mixed" || loss.support.low === loss.support.high) return pointwise;
  const { constant, unit, parts } = requireSum(loss);
  let last = { confidence: NaN, var: NaN, es: NaN };
  return {
    ...pointwise,
    measure(measure, confidence) {
      if (last.confidence !== confidence) {
        const tail = 1 - confidence;
        const band = quantileBand(parts, confidence);
        const readings = windowsOfParts(parts, band, Math.min(confidence, tail)).map((windows, k) =>
          secondOrderReading(parts[k].terms, windows, points, interpolate),
        );
        const reading = mixedReading(parts, readings);
        const x = reading.quantile(tail, band);
        last = { confidence, var: x, es: x + reading.at(x).stopLoss / tail };
      }
      return { value: clamp(constant + unit * last[measure], loss.support) };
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
      value: clamp(
        limit((grid) => grid.measure(measure, confidence).value),
        loss.support,
      ),
    }),
    probability: (x, upper) =>
      clamp(
        limit((grid) => grid.probability(x, upper)),
        { low: 0, high: 1 },
      ),
    density: (x) =>
      Math.max(
        0,
        limit((grid) => grid.density(x)),
      ),
  };
}

/** The finest grid that a search through the horizon's times can afford is coarser by their number. */
function timesIn(loss: Loss): number {
  if (loss.kind !== "mixed") return 1;
  return loss.horizon.kind === "discrete" ? loss.horizon.times.length : nodesOnLevel(HORIZON_LEVELS.low);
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
      if (points !== undefined) return asSet(loss, NAME, () => at(points));
      const rungs = Math.max(3, 1 + Math.floor(Math.log2(mostPointsFor(terms) / timesIn(loss) / FEWEST_POINTS)));
      return refined(loss, { name: NAME, figure: FIGURE, rungs, at: (rung) => at(FEWEST_POINTS * 2 ** rung) });
    },
  };
}
