import type { AnalyticVariable } from "../../losses/loss";
import { complex } from "../../math/complex";
import { clamp } from "../../math/interval";
import { normalCdf, normalDensity } from "../../math/normal";

/** The step of the differences of K, as a share of the distance over which K changes its character. */
const DIFFERENCE_STEP = 3e-3;
/** Within this many reciprocal deviations of s = 0 the formula is 0/0, and its correction is interpolated. */
const BLIND_SPOT = 0.02;
const MAX_STEPS = 200;
/** A tail is 0 in doubles once the exponent is below this. */
const VANISHED = -750;

/** K(s) − s·level, and its first two derivatives. */
interface Expansion {
  readonly s: number;
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

function expand(variable: AnalyticVariable, level: number, s: number): Expansion {
  const { low, high } = variable.strip;
  const reach = Math.min(s - low, high - s, variable.cumulants()[1] ** -0.5 + Math.abs(s) / 8);
  const step = DIFFERENCE_STEP * reach;
  const [farLeft, left, value, right, farRight] = [-2, -1, 0, 1, 2].map(
    (steps) => variable.exponent(complex(s + steps * step), level).re,
  );
  return {
    s,
    value,
    slope: (8 * (right - left) - (farRight - farLeft)) / (12 * step),
    curvature: (16 * (right + left) - (farRight + farLeft) - 30 * value) / (12 * step * step),
  };
}

/** The s at which K′(s) = level, by Newton's method inside a bracket. A step far into the tail can overflow K. */
function saddleOf(variable: AnalyticVariable, level: number): Expansion {
  let { low, high } = variable.strip;
  let here = expand(variable, level, 0);
  const longestFirstStep = 4 * here.curvature ** -0.5;
  let lastStep = Infinity;
  for (let count = 0; count < MAX_STEPS && here.value > VANISHED; count++) {
    const { s, slope, curvature } = here;
    if (slope * slope <= 1e-18 * curvature) break;
    if (slope < 0) low = s;
    else high = s;
    const longest = longestFirstStep + 4 * Math.abs(s);
    const newton = s + clamp(-slope / curvature, { low: -longest, high: longest });
    const isUseful =
      newton > low && newton < high && (high - low === Infinity || Math.abs(newton - s) < 0.7 * lastStep);
    const next = isUseful ? newton : clamp((low + high) / 2, { low: s - longest, high: s + longest });
    if (Math.abs(next - s) <= 1e-10 * Math.abs(s)) break;
    lastStep = Math.abs(next - s);
    const trial = expand(variable, level, next);
    if (Number.isFinite(trial.slope + trial.curvature) && trial.curvature > 0) here = trial;
    else if (next > s) high = next;
    else low = next;
  }
  return here;
}

/** The signed root of twice the exponent's depth, for the level at which s is the saddle. */
function signedRoot({ s, value, slope }: Expansion): number {
  return Math.sign(s) * Math.sqrt(Math.max(0, 2 * (s * slope - value)));
}

function correction(expansion: Expansion): number {
  return 1 / (expansion.s * Math.sqrt(expansion.curvature)) - 1 / signedRoot(expansion);
}

/** P(Y > level) ≈ 1 − Φ(w) + φ(w)(1/u − 1/w): Lugannani and Rice (1980). */
export function saddlepointTail(variable: AnalyticVariable, level: number): number {
  const { strip, support } = variable;
  if (level >= support.high) return 0;
  if (level <= support.low) return 1;
  const saddle = saddleOf(variable, level);
  if (saddle.value <= VANISHED) return saddle.s > 0 ? 0 : 1;
  const edge = BLIND_SPOT * Math.min(variable.cumulants()[1] ** -0.5, -strip.low, strip.high);
  let term = correction(saddle);
  if (Math.abs(saddle.s) < edge) {
    const [left, right] = [-edge, edge].map((s) => correction(expand(variable, level, s)));
    term = (left + right + ((right - left) * saddle.s) / edge) / 2;
  }
  const w = Math.sign(saddle.s) * Math.sqrt(Math.max(0, -2 * saddle.value));
  return clamp(normalCdf(-w) + normalDensity(w) * term, { low: 0, high: 1 });
}

/** exp(K(s) − s·level)/√(2πK″(s)) at the saddle: Daniels (1954). */
export function saddlepointDensity(variable: AnalyticVariable, level: number): number {
  if (level >= variable.support.high || level <= variable.support.low) return 0;
  const { value, curvature } = saddleOf(variable, level);
  return Math.exp(value) / Math.sqrt(2 * Math.PI * curvature);
}
