import type { FittedLoss } from "../../losses/loss";
import { supportOf } from "../../losses/books/fitted";
import type { FittedPart, Term } from "../../losses/books/term";
import type { TailPoint, Tails } from "../tails";
import { Bands, NOISE } from "./bands";
import { circleReader, type Quantity } from "./circle/points";
import { type ReadingPair, fourthOrderReadings, mostPointsFor } from "./grids";
import { PROBES } from "./risk";
import { sumOf } from "./sum";
import { termAt } from "./term-tail";
import { neglectedStopLoss, type Windows } from "./windows";

/** Relative, for the distance between the two resolutions. */
const AIM = 5e-5;
const CHEAP_POINTS = 2 ** 13;
const LOOSER_AIM = 2e-4;
const FEWEST_POINTS = 512;
/** One time of a random horizon is worth no more, and its error counts only by its weight. */
const MOST_POINTS_IN_A_MIXTURE = 2 ** 13;
const ROUNDING = 1e-13;

/** A point of a fitted loss, refined until the wanted quantities are settled or `mostPoints` is reached. */
export type PointReader = (x: number, wanted: readonly Quantity[], mostPoints: number) => TailPoint;

/** A fitted loss point by point, for mixtures over a horizon. Probabilities below about 1e-14 are lost in rounding. */
export function convolutionTails(loss: FittedLoss): Tails {
  const read = pointReader(loss);
  return (x, withStopLoss) =>
    read(x, withStopLoss ? ["probability", "stopLoss"] : ["probability"], MOST_POINTS_IN_A_MIXTURE);
}

export function pointReader({ parts }: FittedLoss): PointReader {
  const readers = parts.map(partReader);
  return (x, wanted, mostPoints) => {
    const point = { ...NO_ERRORS, lower: 0, upper: 0, density: 0, stopLoss: 0 };
    readers.forEach((read, k) => {
      const own = read(x, wanted, mostPoints);
      for (const key of Object.keys(point) as (keyof TailPoint)[]) point[key] += parts[k].weight * own[key];
    });
    return { ...point, lower: Math.min(1, point.lower), upper: Math.min(1, point.upper) };
  };
}

function partReader(part: FittedPart): PointReader {
  const { constant, unit, parts } = sumOf([part]);
  const [{ terms }] = parts;
  const support = supportOf(part);
  const read = terms.length > 1 ? convolvedReader(terms) : (x: number) => exactPoint(terms, x);
  const mean = terms.reduce(
    (sum, { linear, curvature, marginal }) => sum + linear * marginal.moment(1) + (curvature / 2) * marginal.moment(2),
    0,
  );
  return (x, wanted, mostPoints) => {
    if (x >= support.high) return { ...NO_ERRORS, lower: 1, upper: 0, density: 0, stopLoss: 0 };
    if (x <= support.low) return { ...NO_ERRORS, lower: 0, upper: 1, density: 0, stopLoss: constant + unit * mean - x };
    const point = read((x - constant) / unit, wanted, mostPoints);
    return {
      ...point,
      density: point.density / unit,
      densityError: point.densityError / unit,
      stopLoss: point.stopLoss * unit,
      stopLossError: point.stopLossError * unit,
    };
  };
}

const NO_ERRORS = { probabilityError: 0, densityError: 0, stopLossError: 0 };

function exactPoint([term]: readonly Term[], x: number): TailPoint {
  const point = termAt(term, x);
  return {
    ...point,
    probabilityError: ROUNDING * Math.min(point.lower, point.upper),
    densityError: ROUNDING * point.density,
    stopLossError: ROUNDING * (point.stopLoss + Math.abs(x) * point.upper),
  };
}

function convolvedReader(terms: readonly Term[]): PointReader {
  const bands = new Bands<ReadingPair>(
    terms,
    (windows, points) => fourthOrderReadings(terms, windows, points),
    (readings, x) => {
      const { lower, upper, probabilityError } = readPoint(readings, x);
      return Math.min(lower, upper) + probabilityError;
    },
  );
  const onCircle = circleReader(terms, AIM);
  return (x, wanted, mostPoints) => {
    const quick = onCircle(x, wanted);
    if (quick) return quick;
    for (let points = FEWEST_POINTS; ; points *= 2) {
      const { found: readings, windows } = bands.around(x, points);
      const point = readPoint(readings, x);
      const aim = points <= CHEAP_POINTS ? AIM : LOOSER_AIM;
      const isLast = points >= Math.min(mostPoints, mostPointsFor(terms));
      if (isLast || wanted.every((quantity) => isSettled(point, quantity, aim, windows, readings.fine.step))) {
        return {
          ...point,
          probabilityError: point.probabilityError + windows.neglect + NOISE,
          stopLossError: point.stopLossError + neglectedStopLoss(windows) + NOISE * windows.outerWidth,
        };
      }
    }
  };
}

function isSettled(point: TailPoint, quantity: Quantity, aim: number, { innerWidth }: Windows, step: number): boolean {
  const floor = 10 * NOISE;
  switch (quantity) {
    case "probability":
      return point.probabilityError <= aim * Math.min(point.lower, point.upper) + floor;
    case "density":
      // Between Parzen's kernels the density is 0, and is held to a share of what the tail would suggest.
      return (
        point.densityError <= aim * (point.density + Math.min(point.lower, point.upper) / innerWidth) + floor / step
      );
    case "stopLoss":
      return point.stopLossError <= aim * point.stopLoss + floor * innerWidth;
  }
}

function readPoint({ fine, coarse }: ReadingPair, x: number): TailPoint {
  const { lower, upper, density, stopLoss } = fine.at(x);
  const side = lower < upper ? "lower" : "upper";
  const pairs = PROBES.map((probe) => [fine.at(x + probe * fine.step), coarse.at(x + probe * fine.step)]);
  const gap = (key: typeof side | "density" | "stopLoss"): number =>
    Math.max(...pairs.map(([one, other]) => Math.abs(one[key] - other[key])));
  const smaller = Math.min(lower, upper) > NOISE ? Math.min(lower, upper) : 0;
  return {
    lower: side === "lower" ? smaller : 1 - smaller,
    upper: side === "upper" ? smaller : 1 - smaller,
    density: smaller > 0 && density * fine.step > NOISE / 10 ? density : 0,
    stopLoss: side === "upper" && smaller === 0 ? 0 : Math.max(0, stopLoss),
    probabilityError: gap(side),
    densityError: gap("density"),
    stopLossError: gap("stopLoss"),
  };
}
