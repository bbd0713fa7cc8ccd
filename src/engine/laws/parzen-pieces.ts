import { type Pieces, TERMS } from "./pieces";
import type { RankedShocks } from "./ranked-shocks";

/**
 * A sum of biweight kernels is exactly a quartic between one kernel's end and the next. One sweep finds them all: it
 * moves the quartic's origin to each edge, and adds the kernel that starts there or takes away the one that ends.
 */
export function parzenPieces({ values, weights }: RankedShocks, bandwidth: number): Pieces {
  const count = values.length;
  const edges = new Float64Array(2 * count);
  const coefficients = new Float64Array(TERMS * (2 * count - 1));
  const quartic = new Float64Array(TERMS);
  const inverse = 1 / bandwidth;
  let started = 0;
  let ended = 0;
  let summedAt = -Infinity;
  for (let piece = 0; piece < 2 * count - 1; piece++) {
    const starts = started < count && values[started] - bandwidth <= values[ended] + bandwidth;
    const kernel = starts ? started++ : ended++;
    const edge = (edges[piece] = values[kernel] + (starts ? -bandwidth : bandwidth));
    if (edge - summedAt > bandwidth || started === ended) {
      // Rounding grows with the fourth power of the distance moved, so the sum starts afresh every bandwidth.
      quartic.fill(0);
      for (let i = ended; i < started; i++) addKernel(quartic, weights[i], (edge - values[i]) * inverse);
      summedAt = edge;
    } else {
      moveOrigin(quartic, (edge - edges[piece - 1]) * inverse);
      addKernel(quartic, starts ? weights[kernel] : -weights[kernel], starts ? -1 : 1);
    }
    let unit = (15 / 16) * inverse;
    for (let k = 0; k < TERMS; k++, unit *= inverse) coefficients[TERMS * piece + k] = quartic[k] * unit;
  }
  edges[2 * count - 1] = values[count - 1] + bandwidth;
  return { edges, coefficients };
}

/** Adds weight·(1 − (u + t)²)², in powers of t. */
function addKernel(quartic: Float64Array, weight: number, u: number): void {
  const height = 1 - u * u;
  quartic[0] += weight * height * height;
  quartic[1] -= weight * 4 * u * height;
  quartic[2] += weight * (6 * u * u - 2);
  quartic[3] += weight * 4 * u;
  quartic[4] += weight;
}

/** Taylor's shift, by Horner's rule. */
function moveOrigin(quartic: Float64Array, distance: number): void {
  for (let done = 0; done < TERMS - 1; done++) {
    for (let k = TERMS - 2; k >= done; k--) quartic[k] += distance * quartic[k + 1];
  }
}
