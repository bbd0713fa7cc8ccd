import { complex, type Complex } from "../../math/complex";
import type { Interval } from "../../math/interval";
import type { Cumulants } from "../loss";

/** Points on the upper half of a circle at half the safe radius: aliasing is below 2^−48. */
const POINTS = 24;
const MAX_HALVINGS = 200;

/**
 * The first four cumulants by Cauchy's formula, for a model that has no handy closed form. While E cosh(rY) stays
 * below about 1.1 for the centred Y, its transform has no zero within the radius r, so K is analytic there.
 */
export function circleCumulants(
  exponent: (s: Complex, level: number) => Complex,
  strip: Interval,
  roughDeviation: number,
): Cumulants {
  let radius = Math.min(0.4 / roughDeviation, -0.9 * strip.low, 0.9 * strip.high);
  const along = (s: number): number => exponent(complex(s), 0).re;
  for (let i = 0; i < MAX_HALVINGS && !(along(radius) + along(-radius) <= 0.2); i++) radius /= 2;
  const roughMean = (along(radius) - along(-radius)) / (2 * radius);
  radius /= 2;

  const coefficients = [0, 0, 0, 0];
  for (let k = 0; k < POINTS; k++) {
    const angle = (Math.PI * (k + 0.5)) / POINTS;
    const value = exponent(complex(radius * Math.cos(angle), radius * Math.sin(angle)), roughMean);
    const phase = value.im - 2 * Math.PI * Math.round(value.im / (2 * Math.PI));
    for (let n = 1; n <= 4; n++) {
      coefficients[n - 1] += (value.re * Math.cos(n * angle) + phase * Math.sin(n * angle)) / POINTS;
    }
  }
  const [first, second, third, fourth] = coefficients.map((coefficient, i) => coefficient / radius ** (i + 1));
  return [roughMean + first, 2 * second, 6 * third, 24 * fourth];
}
