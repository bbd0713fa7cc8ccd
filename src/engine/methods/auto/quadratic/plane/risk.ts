import type { Quadratic } from "../../../../losses/loss";
import { pathsFor } from "../hyperbola";
import { NEGLIGIBLE } from "../nodes";
import { type QuadraticRisk, riskAlong } from "../risk";
import { Saddle } from "../saddle";
import { Forms } from "./forms";
import { Ladder } from "./ladder";

/**
 * A form is summed from parts that may cancel. Their rounding moves the result by about ε·s times their gross
 * variance, which must stay below so many roundings of the standard deviation.
 */
const MOST_ROUNDINGS = 1e4;
/** Beyond these, a single call may refuse the book. */
const SIZES = { smallest: 1e-50, largest: 1e50 };
const FINEST = { stride: 1, logEnd: Math.log(NEGLIGIBLE) };

const saddle = new Saddle();

/** What one unit of a coordinate adds to a quadratic. */
export type Direction = Pick<Quadratic, "constant" | "linear">;

/** VaR and ES of the normal books origin + a·down + b·across; `undefined` for one whose error estimate does not hold. */
export function planeRisk(
  origin: Quadratic,
  down: Direction,
  across: Direction,
  tail: number,
): (a: number, b: number) => QuadraticRisk | undefined {
  const { curvature, linear } = origin;
  const forms = new Forms({ curvature, origin: linear, down: down.linear, across: across.linear, df: Infinity });
  const ladder = new Ladder(forms);
  const logTail = Math.log(tail);
  const paths = pathsFor(Infinity).length;
  return (a, b) => {
    const deviation = Math.sqrt(forms.variance(a, b));
    const constant = origin.constant + a * down.constant + b * across.constant;
    if (!(deviation > SIZES.smallest && deviation + Math.abs(constant) < SIZES.largest)) return undefined;
    const rung = ladder.climbToTail(a, b, logTail, saddle);
    const grossConstant = Math.abs(origin.constant) + Math.abs(a * down.constant) + Math.abs(b * across.constant);
    const gross = forms.grossVariance(a, b) * saddle.crossing + grossConstant - Math.abs(constant);
    if (!rung || !(gross < MOST_ROUNDINGS * deviation)) return undefined;
    const scale = { constant, unit: 1, vertex: 0, deviation, fatness: 0 };
    for (let path = 0; path < paths; path++) {
      const nodes = rung.lay(path, a, b, saddle, FINEST);
      const risk = nodes && riskAlong(nodes, scale, tail, saddle.x);
      if (risk) return risk;
    }
    return undefined;
  };
}
