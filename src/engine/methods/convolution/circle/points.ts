import type { Term } from "../../../losses/books/term";
import type { TailPoint } from "../../tails";
import { type Circle, settleOnCircle, SHORTEST_CIRCLE } from "./circle";
import { type Doubt, doubtAt, gapAt, seriesReading } from "./series";
import { type Spectrum, spectrumOf } from "./spectrum";
import { centreOf } from "./spread";

/** The least tail that a circle is asked for. */
const SMALLEST_TAIL = 1e-7;
/** A circle is this many times as long as the point is far from the centre. */
const LEAST_ROOM = 6;

export type Quantity = "probability" | "density" | "stopLoss";

/**
 * A sum of terms point by point, each `wanted` quantity within `aim` of itself, or else nothing. The circles serve
 * whole bands of losses, and are chosen by the point alone, so an answer never depends on what was asked before it.
 */
export function circleReader(
  terms: readonly Term[],
  aim: number,
): (x: number, wanted: readonly Quantity[]) => TailPoint | undefined {
  const centre = terms.reduce((sum, term) => sum + centreOf(term), 0);
  const kept = new Map<string, Spectrum>();
  function spectrumOn(circle: Circle): Spectrum {
    const key = `${circle.points} ${circle.step}`;
    if (!kept.has(key)) kept.set(key, spectrumOf(terms, circle));
    return kept.get(key)!;
  }
  return (x, wanted) => {
    const doublings = Math.max(0, Math.ceil(Math.log2((LEAST_ROOM * Math.abs(x - centre)) / SHORTEST_CIRCLE)));
    const length = SHORTEST_CIRCLE * 2 ** doublings;
    return settleOnCircle({ length, guess: 0, tail: SMALLEST_TAIL }, (circle) => {
      const spectrum = spectrumOn(circle);
      const fine = seriesReading(spectrum, circle, "fine");
      const point = fine.at(x);
      const gap = gapAt(x, fine, seriesReading(spectrum, circle, "coarse"));
      const own = doubtAt(x, spectrum, circle, fine);
      // What the windows misplace lies in a tail, over a deviation or more.
      const doubt = { ...own, density: own.probability };
      const sizes = { ...point, probability: Math.min(point.lower, point.upper) };
      if (!(sizes.probability + gap.probability >= SMALLEST_TAIL)) return undefined;
      const missOf = (errors: Doubt & { density: number }): number =>
        Math.max(...wanted.map((quantity) => errors[quantity] / (aim * Math.max(0, sizes[quantity]))));
      const answer = {
        ...point,
        density: Math.max(0, point.density),
        probabilityError: gap.probability + doubt.probability,
        densityError: gap.density + doubt.density,
        stopLossError: gap.stopLoss + doubt.stopLoss,
      };
      return { answer, doubt: missOf(doubt), gap: missOf(gap) };
    });
  };
}
