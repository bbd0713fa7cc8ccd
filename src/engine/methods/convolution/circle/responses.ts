import type { FittedPart } from "../../../losses/books/term";
import { inverseFft } from "../../../math/fft";
import type { Measure } from "../../method";
import { sumOf } from "../sum";
import type { Circle } from "./circle";
import { circleRisk } from "./risk";
import { filterFor, seriesReading } from "./series";
import { added, type Spectrum, spectrumOf } from "./spectrum";
import { centreOf } from "./spread";

/** Entries of a table for each step of the circle: enough for linear interpolation to keep five digits. */
const OVERSAMPLING = 8;

/** How a measure responds to one term: its derivative by the term's value, per unit of probability at that value. */
export interface Response {
  at(value: number): number;
  /** The distance between values over which it is smooth. */
  readonly step: number;
}

/**
 * Raising a term where its value is v raises ES by P(rest > VaR − v) over the tail, and VaR by the rest's density there
 * over that of the loss. So one pass gives every derivative. There is none for a sum that the circle cannot settle.
 */
export function responsesOf(
  part: FittedPart,
  confidence: number,
): ((term: number, measure: Measure) => Response) | undefined {
  const { constant, unit, parts } = sumOf([part]);
  const risk = circleRisk(parts, confidence, constant / unit);
  if (!risk) return undefined;
  const { circle } = risk;
  const terms = part.terms.map((term) => ({ ...term, linear: term.linear / unit, curvature: term.curvature / unit }));
  const spectra = terms.map((term) => spectrumOf([term], circle));
  // The sums of the terms up to each, and from each on.
  const [before, after] = [[...spectra], [...spectra]];
  const last = spectra.length - 1;
  for (let j = 1; j <= last; j++) {
    before[j] = added(before[j - 1], spectra[j]);
    after[last - j] = added(spectra[last - j], after[last - j + 1]);
  }
  const { density } = seriesReading(before[last], circle, "fine").at(risk.var.value);

  return (j, measure) => {
    const rest = j === 0 ? after[1] : j === last ? before[j - 1] : added(before[j - 1], after[j + 1]);
    const top = centreOf(terms[j]) + circle.high * circle.step;
    const table = tabulated(rest, circle, risk.var.value - top, measure);
    const scale = 1 / (measure === "var" ? density : 1 - confidence);
    const end = (circle.high - circle.low) * OVERSAMPLING;
    return {
      step: circle.step * unit,
      at(value) {
        const position = ((top - value / unit) * OVERSAMPLING) / circle.step;
        if (position < 0) return measure === "es" ? scale : 0;
        if (position > end) return 0;
        const entry = Math.floor(position);
        return scale * (table[entry] + (position - entry) * (table[entry + 1] - table[entry]));
      },
    };
  };
}

/** What `seriesReading` gives for the density (`var`) or the upper tail (`es`), over one turn from `start` up. */
function tabulated(spectrum: Spectrum, { points, step }: Circle, start: number, measure: Measure): Float64Array {
  const { centre, waves, mass, mean, above } = spectrum;
  const filter = filterFor(points, "fine");
  const from = (start - centre) / step;
  const size = OVERSAMPLING * points;
  const series = new Float64Array(2 * size);
  for (let k = 1; k < filter.length; k++) {
    const angle = (2 * Math.PI * k * from) / points;
    const gain = size * filter[k] * (measure === "var" ? 2 : 1 / (Math.PI * k));
    series[2 * k] = gain * (waves[2 * k] * Math.cos(angle) - waves[2 * k + 1] * Math.sin(angle));
    series[2 * k + 1] = gain * (waves[2 * k] * Math.sin(angle) + waves[2 * k + 1] * Math.cos(angle));
  }
  const sums = inverseFft(series);
  const table = new Float64Array(size);
  for (let entry = 0; entry < size; entry++) {
    table[entry] =
      measure === "var"
        ? (mass + sums[2 * entry]) / (points * step)
        : above + mass / 2 + (mean - (from + entry / OVERSAMPLING) * mass) / points - sums[2 * entry + 1];
  }
  return table;
}
