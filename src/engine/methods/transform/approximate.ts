import { NoValueError } from "../../errors";
import type { Loss } from "../../losses/loss";
import { IDENTITY_PAYOFF, levelAtLoss, lossAtLevel, slopeAtLevel } from "../../losses/payoff";
import { bulkWidth } from "../../losses/spread";
import { clamp } from "../../math/interval";
import { normalQuantile } from "../../math/normal";
import { countBelow } from "../../math/solvers/search";
import type { Approximation } from "../refine";
import { conditionalCurve, inLossUnits, withinSupport, type Conditioning } from "./conditional";
import { shortfallAt, type Search, type SearchArea } from "./search";
import type { Shape } from "./shape";

/** Of a root, relative to the spread. */
const PRECISION = { single: 1e-14, conditional: 1e-10 };
/** The first stride, relative to the spread: from a normal guess, and from the VaR of a coarser approximation. */
const STRIDE = { cold: 0.5, warm: 1e-3 };

/** Of a probability that is 1 less a sum. */
const ROUNDING = Number.EPSILON;
/** A point at which the tail misses its target by this share is no root. */
const NO_ROOT = 1e-2;
const POSITIVE = { low: 0, high: Infinity };

/** A method at one resolution, and what it needs beyond its inversion. */
export interface Recipe extends Conditioning {
  readonly search: Search;
  /** A looser root, where each step of the search costs new inversions. */
  readonly precision?: number;
  /** The search starts from this one's VaR. */
  readonly coarser?: Located;
  readonly notes?: readonly string[];
  /** Whether it sums a series on an interval, which blurs the ends of the support and has only absolute accuracy. */
  readonly isSeries?: boolean;
  /** An error, relative to the result and the spread, that its inversions are allowed and no gap need show. */
  readonly slack?: number;
  /** Whether values may stray from their range, so that the gaps between resolutions show it. */
  readonly isUnclamped?: boolean;
}

export interface Located extends Approximation {
  /** The level of VaR. */
  locate(confidence: number): number;
}

/** At an atom a series gives the middle of the jump. Half way to the next, it gives the whole. */
function clearOfAtoms(loss: Loss, x: number): number {
  if (loss.kind !== "atomic") return x;
  const { values } = loss;
  const next = countBelow(values.length, (i) => values[i] <= x);
  return next === 0 || next === values.length ? x : (values[next - 1] + values[next]) / 2;
}

function areaOf(shape: Shape, recipe: Recipe): Omit<SearchArea, "stride"> {
  const precision = (shape.kind === "conditional" && recipe.precision) || PRECISION[shape.kind];
  if (shape.kind === "single") {
    const { spectrum, payoff } = shape;
    const curve = withinSupport(spectrum, payoff.growth, recipe.invert);
    return { curve, payoff, support: spectrum.support, start: spectrum.mean, unit: spectrum.deviation, precision };
  }
  const { loss, typical } = shape;
  const { mean } = typical.moments();
  const start = Number.isFinite(mean) ? mean : 0;
  const curve = conditionalCurve(loss, recipe);
  const unit = bulkWidth(typical) || Math.abs(start) || 1;
  return { curve, payoff: IDENTITY_PAYOFF, support: loss.support, start, unit, precision };
}

/**
 * A search stops at the end of the support while a series spills too much mass beyond it, and so at the same place on
 * every rung. The spilled mass over the density there is the width of the blur, within which the true root lies.
 */
function blurAtEnd({ curve, support, precision, unit }: Omit<SearchArea, "stride">, level: number): number | undefined {
  const margin = 4 * (precision * unit + Number.EPSILON * Math.abs(level));
  const isHigh = level >= support.high - margin;
  if (!isHigh && level > support.low + margin) return undefined;
  const inside = isHigh ? support.high - 2 * margin : support.low + 2 * margin;
  const blur = Math.abs((isHigh ? curve.upper(inside) : 1 - curve.upper(inside)) / curve.density(inside));
  return Number.isFinite(blur) ? blur : 0;
}

/** VaR, ES, probabilities and density from a method's curves. */
export function approximate(shape: Shape, recipe: Recipe): Located {
  const { loss } = shape;
  const { search, coarser, notes } = recipe;
  const area = areaOf(shape, recipe);
  const { curve, payoff, unit } = area;
  const atQuantile = { ...curve, stopLoss: curve.stopLossAtQuantile ?? curve.stopLoss };
  const inUnits = inLossUnits(curve, payoff);
  const bounded = recipe.isUnclamped ? (value: number): number => value : clamp;
  const levels = new Map<number, number>();

  const coarserLevel = (confidence: number): number | undefined => {
    try {
      return coarser?.locate(confidence);
    } catch (error) {
      if (error instanceof NoValueError) return undefined;
      throw error;
    }
  };
  const find = (confidence: number): number => {
    if (curve.quantile) return clamp(curve.quantile(confidence), area.support);
    const warm = coarserLevel(confidence);
    if (warm !== undefined) return search({ ...area, start: warm, stride: STRIDE.warm * unit }, confidence);
    return search(
      { ...area, start: area.start + normalQuantile(confidence) * unit, stride: STRIDE.cold * unit },
      confidence,
    );
  };
  const locate = (confidence: number): number => {
    const level = levels.get(confidence) ?? find(confidence);
    levels.set(confidence, level);
    return level;
  };

  // A series that has lost mass reaches the confidence only by the jump at the end of its interval, on every rung.
  const missAt = (level: number, confidence: number): number => {
    if (shape.kind !== "single" || !recipe.isUnclamped) return 0;
    return Math.abs(curve.upper(level) - (1 - confidence)) > NO_ROOT * Math.min(confidence, 1 - confidence)
      ? Infinity
      : 0;
  };

  return {
    locate,
    measure(measure, confidence) {
      const level = locate(confidence);
      const valueAtRisk = lossAtLevel(payoff, level);
      const shortfall = measure === "var" ? valueAtRisk : shortfallAt(atQuantile, payoff, level, confidence);
      const value = Math.max(valueAtRisk, shortfall);
      const tail = measure === "var" ? Math.min(confidence, 1 - confidence) : 1 - confidence;
      const blur = recipe.isSeries
        ? (ROUNDING * unit) / tail + (blurAtEnd(area, level) ?? missAt(level, confidence))
        : 0;
      const slack = (recipe.slack ?? 0) * (Math.abs(value) + slopeAtLevel(payoff, level) * unit);
      const doubt = slopeAtLevel(payoff, level) * (blur + area.precision * unit) + (value - shortfall) + slack;
      return { value: bounded(value, loss.support), doubt, settings: curve.settings, notes };
    },
    probability(x, upper) {
      const above = bounded(curve.upper(levelAtLoss(payoff, clearOfAtoms(loss, x))), { low: 0, high: 1 });
      return upper ? above : 1 - above;
    },
    density: (x) => bounded(inUnits.density(x), POSITIVE),
    stopLoss: (x) => (x <= loss.support.low ? loss.moments().mean - x : bounded(inUnits.stopLoss(x), POSITIVE)),
  };
}
