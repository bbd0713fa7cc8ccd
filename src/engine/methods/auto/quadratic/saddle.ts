import type { Terms } from "./terms";

const MAX_STEPS = 60;

/** The estimate of the tail is itself no better than a few per cent. */
const CLOSE = 0.03;

/**
 * The integrand of P(L > x) on the real axis. Under normal factors it is exp(D + R − sx)/s. Under t factors
 * exp(R − sx) gives way to g^(−df/2), with g = 1 + (2/df)(sx − R): Colldeforns-Papiol and Ortiz-Gracia (73).
 */
export class Saddle {
  /** The point s, and there D and R with their first two derivatives. */
  crossing = NaN;
  logPart = NaN;
  logSlope = NaN;
  logBend = NaN;
  rational = NaN;
  rationalSlope = NaN;
  rationalBend = NaN;

  x = NaN;
  /** The value of g, which is 1 for normal factors. */
  base = NaN;
  /** The logarithm of the integrand without its 1/s, which is Chernoff's bound on the tail. */
  logBound = NaN;
  /** The first two derivatives of the whole integrand's logarithm. */
  slope = NaN;
  sharpness = NaN;

  /**
   * Finds the saddle and a first x together, by Newton's method in log s on the saddle-point estimate of the tail.
   * False if it does not.
   */
  findForTail(terms: Terms, tail: number): boolean {
    const { highest, fatness } = terms;
    const logTail = Math.log(tail);
    // Close to the saddle of a normal loss, at any tail.
    const normalSaddle = Math.sqrt(-1.7 * logTail);
    let low = 0;
    let high = 1 / highest;
    let s = normalSaddle / (1 + normalSaddle * highest);
    for (let count = 0; count < MAX_STEPS; count++) {
      this.moveTo(terms, s);
      const room = this.makeSaddle(fatness);
      const miss = room > 0 ? this.logEstimate() - logTail : -Infinity;
      if (Math.abs(miss) < CLOSE) return true;
      if (miss > 0) low = s;
      else high = s;
      const next = s * Math.exp(miss / Math.max(0.5, (s * s * this.sharpness) / room - 1));
      s = next > low && next < high ? next : (low + high) / 2;
    }
    return false;
  }

  /** Takes the x for which the present s is the saddle. There is one only if the result, 1 for normal factors, is positive. */
  makeSaddle(fatness: number): number {
    const { crossing: s, rational, rationalSlope } = this;
    const pull = 1 / s - this.logSlope;
    const room = 1 + fatness * s * pull;
    this.lookAt(rationalSlope - (pull * (1 + fatness * (s * rationalSlope - rational))) / room, fatness);
    return room;
  }

  /** The logarithm of the saddle-point estimate of the tail. */
  logEstimate(): number {
    return this.logBound - 0.5 * Math.log(2 * Math.PI * this.crossing * this.crossing * this.sharpness);
  }

  /** Takes this x, for which the present s need not be the saddle. It is beyond the strip unless `base` is positive. */
  lookAt(x: number, fatness: number): void {
    const s = this.crossing;
    const exponent = this.rational - s * x;
    const base = 1 - fatness * exponent;
    const lead = (this.rationalSlope - x) / base;
    this.x = x;
    this.base = base;
    this.logBound = this.logPart + (fatness === 0 ? exponent : -Math.log1p(-fatness * exponent) / fatness);
    this.slope = this.logSlope + lead - 1 / s;
    this.sharpness = this.logBend + this.rationalBend / base + fatness * lead * lead + 1 / (s * s);
  }

  private moveTo({ values, farEnd, end }: Terms, s: number): void {
    // prettier-ignore
    let logSlope = 0, logBend = 0, rational = 0, rationalSlope = 0, rationalBend = 0;
    let determinant = 1;
    let logDeterminant = 0;
    for (let j = 0; j < end; j += 2) {
      const l = values[j];
      const inverse = 1 / (1 - l * s);
      const near = j < farEnd ? 0 : values[j + 1] * inverse;
      const far = j < farEnd ? values[j + 1] * inverse : 0;
      logSlope += l * inverse;
      logBend += l * inverse * l * inverse;
      rational += near + far * s;
      rationalSlope += inverse * near + far * s * (1 + inverse);
      rationalBend += inverse * inverse * (l * near + far);
      determinant *= inverse;
      if (determinant > 1e100 || determinant < 1e-100) {
        logDeterminant += Math.log(determinant);
        determinant = 1;
      }
    }
    this.crossing = s;
    this.logPart = 0.5 * (logDeterminant + Math.log(determinant));
    this.logSlope = 0.5 * logSlope;
    this.logBend = 0.5 * logBend;
    this.rational = s * rational;
    this.rationalSlope = rationalSlope;
    this.rationalBend = 2 * rationalBend;
  }
}
