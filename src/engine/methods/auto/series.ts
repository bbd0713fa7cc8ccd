import type { Complex } from "../../math/complex";

/** What multiplies the transform: 1 over the product of s − p, for each pole p. */
export type Poles = readonly number[];

/** One integral's sums, for a unit step, and the parts of its error. */
export class Series {
  private sum = 0;
  size = 0;
  private lastRe = 0;
  private lastTerm = 0;
  private termBefore = 0;
  /** The last term and the rate at which those beyond it fall, where that is known. */
  private tail?: { readonly first: number; readonly rate: number };
  remainder = Infinity;
  change = Infinity;

  constructor(private readonly poles: Poles) {}

  add(s: Complex, weightRe: number, weightIm: number): void {
    let re = weightRe;
    let im = weightIm;
    for (let i = 0; i < this.poles.length; i++) {
      const gap = s.re - this.poles[i];
      const inverse = 1 / (gap * gap + s.im * s.im);
      const nextRe = (re * gap + im * s.im) * inverse;
      im = (im * gap - re * s.im) * inverse;
      re = nextRe;
    }
    this.sum += this.lastRe = re;
    this.termBefore = this.lastTerm;
    this.lastTerm = Math.sqrt(re * re + im * im) || Math.abs(re) + Math.abs(im);
    this.size += this.lastTerm;
  }

  /** The rest of the series, if its terms go on falling as the last two did. */
  rest(): number {
    const { lastTerm, termBefore } = this;
    return lastTerm === 0 ? 0 : lastTerm < termBefore ? lastTerm / (1 - lastTerm / termBefore) : Infinity;
  }

  /** Ends the series at its last term, leaving the rest as error. */
  cut(step: number): void {
    this.remainder = this.rest() * step;
  }

  /** Ends a series whose terms have become geometric, by summing the rest in closed form. */
  continueGeometrically(step: number): void {
    const fall = Math.log(this.termBefore / this.lastTerm);
    if (!(fall > 0 && fall < Infinity)) return this.cut(step);
    this.tail = { first: this.lastRe, rate: fall / step };
    this.remainder = (32 * Number.EPSILON * (this.lastTerm + Math.abs(this.lastRe) / fall)) / this.tail.rate;
  }

  value(step: number): number {
    return step * (this.sum + (this.tail ? this.tail.first / Math.expm1(this.tail.rate * step) : 0));
  }
}
