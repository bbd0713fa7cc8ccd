import { InputError } from "../../errors";
import type { Loss } from "../../losses/loss";
import type { Interval } from "../../math/interval";
import type { Distribution, Method } from "../method";
import { asSet, refined, settled, type Rungs } from "../refine";
import { approximate, type Located, type Recipe } from "./approximate";
import { hasKink, workForEachTerm } from "./conditional";
import type { Inversion } from "./curve";
import { requireAffordableScale } from "./lattice";
import { findQuantile, type Search } from "./search";
import { conditionalShape, hasCeiling, shapeOf, termsToSeeRevivals, type Shape } from "./shape";
import type { Spectrum } from "./spectrum";

/** The most terms, cells or points in one inversion. It bounds memory, at under 200 MB for a moment. */
export const MAX_SIZE = 2 ** 20;
/** The most values of the simplest transform on one rung, which take about a second. Counted, so that it repeats. */
const BUDGET = 2 ** 23;
/** A resolution that the user set is worth waiting longer for, since it runs once. */
const SET_BUDGET = 4 * BUDGET;
/** A taper costs resolution, and evidence takes a rung more than the answer does. */
const STEADY_BUDGET = 2 * BUDGET;
/** Within this a method holds out for its `cheapAim`... */
const CHEAP_BUDGET = 2 ** 16;
/** ...and within this a rung costs so little that it is left only on overwhelming evidence. */
const FREE_BUDGET = 2 ** 13;
const FIRST_SIZE = 64;
/** The share of the error that is left to the search. */
const ROOT_SHARE = 1 / 256;
/** The share that is left to the far end of a random horizon. */
const HORIZON_SHARE = 1 / 64;
/** How far each steady rung moves the `seam` between two dampings. */
const SEAM_STEP = 0.01;
/** Fine enough that the error at a set resolution is the method's own, and not that of the horizon's quadrature. */
const SET_HORIZON_LEVEL = 3;

/** A method whose resolution is the size of its series. */
interface Series {
  readonly name: string;
  readonly figure: number;
  /** A smaller error to hold out for while that costs little. */
  readonly cheapAim?: number;
  /** Whether a setting keeps the series from converging to the true value. */
  readonly biased?: boolean;
  readonly maxSize?: number;
  /** The values of the transform that it needs for each unit of its size, if that is not one. */
  readonly termsPerUnit?: number;
  readonly search?: Search;
  readonly damped?: boolean;
  /** What a report says when the method is applied to conditional laws. */
  readonly conditionalNote?: string;
  /** What it says in any case. */
  readonly note?: string;
  invert(size: number, shape: Shape): Inversion;
  /** The same series without its ripples and its rounding to cells, or `itself` if it has neither. */
  readonly steady: "itself" | ((size: number, shape: Shape) => Inversion);
}

/**
 * The rule over a random horizon is a little finer at each size, so that the gaps between sizes show its error too.
 * Where the nodes move with x, every step of the search pays for them again, and the series is the larger error.
 */
function horizonLevelAt(shape: Shape, size: number): number {
  return 1 + Math.log2(size / FIRST_SIZE) / (hasKink(shape.loss) ? 8 : 4);
}

function workAt(shape: Shape, size: number, horizonLevel: number): number {
  if (shape.kind === "single") return Math.max(size, Math.min(size, shape.liveTerms) * shape.cost);
  return size * workForEachTerm(shape, horizonLevel);
}

/** The largest power of two that fits the budget. */
export function largestSize(shape: Shape, budget: number = BUDGET, horizonLevel?: number): number {
  let size = MAX_SIZE;
  while (size > FIRST_SIZE && workAt(shape, size, horizonLevel ?? horizonLevelAt(shape, size)) > budget) size /= 2;
  return size;
}

function atSize(shape: Shape, series: Series, size: number, tuning: Partial<Recipe>): Located {
  const { search = findQuantile, damped, conditionalNote, note } = series;
  const notes = [note, shape.kind === "conditional" && conditionalNote].filter((each) => typeof each === "string");
  return approximate(shape, { invert: series.invert(size, shape), search, damped, notes, isSeries: true, ...tuning });
}

function costing(shape: Shape, termsPerUnit: number): Shape {
  return { ...shape, cost: shape.cost * termsPerUnit };
}

function shapeFor(loss: Loss, { name, termsPerUnit = 1 }: Series): Shape {
  return costing(shapeOf(loss, name), termsPerUnit);
}

