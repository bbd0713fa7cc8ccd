import type { Loss, Quadratic } from "../losses/loss";

/**
 * The non-centrality above which a χ² density of one degree of freedom has a second mode: Ortiz-Gracia and
 * Oosterlee's ζ. It is m² where m·tanh(mr) − r − 1/r, the slope of the log-density in r = √x, has a double root.
 */
const BIMODAL_ABOVE = 4.216561774898294;
/** Beyond this distance from the vertex, a t factor's own peak stands clear whatever its degrees of freedom. */
const CLEAR_DISTANCE = 20;
const SCAN_POINTS = 4000;

function quadraticOf(loss: Loss): Quadratic | undefined {
  if (loss.kind === "mixed") return quadraticOf(loss.at(1));
  return loss.kind === "atomic" ? undefined : loss.quadratic;
}

/** Whether the density of (T + m)², which is (f(r − m) + f(r + m))/2r at r², rises anywhere. */
function risesForStudent(m: number, df: number): boolean {
  if (m > CLEAR_DISTANCE) return true;
  const f = (t: number): number => Math.exp((-(df + 1) / 2) * Math.log1p((t * t) / df));
  const density = (r: number): number => (f(r - m) + f(r + m)) / r;
  const step = m / SCAN_POINTS;
  for (let k = 1; k < SCAN_POINTS; k++) if (density((k + 1) * step) > density(k * step)) return true;
  return false;
}

/** The modes of a one-factor book's density (Ortiz-Gracia and Oosterlee, Corollary 1), counting the one at its bound. */
export function shapeOf(loss: Loss): "unimodal" | "bimodal" | undefined {
  if ((loss.kind !== "transform" && loss.kind !== "student") || !loss.quadratic) return undefined;
  const { linear, curvature } = loss.quadratic;
  if (curvature.every((value) => value === 0)) return "unimodal";
  const [j, ...others] = [...curvature.keys()].filter((k) => linear[k] !== 0 || curvature[k] !== 0);
  if (others.length > 0) return undefined;
  const m = Math.abs(linear[j] / curvature[j]);
  return (loss.kind === "student" ? risesForStudent(m, loss.df) : m * m > BIMODAL_ABOVE) ? "bimodal" : "unimodal";
}

/** How a book's value bends in the directions that the factors can move. Convex is long gamma. */
export function convexityOf(loss: Loss): "convex" | "concave" | "neither" | "linear" | undefined {
  const curvature = loss.kind === "atomic" ? loss.curvature?.() : quadraticOf(loss)?.curvature;
  if (!curvature) return undefined;
  const [long, short] = [curvature.some((value) => value < 0), curvature.some((value) => value > 0)];
  if (long) return short ? "neither" : "convex";
  return short ? "concave" : "linear";
}
