import { NoValueError } from "../../errors";
import { type Sample, TanhSinh } from "../../math/quadrature/tanh-sinh";
import type { ContinuousHorizon, DiscreteHorizon, RandomHorizon } from "./horizon";
import { halvesOf, pointIn, type Stretch, stretchesBetween } from "./stretches";

/** A panel that has not settled after this many halvings holds a feature that nobody announced, and is split. */
const DEEPEST_LEVEL = 5;
const MAX_EVALUATIONS = 8000;
const NEGLIGIBLE_SHARE_OF_TOLERANCE = 1e-2;

export interface Average {
  readonly values: Float64Array;
  readonly errors: Float64Array;
}

interface Panel {
  readonly stretch: Stretch;
  readonly rule: TanhSinh;
}

/**
 * E f(H) for several quantities at once, each to its relative tolerance if possible; the errors say what was reached.
 * A continuous horizon is integrated on its probability scale, so that no tail is cut off. `kinks` are times at which
 * f is not smooth.
 */
export function averageOverHorizon(
  horizon: RandomHorizon,
  f: (time: number) => Sample,
  tolerances: readonly number[],
  kinks: readonly number[] = [],
): Average {
  if (horizon.kind === "discrete") return sumOverTimes(horizon, f, tolerances.length);

  const negligible = tolerances.map((tolerance) => tolerance * NEGLIGIBLE_SHARE_OF_TOLERANCE);
  const open = (stretch: Stretch): Panel => openPanel(horizon, f, negligible, stretch);
  const panels = stretchesBetween(horizon, kinks).map(open);
  const total = (part: "values" | "sizes" | "changes" | "noise" | "leftOver", i: number): number =>
    panels.reduce((sum, { stretch, rule }) => sum + stretch.mass * rule[part][i], 0);

  for (let spent = 0; spent < MAX_EVALUATIONS;) {
    const unsettled = tolerances.findIndex((tolerance, i) => {
      const allowed = Math.max(tolerance * total("sizes", i), total("noise", i), total("leftOver", i));
      return total("changes", i) > allowed;
    });
    if (unsettled < 0) break;
    const change = ({ stretch, rule }: Panel): number => stretch.mass * rule.changes[unsettled];
    const worst = panels.reduce((a, b) => (change(b) > change(a) ? b : a));
    spent += worst.rule.evaluations;
    if (worst.rule.level < DEEPEST_LEVEL) worst.rule.halve();
    else panels.splice(panels.indexOf(worst), 1, ...halvesOf(worst.stretch).map(open));
  }
  const zeros = new Float64Array(tolerances.length);
  return {
    values: zeros.map((_, i) => total("values", i)),
    errors: zeros.map((_, i) => total("changes", i) + total("noise", i) + total("leftOver", i)),
  };
}

function openPanel(
  horizon: ContinuousHorizon,
  f: (time: number) => Sample,
  negligible: readonly number[],
  stretch: Stretch,
): Panel {
  const integrand = (u: number, complement: number): Sample | undefined => {
    const { time } = pointIn(horizon, stretch, u, complement);
    try {
      return time > 0 && time < Infinity ? f(time) : undefined;
    } catch (error) {
      // The far nodes are at absurd times. Whether their loss matters is for the rule's error to say.
      if (error instanceof NoValueError) return undefined;
      throw error;
    }
  };
  return { stretch, rule: new TanhSinh(integrand, negligible) };
}

function sumOverTimes({ times, probabilities }: DiscreteHorizon, f: (time: number) => Sample, count: number): Average {
  const average = { values: new Float64Array(count), errors: new Float64Array(count) };
  times.forEach((time, k) => {
    const sample = f(time);
    for (let i = 0; i < count; i++) {
      average.values[i] += probabilities[k] * sample.values[i];
      average.errors[i] += probabilities[k] * (sample.errors?.[i] ?? 0);
    }
  });
  return average;
}
