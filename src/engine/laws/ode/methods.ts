import { NoValueError } from "../../errors";
import { type SpecEntry, specEntry } from "../../spec";
import type { QuantileEquation } from "./equations";
import {
  eulerStep,
  integrateAdaptively,
  integrateEvenly,
  rungeKuttaStep,
  type Slope,
  type StepRule,
} from "./integrators";

/** The x with P(X ≤ x) = p, or with `upper` P(X > x) = p, for 0 < p < 1. */
export type OdeMethod = (equation: QuantileEquation, p: number, upper: boolean) => number;

/** Carries u along a stretch of probability, with a relative error of about `tolerance`. */
type Leg = (equation: QuantileEquation, slope: Slope, u: number, tolerance: number) => number;

const MAX_STEPS = 1_000_000;
const MAX_REFINED_STEPS = 2 ** 18;
const MAX_LEGS = 1000;

/** du/ds as s goes from 0 to 1 and the tail's probability from `from` to `to`. */
function slopeBetween(equation: QuantileEquation, from: number, to: number, upper: boolean): Slope {
  const sign = Math.sign(upper ? from - to : to - from);
  const logSpan = Math.log(Math.abs(to - from));
  return (u) => sign * Math.exp(logSpan - equation.logDensity(u));
}

/** Puts the question in terms of the smaller tail, whose probability keeps its digits, and checks the answer. */
function odeMethod(failure: string, solve: OdeMethod): OdeMethod {
  return (equation, p, upper) => {
    if (equation.lowest !== undefined && equation.probability(equation.lowest, upper) > p !== upper) {
      return equation.quantile(-Infinity);
    }
    const u = p > 0.5 ? solve(equation, 1 - p, !upper) : solve(equation, p, upper);
    const x = equation.quantile(u);
    if (Number.isFinite(u) && Number.isFinite(x)) return x;
    throw new NoValueError(`method: ${failure}`);
  };
}

/**
 * An error in probability, once made, stays: going out into a tail it would soon outweigh p itself. So the way is
 * cut into legs that change the probability by a factor of 5 at most, each from a new exact pair (u, F(u)).
 * Only the last leg's error reaches the result; the others may be as rough as `roughly`.
 */
function byLegs(leg: Leg, tolerance: number, roughly: number): OdeMethod {
  return (equation, p, upper) => {
    let u = equation.start;
    for (let count = 0; count < MAX_LEGS && Number.isFinite(u); count++) {
      const from = equation.probability(u, upper);
      if (from === p) return u;
      const to = from > 3 * p ? Math.max(from / 5, 2 * p) : p > 3 * from ? Math.min(5 * from, p / 2) : p;
      u = leg(equation, slopeBetween(equation, from, to, upper), u, to === p ? tolerance : roughly);
      if (to === p) return u;
    }
    return NaN;
  };
}

/** The smaller of the quantile's own size and the whole leg at its present slope, times `tolerance`, plus rounding. */
function allowedError(equation: QuantileEquation, slope: Slope, u: number, tolerance: number): number {
  const size = equation.size(u);
  return tolerance * Math.min(size, Math.abs(slope(u))) + 8 * Number.EPSILON * (size + Math.abs(u));
}

/** Doubles the number of equal steps until two results agree. */
function refinedLeg(rule: StepRule): Leg {
  return (equation, slope, u, tolerance) => {
    let coarse = integrateEvenly(rule, slope, u, 16);
    for (let steps = 32; steps <= MAX_REFINED_STEPS; steps *= 2) {
      const fine = integrateEvenly(rule, slope, u, steps);
      if (Math.abs(fine - coarse) <= allowedError(equation, slope, fine, tolerance / 2)) return fine;
      coarse = fine;
    }
    return NaN;
  };
}

const adaptiveLeg: Leg = (equation, slope, u, tolerance) =>
  integrateAdaptively(slope, u, (next) => allowedError(equation, slope, next, tolerance / 10));

function evenStepsEntry(name: string, help: string, rule: StepRule, figure: number): SpecEntry<OdeMethod> {
  return specEntry({
    name,
    help,
    parameters: [
      {
        name: "steps",
        help: `Equal steps in probability from the start to p. Omitted, they are refined until the error is ${figure.toExponential()}.`,
        kind: "integer",
        min: 1,
        max: MAX_STEPS,
      },
    ],
    create: ({ steps }: { steps?: number }) =>
      steps === undefined
        ? odeMethod(`${name} cannot reach its accuracy at this p. Use rk45.`, byLegs(refinedLeg(rule), figure, 0.02))
        : odeMethod(`${name} overshoots with ${steps} steps. Use more steps, or omit them.`, (equation, p, upper) => {
            const slope = slopeBetween(equation, equation.probability(equation.start, upper), p, upper);
            return integrateEvenly(rule, slope, equation.start, steps);
          }),
  });
}

export const ODE_METHODS: readonly SpecEntry<OdeMethod>[] = [
  evenStepsEntry("euler", "Euler's method on the quantile equation.", eulerStep, 1e-4),
  evenStepsEntry("rk4", "The classic Runge-Kutta method on the quantile equation.", rungeKuttaStep, 1e-9),
  specEntry({
    name: "rk45",
    help: "Dormand and Prince's adaptive method on the quantile equation.",
    parameters: [
      {
        name: "tolerance",
        help: "The relative error to aim for.",
        kind: "number",
        default: 1e-11,
        min: 1e-16,
        max: 0.1,
      },
    ],
    create: ({ tolerance }: { tolerance: number }) =>
      odeMethod(
        "rk45 cannot reach this p: the quantile is too large for a cell, or the law too narrow. Use less extreme inputs.",
        byLegs(adaptiveLeg, tolerance, 1e-4),
      ),
  }),
];
