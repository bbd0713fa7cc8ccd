/** One tail of the law at a point x. Tail and density share the factor e^exponent, so that neither underflows. */
export interface ChiSquarePoint {
  readonly exponent: number;
  readonly tail: number;
  /** x·f(x), the density of log X. */
  readonly slope: number;
  /** The derivative of log(x·f(x)) with respect to log x. */
  readonly bend: number;
}
