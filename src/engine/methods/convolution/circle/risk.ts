import type { FittedPart } from "../../../losses/books/term";
import { normalQuantile } from "../../../math/normal";
import { exactReading, mixedReading } from "../reading";
import { AIM, type Risk, TAIL_WIDTHS } from "../risk";
import { mapped } from "../../../math/mapped";
import { type Circle, settleOnCircle, SHORTEST_CIRCLE } from "./circle";
import { type Doubt, doubtAt, gapAt, seriesReading } from "./series";
import { spectrumOf } from "./spectrum";
import { centreOf } from "./spread";

const SMALLEST_TAIL = 1e-6;
/** A fat tail's quantile lies about this many times as far out as a normal one's. */
const FATNESS = 1.3;

/** VaR and ES, and the circle that gave them. */
export interface CircleRisk extends Risk {
  readonly circle: Circle;
}

/**
 * VaR and ES from one transform of each term on a common circle, which suits a sum whose density is smooth near the
 * answer and whose tails are not too heavy. There is no result unless the error estimates meet the aim.
 */
export function circleRisk(parts: readonly FittedPart[], confidence: number, level: number): CircleRisk | undefined {
  const tail = 1 - confidence;
  const smallerTail = Math.min(confidence, tail);
  if (smallerTail < SMALLEST_TAIL || parts.every(({ terms }) => terms.length <= 1)) return undefined;
  const centre = parts[0].terms.reduce((sum, term) => sum + centreOf(term), parts[0].constant);
  const guess = FATNESS * normalQuantile(confidence);
  return settleOnCircle({ length: SHORTEST_CIRCLE, guess, tail: smallerTail }, (circle) => {
    const spectra = mapped(parts, ({ terms }) => (terms.length > 1 ? spectrumOf(terms, circle) : undefined));
    const [fines, coarses] = mapped(["fine", "coarse"] as const, (resolution) =>
      mapped(spectra, (spectrum, k) =>
        spectrum ? seriesReading(spectrum, circle, resolution) : exactReading(parts[k].terms[0]),
      ),
    );
    const [fine, coarse] = [mixedReading(parts, fines), mixedReading(parts, coarses)];
    const band = { low: centre + circle.low * circle.step, high: centre + circle.high * circle.step };
    const x = fine.quantile(tail, band);
    const { density, stopLoss } = fine.at(x);
    const es = x + stopLoss / tail;

    const doubt = { probability: 0, stopLoss: 0 };
    spectra.forEach((spectrum, k) => {
      const own = spectrum && doubtAt(x - parts[k].constant, spectrum, circle, fines[k]);
      doubt.probability += parts[k].weight * (own?.probability ?? 0);
      doubt.stopLoss += parts[k].weight * (own?.stopLoss ?? 0);
    });
    const gap = gapAt(x, fine, coarse);
    // What each may be, for VaR and ES to be within the aim. Near a bound, the tail's own width is the yardstick.
    const allowed = {
      probability: AIM * Math.min(density * Math.max(1, Math.abs(level + x)), TAIL_WIDTHS * smallerTail),
      stopLoss: AIM * tail * Math.max(1, Math.abs(level + es)),
    };
    const missOf = (error: Doubt): number =>
      density > 0 ? Math.max(error.probability / allowed.probability, error.stopLoss / allowed.stopLoss) : Infinity;
    const answer = {
      var: { value: x, error: (gap.probability + doubt.probability) / density },
      es: { value: es, error: (gap.stopLoss + doubt.stopLoss) / tail },
      slack: 0,
      circle,
    };
    const isInside = x > band.low && x < band.high;
    return isInside ? { answer, doubt: missOf(doubt), gap: missOf(gap) } : { answer, doubt: Infinity, gap: 0 };
  });
}
