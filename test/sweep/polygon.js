// Transform inversion along a polygon that is laid step by step in the direction of steepest descent, with a Gauss rule
// on each side. It shares neither path, rule nor code with the method under test.
import { RULE } from "./quadrature";

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const scale = (a, k, shift = 0) => [a[0] * k + shift, a[1] * k];
export const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const over = (a, b) => scale(times(a, [b[0], -b[1]]), 1 / (b[0] * b[0] + b[1] * b[1]));
export const log = (a) => [0.5 * Math.log(a[0] * a[0] + a[1] * a[1]), Math.atan2(a[1], a[0])];
export const exp = (a) => scale([Math.cos(a[1]), Math.sin(a[1])], Math.exp(a[0]));
export const sqrt = (a) => exp(scale(log(a), 0.5));

const HEADINGS = [0, -0.5, 0.5].map((angle) => [Math.sin(angle), Math.cos(angle)]);

function lowestPoint(height, low, high) {
  const at = (z) => low + 1 / (Math.exp(-z) + 1 / (high - low));
  let [from, to] = [Math.min(-40, Math.log(high - low) - 30), Math.min(70, Math.log(high - low) + 4)];
  for (let i = 0; i < 30; i++) {
    const [left, right] = [from + (to - from) / 3, to - (to - from) / 3];
    if (height(at(right)) < height(at(left))) from = left;
    else to = right;
  }
  return at(from);
}

/**
 * (1/2πi) ∫ e^exponent(s) ds / (s·(s − pole)) and the same over s alone, crossing the real axis above 0 and `pole` and
 * below `edge`. Returned as [over s, over both]; NaN if the path does not end.
 */
export function tailIntegrals(exponent, edge, pole, headings = HEADINGS) {
  const low = Math.max(0, pole);
  const crossing = lowestPoint((s) => exponent([s, 0])[0] - Math.log(s - low), low, edge);
  const top = exponent([crossing, 0])[0];
  if (top < -100) return [0, 0];
  const sums = [0, 0];
  /** Both integrals along one side, and the first one's size. */
  function side(from, step) {
    const parts = [0, 0, 0];
    for (const { at, weight } of RULE) {
      const point = plus(from, scale(step, at));
      const term = over(times(exp(scale(exponent(point), 1, -top)), scale(step, weight / Math.PI)), point);
      parts[0] += term[1];
      parts[1] += over(term, scale(point, 1, -pole))[1];
      parts[2] += Math.abs(term[1]);
    }
    return parts;
  }
  let [s, length, gross] = [[crossing, 0], Infinity, 0];
  for (let sides = 0; sides < 1500; sides++) {
    length = Math.min(2 * length, 1.5 * Math.hypot(Math.min(crossing - low, edge - crossing), s[1]));
    const ends = (sides === 0 ? headings.slice(0, 1) : headings).map((heading) => {
      const step = scale(heading, length);
      return { step, value: exponent(plus(s, step)) };
    });
    const { step, value } = ends.reduce((a, b) => (b.value[0] < a.value[0] ? b : a));
    const whole = side(s, step);
    const half = scale(step, 0.5);
    const [first, second] = [side(s, half), side(plus(s, half), half)];
    if (!(Math.abs(first[0] + second[0] - whole[0]) <= 1e-11 * (gross + first[2]))) {
      length /= 4;
      continue;
    }
    sums.forEach((_, i) => (sums[i] += first[i] + second[i]));
    gross += first[2] + second[2];
    s = plus(s, step);
    if (value[0] - top < -38) return sums.map((sum) => sum * Math.exp(top));
  }
  return [NaN, NaN];
}

export const VERTICAL = HEADINGS.slice(0, 1);
