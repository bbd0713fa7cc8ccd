import { MAX_NODES, type Path } from "./hyperbola";
import type { Saddle } from "./saddle";
import { tabledExp } from "./tabled";
import type { Terms } from "./terms";

/** The share of the first term below which a sum that is to be good to rounding may end. */
export const NEGLIGIBLE = 1e-13;
/** Terms that grow beyond this multiple of the first would cancel, and show that the contour leans the wrong way. */
export const GROWTH = 20;
/** The determinant is brought back to size after this many numbers of `Terms`, 16 terms. */
const RESCALE_EVERY = 32;

export const NODE_SIZE = 6;

/** The logarithm of the size of exp(R − sx), or of the power of g in its place, at a node against that at the first. */
export function logDecay(values: Float64Array, at: number, { crossing, x }: Saddle, fatness: number): number {
  const first = values[2] - crossing * x;
  const exponent = values[at + 2] - values[at] * x;
  if (fatness === 0) return exponent - first;
  const re = (1 - fatness * exponent) / (1 - fatness * first);
  const im = (fatness * (values[at + 3] - values[at + 1] * x)) / (1 - fatness * first);
  const square = re * re + im * im;
  // The stop-loss has g/s more than the tail, and may die later.
  const later = (square * crossing * crossing) / (values[at] * values[at] + values[at + 1] * values[at + 1]);
  return -0.5 * (Math.log(square) / fatness - (later > 1 ? Math.log(later) : 0));
}

/** What does not depend on x in the terms of (1/2πi) ∫ exp(K(s) − sx) ds/s, so that every nearby x can reuse it. */
export class Nodes {
  /** For each node s, R(s), and step·ds/(πi·s·√det), each as real and imaginary part. */
  values: Float64Array;
  /** Odd, so that every other node ends at the same place. */
  count = 0;
  step = NaN;

  constructor(room: number = MAX_NODES) {
    this.values = new Float64Array(room * NODE_SIZE);
  }

  /** Goes up the path until the terms at the saddle's x have died. False if they do not. */
  lay(terms: Terms, path: Path, saddle: Saddle): boolean {
    const { values: numbers, farEnd, end, fatness } = terms;
    const { crossing, x } = saddle;
    const hyperbola = path.hyperbola();
    const { points } = hyperbola;
    const width = hyperbola.widthAt(crossing, terms.highest, saddle.sharpness);
    // Far from the real axis the integrand behaves like e^(−sx), with x measured from the vertex.
    const side = x >= 0 ? path.side : -path.side;
    const step = (this.step = hyperbola.step);
    const { values } = this;
    let firstSize = 0;
    for (let k = 0, point = 0; point < points.length; k++, point += 4) {
      const sRe = crossing + side * width * points[point];
      const sIm = width * points[point + 1];
      let sumRe = 0;
      let sumIm = 0;
      let productRe = 1;
      let productIm = 0;
      let logScale = 0;
      let sign = 1;
      for (let j = 0; j < end;) {
        for (const stop = Math.min(j < farEnd ? farEnd : end, j + RESCALE_EVERY); j < stop; j += 2) {
          // The conjugate of 1 − ls. Each time that their product crosses the cut, its square root changes sign.
          const re = 1 - numbers[j] * sRe;
          const im = numbers[j] * sIm;
          const share = numbers[j + 1] / (re * re + im * im);
          sumRe += share * re;
          sumIm += share * im;
          const nextIm = productRe * im + productIm * re;
          productRe = productRe * re - productIm * im;
          if (productIm < 0 ? nextIm >= 0 && im < 0 : nextIm < 0 && im > 0) sign = -sign;
          productIm = nextIm;
        }
        if (j === farEnd) {
          const timesS = sumRe * sRe - sumIm * sIm;
          sumIm = sumRe * sIm + sumIm * sRe;
          sumRe = timesS;
        }
        const scale = Math.abs(productRe) + Math.abs(productIm);
        if (scale > 1e20 || scale < 1e-20) {
          logScale += Math.log(scale);
          productRe /= scale;
          productIm /= scale;
        }
      }
      // 1/√det = √(conjugate of det) / |det|, and that root is (larger, Im/2) / √larger or the same turned.
      const modulus = Math.sqrt(productRe * productRe + productIm * productIm);
      const larger = 0.5 * (modulus + Math.abs(productRe));
      const rootRe = productRe >= 0 ? larger : 0.5 * Math.abs(productIm);
      const rootIm = productRe >= 0 ? 0.5 * productIm : productIm < 0 ? -larger : larger;
      const weight = (k === 0 ? 0.5 : 1) * sign * width * step * (logScale === 0 ? 1 : Math.exp(-0.5 * logScale));
      const share = weight / (Math.PI * modulus * Math.sqrt(larger) * (sRe * sRe + sIm * sIm));
      const across = side * points[point + 2];
      const alongRe = share * (points[point + 3] * sRe - across * sIm);
      const alongIm = -share * (points[point + 3] * sIm + across * sRe);

      const at = k * NODE_SIZE;
      values[at] = sRe;
      values[at + 1] = sIm;
      values[at + 2] = sumRe * sRe - sumIm * sIm;
      values[at + 3] = sumRe * sIm + sumIm * sRe;
      values[at + 4] = alongRe * rootRe - alongIm * rootIm;
      values[at + 5] = alongRe * rootIm + alongIm * rootRe;
      if (k % 2 !== 0) continue;

      const size =
        tabledExp(logDecay(values, at, saddle, fatness)) * (Math.abs(values[at + 4]) + Math.abs(values[at + 5]));
      if (k === 0) firstSize = size;
      if (!(size < GROWTH * firstSize)) return false;
      if (size < NEGLIGIBLE * firstSize) {
        this.count = k + 1;
        return modulus < Infinity;
      }
    }
    return false;
  }
}
