import type { FittedPart } from "../../../losses/books/term";
import { normalQuantile } from "../../../math/normal";
import { reportProgress } from "../../../progress";
import { exactReading, mixedReading, type Reading } from "../reading";
import { AIM, PROBES, type Risk, TAIL_WIDTHS } from "../risk";
import { type Circle, circleFor } from "./circle";
import { doubtAt, seriesReading } from "./series";
import { spectrumOf } from "./spectrum";
import { centreOf } from "./spread";

/** In units of the bulk's width. */
const SHORTEST_CIRCLE = 48;
const FEWEST_POINTS = 256;
/** Beyond this the lattices with windows of their own are quicker. */
const MOST_POINTS = 4096;
/** The series' own rounding, and what the panels leave out, as a probability. */
const NOISE = 1e-12;
const SMALLEST_TAIL = 1e-6;
/** A fat tail's quantile lies about this many times as far out as a normal one's. */
const FATNESS = 1.3;
/** The share of the aim that the circle's size may use. Unlike the distance between two filters, it is a real error. */
const DOUBT_SHARE = 1 / 4;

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
  for (let [length, points] = [SHORTEST_CIRCLE, FEWEST_POINTS]; points <= MOST_POINTS;) {
    reportProgress(points / MOST_POINTS);
    const circle = circleFor(length, points, guess, smallerTail);
    const spectra = parts.map(({ terms }) => (terms.length > 1 ? spectrumOf(terms, circle) : undefined));
    const [fines, coarses] = (["fine", "coarse"] as const).map((resolution) =>
      spectra.map((spectrum, k) =>
        spectrum ? seriesReading(spectrum, circle, resolution) : exactReading(parts[k].terms[0]),
      ),
    );
    const [fine, coarse] = [mixedReading(parts, fines), mixedReading(parts, coarses)];
    const band = { low: centre + circle.low * circle.step, high: centre + circle.high * circle.step };
    const x = fine.quantile(tail, band);
    const { density, stopLoss } = fine.at(x);
    const es = x + stopLoss / tail;

    const doubt = { probability: NOISE, stopLoss: NOISE * length };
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
    const missOf = (error: typeof allowed): number =>
      density > 0 ? Math.max(error.probability / allowed.probability, error.stopLoss / allowed.stopLoss) : Infinity;
    const isInside = x > band.low && x < band.high;
    const [shortfall, roughness] = isInside ? [missOf(doubt) / DOUBT_SHARE, missOf(gap)] : [Infinity, 0];
    if (shortfall <= 1 && roughness <= 1) {
      const varError = (gap.probability + doubt.probability) / density;
      const esError = (gap.stopLoss + doubt.stopLoss) / tail;
      return { var: { value: x, error: varError }, es: { value: es, error: esError }, slack: 0, circle };
    }
    if (!(shortfall <= 1)) [length, points] = [2 * length, 2 * points];
    if (!(roughness <= 1)) points *= 2;
  }
  return undefined;
}

function gapAt(x: number, fine: Reading, coarse: Reading): { probability: number; stopLoss: number } {
  const gap = { probability: 0, stopLoss: 0 };
  for (const probe of PROBES) {
    const [one, other] = [fine.at(x + (probe * fine.step) / 2), coarse.at(x + (probe * fine.step) / 2)];
    gap.probability = Math.max(gap.probability, Math.abs(one.upper - other.upper));
    gap.stopLoss = Math.max(gap.stopLoss, Math.abs(one.stopLoss - other.stopLoss));
  }
  return gap;
}
