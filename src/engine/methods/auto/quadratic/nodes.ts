import { tabledExp } from "./tabled";
import type { Terms } from "./terms";

const MAX_NODES = 1200;
const NEGLIGIBLE = 1e-13;
/** Terms that grow beyond this multiple of the first would cancel, and show that the contour leans the wrong way. */
const GROWTH = 20;
/** The determinant is brought back to size after this many numbers of `Terms`, 16 terms. */
const RESCALE_EVERY = 32;

/** s(y) = crossing + width·(sin(lean)·(cosh y − 1) + i·cos(lean)·sinh y), at y = 0, step, 2·step and so on. */
export class Hyperbola {
  /** The real and imaginary parts of (s − crossing)/width and of its derivative, for each node. */
  readonly points = new Float64Array(4 * MAX_NODES);

  constructor(
    lean: number,
    readonly step: number,
  ) {
    const [across, up] = [Math.sin(lean), Math.cos(lean)];
    for (let k = 0; k < MAX_NODES; k++) {
      const [cosh, sinh] = [Math.cosh(k * step), Math.sinh(k * step)];
      this.points.set([across * (cosh - 1), up * sinh, across * sinh, up * cosh], 4 * k);
    }
  }
}

export const NODE_SIZE = 6;

/** What does not depend on x in the terms of (1/2πi) ∫ exp(K(s) − sx) ds/s, so that every nearby x can reuse it. */
export class Nodes {
  /** For each node s, the rational part of K, and step·ds/(πi·s·√det), each as real and imaginary part. */
  readonly values = new Float64Array(MAX_NODES * NODE_SIZE);
  /** Odd, so that every other node ends at the same place. */
  count = 0;

  /** Goes up the hyperbola, or its mirror image if `side` is −1, until the terms at x have died. False if they do not. */
  lay(terms: Terms, { points, step }: Hyperbola, side: number, crossing: number, width: number, x: number): boolean {
    const { values: numbers, farEnd, end } = terms;
    const { values } = this;
    let firstExponent = 0;
    let firstSize = 0;
    for (let k = 0; k < MAX_NODES; k++) {
      const sRe = crossing + side * width * points[4 * k];
      const sIm = width * points[4 * k + 1];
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
      const weight = (k === 0 ? 0.5 : 1) * sign * width * step;
      const share = weight / (Math.PI * modulus * Math.sqrt(larger) * (sRe * sRe + sIm * sIm));
      const across = side * points[4 * k + 2];
      const alongRe = share * (points[4 * k + 3] * sRe - across * sIm);
      const alongIm = -share * (points[4 * k + 3] * sIm + across * sRe);

      const at = k * NODE_SIZE;
      values[at] = sRe;
      values[at + 1] = sIm;
      values[at + 2] = sumRe * sRe - sumIm * sIm - 0.5 * logScale;
      values[at + 3] = sumRe * sIm + sumIm * sRe;
      values[at + 4] = alongRe * rootRe - alongIm * rootIm;
      values[at + 5] = alongRe * rootIm + alongIm * rootRe;
      if (k % 2 !== 0) continue;

      const exponent = values[at + 2] - sRe * x;
      if (k === 0) firstExponent = exponent;
      const size = tabledExp(exponent - firstExponent) * (Math.abs(values[at + 4]) + Math.abs(values[at + 5]));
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
