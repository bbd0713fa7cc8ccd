/**
 * All that sets t factors apart from normal ones. For a loss of Σ (b X + ½ l X²), let
 * E(s) = Σ ½ b² s²/(1 − l s) − s x. With normal factors, L − x has the transform Π(1 − l s)^(−½)·exp(E). With t
 * factors and V = χ²/(ν − 2), V·(L − x) has the same sign as L − x, and its transform has g^(−ν/2) in the place of
 * exp(E), where g = 1 − 2E/(ν − 2). Each member is formula text, in which `df` is ν.
 */
export interface Kernel {
  /** 1/ν. */
  readonly heaviness: string;
  /** g, for a real E. The contour must cross the real axis where this is positive. */
  base(exponent: string): string;
  /** The kernel's log-modulus and argument, once it has been differentiated in x this many times. */
  log(real: string, imaginary: string, order: number): string;
  angle(real: string, imaginary: string, order: number): string;
  /** What one differentiation brings down, besides s. */
  readonly densityFactor: string;
}

export const NORMAL_KERNEL: Kernel = {
  heaviness: "0",
  base: () => "1",
  log: (real) => `(${real})`,
  angle: (_, imaginary) => `(${imaginary})`,
  densityFactor: "1",
};

const baseOf = (exponent: string): string => `(1-2*(${exponent})/(df-2))`;
const imaginaryBase = (imaginary: string): string => `(2*(${imaginary})/(2-df))`;
const power = (order: number): string => `(${-order}-df/2)`;

/** Above the real axis g/s lies below it, so g never crosses the negative axis, and ATAN2 gives the right branch. */
export const STUDENT_KERNEL: Kernel = {
  heaviness: "1/df",
  base: baseOf,
  log: (real, imaginary, order) => `${power(order)}*LN(${baseOf(real)}^2+${imaginaryBase(imaginary)}^2)/2`,
  angle: (real, imaginary, order) => `${power(order)}*ATAN2(${baseOf(real)},${imaginaryBase(imaginary)})`,
  densityFactor: "df/(df-2)",
};
