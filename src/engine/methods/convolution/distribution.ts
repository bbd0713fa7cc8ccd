import { NoValueError } from "../../errors";
import { Parzen } from "../../laws/parzen";
import type { FittedLoss } from "../../losses/loss";
import { spreadOf } from "../../losses/spread";
import { clamp } from "../../math/interval";
import { lazy } from "../../math/lazy";
import type { Distribution } from "../method";
import { circleRisk } from "./circle/risk";
import { MOST_POINTS } from "./grids";
import { riskOf } from "./quantile";
import type { Risk } from "./risk";
import { sumOf } from "./sum";
import { pointReader } from "./tails";

const FIGURE = 1e-4;
/** A density is one derivative rougher than a probability, and is refused only where it is plainly unsettled. */
const DENSITY_FIGURE = 1e-3;

/** Below 1e-9 the rounding of the transforms starts to show in a quantile. The margin lets 1 − 1e-9 itself pass. */
const SMALLEST_TAIL = 0.99e-9;

const AT_A_GAP =
  "VaR lies at the edge of a gap between past shocks, where a slightly higher confidence gives a much higher figure. " +
  "ES is not affected.";

const BEYOND_HISTORY =
  "This confidence lies beyond what the history can show, and parzen has no tail past its largest shocks, so the " +
  "risk is likely to be understated. Compare with asymmetric-t.";

/** `auto` for a fitted loss at a fixed horizon. One convolution gives both VaR and ES. */
export function convolutionDistribution(loss: FittedLoss): Distribution {
  const sum = lazy(() => sumOf(loss.parts));
  const reader = lazy(() => pointReader(loss));
  let last: { confidence: number; risk: Risk } | undefined;
  return {
    measure(measure, confidence) {
      if (Math.min(confidence, 1 - confidence) < SMALLEST_TAIL) {
        throw new NoValueError(
          `confidence: ${confidence} is too extreme for a fitted law, whose tails are resolved to 1e-9 at most.`,
        );
      }
      const notes = notesOn(loss, confidence);
      const { constant, unit, parts } = sum();
      if (last?.confidence !== confidence) {
        const level = constant / unit;
        last = { confidence, risk: circleRisk(parts, confidence, level) ?? riskOf(parts, confidence, level) };
      }
      const value = clamp(constant + unit * last.risk[measure].value, loss.support);
      const error = unit * last.risk[measure].error;
      const allowed = FIGURE * Math.max(Math.abs(value), unit);
      if (!(error <= allowed || error <= FIGURE * spreadOf(loss))) {
        throw unsettled(`${measure === "var" ? "VaR" : "ES"} at a confidence of ${confidence}`);
      }
      const slack = measure === "var" ? unit * last.risk.slack : 0;
      return { value, error: error + slack, notes: slack > allowed ? [...notes, AT_A_GAP] : notes };
    },
    probability(x, upper) {
      const point = reader()(x, ["probability"], MOST_POINTS);
      if (!(point.probabilityError <= FIGURE)) throw unsettled(`probability at a loss of ${x}`);
      return upper ? point.upper : point.lower;
    },
    density(x) {
      const { density, densityError } = reader()(x, ["density"], MOST_POINTS);
      if (densityError <= DENSITY_FIGURE * Math.max(density, 1 / sum().unit)) return density;
      throw unsettled(`density at a loss of ${x}, where it may be infinite,`);
    },
  };
}

function notesOn({ parts, remark }: FittedLoss, confidence: number): string[] {
  const cautions = new Set(remark ? [remark] : []);
  const needed = Math.round(1 / (1 - confidence));
  let isBeyond = false;
  for (const { terms } of parts) {
    for (const { marginal } of terms) {
      if (marginal.caution) cautions.add(marginal.caution);
      isBeyond ||= marginal instanceof Parzen && Math.round(marginal.periods) < needed;
    }
  }
  return isBeyond ? [...cautions, BEYOND_HISTORY] : [...cautions];
}

function unsettled(subject: string): NoValueError {
  return new NoValueError(
    `factors: under this fitted law the ${subject} does not settle on the finest grid. Use the mc method, or with ` +
      "parzen a wider bandwidth.",
  );
}
