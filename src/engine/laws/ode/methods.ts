import { NoValueError } from "../../errors";
import { type SpecEntry, specEntry } from "../../spec";
import type { QuantileEquation } from "./equations";
import { eulerStep, integrateEvenly, rungeKuttaStep, type StepRule } from "./integrators";
import { adaptiveLeg, byLegs, refinedLeg, slopeBetween, type Solver } from "./legs";

/** The x with P(X ≤ x) = p, or with `upper` P(X > x) = p, for 0 < p < 1. */
export type OdeMethod = (equation: QuantileEquation, p: number, upper: boolean) => number;

export const MAX_STEPS = 1_000_000;

/** Puts the question in terms of the smaller tail, whose probability keeps its digits, and checks the answer. */
function odeMethod(failure: string, solve: Solver): OdeMethod {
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
            return integrateEvenly(rule, slope, equation.start, steps)(1);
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
