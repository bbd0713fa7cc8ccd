import { InputError } from "../../errors";
import { typicalLoss } from "../../losses/horizons/mixture";
import type { AnalyticVariable, FixedLoss } from "../../losses/loss";
import { IDENTITY_PAYOFF, levelAtLoss, type Payoff, slopeAtLevel } from "../../losses/payoff";
import { TanhSinh } from "../../math/quadrature/tanh-sinh";
import { certainCurve, fromCurves } from "../from-curves";
import type { Method } from "../method";
import { asSet } from "../refine";
import type { Curve } from "../transform/curve";
import { saddlepointDensity, saddlepointTail } from "./lugannani-rice";

/** The rules over the tail and the horizon are good to about six digits, far more than the formula itself. */
const HALVINGS = 2;
const NEGLIGIBLE = 1e-9;

const BREAKS_DOWN =
  "The saddlepoint formula is more than 10% off here, as it can be when a few rare jumps make the whole tail.";

/** The integral of the approximate tail, so that ES is the mean of the method's own quantiles. */
function stopLoss(variable: AnalyticVariable, payoff: Payoff, level: number): number {
  const [mean, variance] = variable.cumulants();
  const room = variable.support.high - level;
  if (!(room > 0)) return 0;
  const width = Math.sqrt(variance) + Math.max(0, mean - level) + 1 / variable.strip.high;
  const ratio = width / room;
  const rule = new TanhSinh(
    (u, complement) => {
      const shrink = 1 / (complement + ratio * u);
      const y = level + width * u * shrink;
      const tail = saddlepointTail(variable, y);
      return { values: [tail === 0 ? 0 : tail * slopeAtLevel(payoff, y) * width * shrink * shrink] };
    },
    [NEGLIGIBLE],
  );
  while (rule.level <= HALVINGS) rule.halve();
  return rule.values[0];
}

function curveOf(loss: FixedLoss): Curve {
  const { low, high } = loss.support;
  if (low === high) return certainCurve(low);
  if (loss.kind === "student") {
    // The excess variable of Glasserman, Heidelberger and Shahabuddin has a cumulant function, though the loss has none.
    const isInside = (x: number): boolean => x > low && x < high;
    return {
      upper: (x) => (isInside(x) ? saddlepointTail(loss.excess(x, 0), 0) : Number(x <= low)),
      density: (x) => (isInside(x) ? saddlepointDensity(loss.excess(x, 2), 0) : 0),
      stopLoss(x) {
        if (!isInside(x)) return Math.max(0, loss.moments().mean - x);
        return (loss.df / (loss.df - 2)) * stopLoss(loss.excess(x, -2), IDENTITY_PAYOFF, 0);
      },
    };
  }
  if (loss.kind !== "transform") {
    const cause = loss.kind === "fitted" ? "a fitted law is not given by one" : "this loss takes separate values only";
    throw new InputError(`method: saddlepoint needs the cumulant function of a smooth law, and ${cause}. Use auto.`);
  }
  const { variable, payoff } = loss;
  return {
    upper: (x) => saddlepointTail(variable, levelAtLoss(payoff, x)),
    density(x) {
      const level = levelAtLoss(payoff, x);
      return Number.isFinite(level) ? saddlepointDensity(variable, level) / slopeAtLevel(payoff, level) : 0;
    },
    stopLoss: (x) => (x <= low ? loss.moments().mean - x : stopLoss(variable, payoff, levelAtLoss(payoff, x))),
  };
}

export const SADDLEPOINT: Method = {
  name: "saddlepoint",
  ifFarOff: BREAKS_DOWN,
  solve(loss) {
    // A pair that makes no sense is refused now, and not at the first question.
    curveOf(typicalLoss(loss));
    return asSet(loss, "saddlepoint", () => fromCurves(loss, curveOf, HALVINGS));
  },
};
