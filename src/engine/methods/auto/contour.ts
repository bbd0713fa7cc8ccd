import type { AnalyticVariable } from "../../losses/loss";
import { complex } from "../../math/complex";
import type { Interval } from "../../math/interval";
import { findSaddle, type Saddle, VANISHING_EXPONENT } from "./saddle";
import { type Integrals, type Inversion, Trapezoid } from "./trapezoid";

/** Half of the 45° within which a Gaussian factor decays, so that the trapezoid rule has room on both sides. */
export const LEAN = 0.39;

/**
 * Inverts a transform along a hyperbola that crosses the real axis in `lane` and leans towards the side on which the
 * integrand decays (the sinh-acceleration of Boyarchenko and Levendorskii). Along it the trapezoid rule converges
 * geometrically, even where the transform itself hardly decays. The errors say what was reached.
 */
export function invert(integrals: Integrals, lane: Interval): Inversion {
  const { variable, level, kernels } = integrals;
  const saddle = findSaddle(variable, level, lane);
  const blank = (logSize: number, error: number): Inversion => {
    return { logSize, values: kernels.map(() => 0), errors: kernels.map(() => error), nodes: [], step: 0 };
  };
  if (saddle.exponent < VANISHING_EXPONENT) return blank(-Infinity, 0);

  let best = blank(0, Infinity);
  for (const lean of leansToTry(variable, level, saddle)) {
    const trapezoid = new Trapezoid(integrals, saddle, lean);
    if (!trapezoid.march()) continue;
    const isSettled = trapezoid.refine();
    const inversion = trapezoid.result();
    if (isSettled) return inversion;
    if (inversion.errors[0] < best.errors[0]) best = inversion;
  }
  return best;
}

function leansToTry(variable: AnalyticVariable, level: number, { crossing, width }: Saddle): number[] {
  if (variable.straightUpTo === Infinity) return [0];
  const probe = (side: number): number => variable.exponent(complex(crossing + side * 4 * width, 12 * width), level).re;
  const isRight = variable.cusp === undefined ? !(probe(-1) < probe(1)) : level >= variable.cusp;
  const first = isRight ? LEAN : -LEAN;
  return [first, -first, first / 4, -first / 4, 0];
}