function sizeAt(rung: number): number {
  return FIRST_SIZE * 2 ** rung;
}

function rungOf(size: number): number {
  return Math.ceil(Math.log2(size / FIRST_SIZE));
}

function aimAt(shape: Shape, { figure, cheapAim = figure }: Series, rung: number): number {
  return workAt(shape, sizeAt(rung), horizonLevelAt(shape, sizeAt(rung))) <= CHEAP_BUDGET ? cheapAim : figure;
}

function rungsUpTo(largest: number, shape: Shape, series: Series, tune?: (rung: number) => Partial<Recipe>): Rungs {
  let coarser: Located | undefined;
  return {
    rungs: 1 + rungOf(largest),
    at(rung) {
      const approximation = atSize(shape, series, sizeAt(rung), {
        horizonLevel: horizonLevelAt(shape, sizeAt(rung)),
        horizonTolerance: HORIZON_SHARE * series.figure,
        precision: ROOT_SHARE * aimAt(shape, series, rung),
        coarser,
        ...tune?.(rung),
      });
      // One series is cheap to search afresh, and then its reported settings give the same number again.
      if (shape.kind === "conditional") coarser = approximation;
      return approximation;
    },
  };
}

/** The rungs whose gaps are the evidence. A setting that biases the limit must bias theirs alike, so it keeps its route. */
function steadyRungs(given: Shape, series: Series): Rungs {
  const { steady, invert, biased, damped, termsPerUnit = 1 } = series;
  const isLevelByLevel = !biased && hasCeiling(given.loss);
  const shape = isLevelByLevel ? costing(conditionalShape(given.loss), termsPerUnit) : given;
  const sums = { ...series, invert: steady === "itself" ? invert : steady, search: findQuantile };
  const tuning = { isUnclamped: true, isLevelByLevel, isSeries: !isLevelByLevel, damped: damped || !biased };
  return {
    ...rungsUpTo(largestSize(shape, STEADY_BUDGET), shape, sums, (rung) => ({
      ...tuning,
      seam: biased ? 0 : SEAM_STEP * rung,
    })),
    cheapRungs: rungOf(largestSize(shape, FREE_BUDGET)),
    firstTrusted: rungOf(termsToSeeRevivals(given)),
  };
}

function byDoubling(shape: Shape, series: Series): Distribution {
  const { name, figure, maxSize = MAX_SIZE } = series;
  const steady = steadyRungs(shape, series);
  const rungs =
    series.steady === "itself"
      ? steady
      : { ...rungsUpTo(Math.min(maxSize, largestSize(shape)), shape, series), steady };
  const aim = (rung: number): number => aimAt(shape, series, rung);
  return (series.biased ? settled : refined)(shape.loss, { name, figure, aim, ...rungs });
}

/** A series of the `size` that the user set, or doubled until it is good enough. */
export function sizedMethod(series: Series & { readonly size?: number }): Method {
  const { name, size } = series;
  const solve: Method["solve"] = (loss) => {
    const shape = shapeFor(loss, series);
    if (size === undefined) return byDoubling(shape, series);
    const largest = largestSize(shape, SET_BUDGET, SET_HORIZON_LEVEL);
    if (size <= largest)
      return asSet(loss, name, () => atSize(shape, series, size, { horizonLevel: SET_HORIZON_LEVEL }));
    throw new InputError(
      `method: for this loss ${name} is limited to a resolution of ${largest.toLocaleString("en-US")} ` +
        `(2^${Math.log2(largest)}), as each term costs so much. Lower the setting, or omit it.`,
    );
  };
  return { name, solve };
}

/** Wavelets at the absolute `scale` that the user set, or at the finest that each size allows. */
export function latticeMethod(
  series: Series & { readonly scale?: number; interval(spectrum: Spectrum): Interval },
): Method {
  const { name, scale } = series;
  const solve: Method["solve"] = (loss) => {
    const shape = shapeFor(loss, series);
    if (scale === undefined) return byDoubling(shape, series);
    const size = largestSize(shape, SET_BUDGET, SET_HORIZON_LEVEL);
    if (shape.kind === "single") requireAffordableScale(name, scale, series.interval(shape.spectrum), size);
    const conditionalNote = `The scale is lowered for any conditional law that would need more than ${size} wavelets.`;
    return asSet(loss, name, () =>
      atSize(shape, { ...series, conditionalNote }, size, { horizonLevel: SET_HORIZON_LEVEL }),
    );
  };
  return { name, solve };
}
