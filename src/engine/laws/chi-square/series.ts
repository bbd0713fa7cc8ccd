// Medina Leva (52) in halved variables: X/2 is gamma with shape a + N, N Poisson with mean m. With y = x/2, both sums
// run over t(n) = e^(−m−y) mⁿ y^(a+n) / (n! Γ(a+n+1)), upward from 0 and in positive terms only, so nothing cancels.
import gammainc from "@stdlib/math-base-special-gammainc";
import type { ChiSquarePoint } from "./point";

/** The series serve a < 20 and m·y < 100, where they need fewer than 100 terms. */
const MAX_TERMS = 500;
const NEGLIGIBLE = 2e-17;

/** `logGamma` is log Γ(a + 1). The lower tail is for y below the mean. */
export function seriesPoint(a: number, m: number, y: number, logGamma: number, upper: boolean): ChiSquarePoint {
  const logFirst = a * Math.log(y) - logGamma - y;
  // Each part of the tail is a multiple of t(0): Q(a + n, y) times its Poisson weight, or for the lower tail, after
  // the two sums are exchanged, a gamma density times P(N ≤ n).
  let part = upper ? upperGammaRatio(a, y, logFirst) : 1;
  let tail = part;
  let term = 1;
  let slope = a;
  let curve = a * a;
  for (let n = 1; n < MAX_TERMS; n++) {
    const shape = a + n;
    const inverse = 1 / (n * shape);
    const next = term * (m * y * inverse);
    part = upper ? (part + term) * (m * shape * inverse) : part * (y * n * inverse) + next;
    term = next;
    tail += part;
    slope += term * shape;
    curve += term * shape * shape;
    if (part <= NEGLIGIBLE * tail && term * shape <= NEGLIGIBLE * slope) break;
  }
  const bend = curve / slope - y;
  if (logFirst - m < -600) return { exponent: logFirst - m, tail, slope, bend };
  // A quantile magnifies the tail's error by 1/a, so for a small shape e^(−m) is kept out of the rounded exponent.
  const first = a < 0.25 ? Math.exp(logFirst) * Math.exp(-m) : Math.exp(logFirst - m);
  return { exponent: 0, tail: first * tail, slope: first * slope, bend };
}

/** Q(a, y) over e^(−y) y^a / Γ(a + 1), whose logarithm is `logFirst`. */
function upperGammaRatio(a: number, y: number, logFirst: number): number {
  if (y < 2 || y < a) return gammainc(y, a, true, true) / Math.exp(logFirst);
  // Legendre's continued fraction, from a depth at which it has converged: the error falls like exp(−4√(depth·y)).
  let rest = 0;
  for (let k = Math.ceil(6 + a + 110 / y); k > 0; k--) rest = (k * (a - k)) / (y - a + 2 * k + 1 + rest);
  return a / (y - a + 1 + rest);
}
