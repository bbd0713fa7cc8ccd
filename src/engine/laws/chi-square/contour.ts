// In the halved variables of the series, the tails are (1/2πi) ∮ e^φ(z) dz/(1 − z), φ = y(z − 1) + m(1/z − 1) − a log z.
// On the circle z₀e^(iθ) through the saddle, φ − φ(z₀) = R(cos θ − 1) + ia(sin θ − θ) with R = √(a² + 4my): a bell of
// width 1/√R. The midpoint rule takes 13 to 25 nodes for it whatever R is, and its error from the pole at z = 1 is
// known exactly.
import type { ChiSquarePoint } from "./point";

/** The circle leaves out the branch cut, which weighs e^(−2R): nothing, from this R on. */
export const SMALLEST_CONTOUR_SIZE = 20;
const NEGLIGIBLE_EXPONENT = 38;

/** The tail on the far side of y from the mean; `gap` is a + m − y and `size` is R. */
export function contourPoint(a: number, m: number, y: number, gap: number, size: number): ChiSquarePoint {
  // z₀ = outer/y = m/inner.
  const inner = m * (y / (size / 2 + a / 2));
  const outer = inner + a;
  const inverse = Math.max(y / outer, Number.MIN_VALUE);
  const saddleLessOne = gap / (y + inner);
  const logSaddle = Math.abs(saddleLessOne) < 0.5 ? Math.log1p(saddleLessOne) : -Math.log(inverse);
  const exponent =
    Math.abs(logSaddle) < 1
      ? -outer * expm1LessLinear(-logSaddle) - inner * expm1LessLinear(logSaddle)
      : gap * ((a + y - m) / (m + y + size)) - a * logSaddle;
  // 1/z₀ − 1 without cancellation.
  const distance = inverse < 0.5 ? inverse - 1 : -saddleLessOne * inverse;

  const nodesPerTurn = 9 * Math.sqrt(size) + 14;
  const step = (2 * Math.PI) / nodesPerTurn;
  let tail = 0;
  let density = 0;
  let curve = 0;
  for (let angle = step / 2, k = 1; angle < Math.PI; angle = (k++ + 0.5) * step) {
    const halfSine = Math.sin(angle / 2);
    const versine = 2 * halfSine * halfSine;
    if (size * versine > NEGLIGIBLE_EXPONENT) break;
    const sine = 2 * halfSine * Math.sqrt(1 - versine / 2);
    const height = Math.exp(-size * versine);
    const phase = a * sineLessLinear(angle, sine);
    const re = height * Math.cos(phase);
    const im = height * Math.sin(phase);
    // z/(1 − z) = 1/(e^(−iθ)/z₀ − 1).
    const across = distance - inverse * versine;
    const along = inverse * sine;
    tail += (re * across - im * along) / (across * across + along * along);
    const turned = re * (1 - versine) - im * sine;
    density += turned;
    curve += turned * versine + (re * sine + im * (1 - versine)) * sine;
  }
  const weight = 2 / nodesPerTurn;
  // The pole counts only where φ rises more slowly than the rule's error falls; beyond, that error is negligible.
  const fromPole = nodesPerTurn * Math.abs(logSaddle);
  const pole = Math.abs(gap) < nodesPerTurn ? Math.exp(-fromPole - exponent) / (1 + Math.exp(-fromPole)) : 0;
  return {
    exponent,
    tail: (gap > 0 ? -weight : weight) * tail + pole,
    slope: weight * outer * density,
    bend: 1 - outer * (distance + curve / density),
  };
}

/** e^x − 1 − x, for |x| < 1. */
function expm1LessLinear(x: number): number {
  let sum = 0;
  for (let k = Math.abs(x) < 0.01 ? 8 : 19; k > 2; k--) sum = ((1 + sum) * x) / k;
  return ((1 + sum) * x * x) / 2;
}

/** sin x − x. */
function sineLessLinear(x: number, sine: number): number {
  if (x > 0.3) return sine - x;
  const s = x * x;
  return -x * s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * (1 / 362880 - s * (1 / 39916800 - s / 6227020800)))));
}
