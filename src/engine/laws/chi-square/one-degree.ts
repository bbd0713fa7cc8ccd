import { normalCdf, normalDensity, normalQuantile } from "../../math/normal";

const MAX_STEPS = 5;

/** The error after a step is about the fifth power of the one before. */
const CLOSE = 2e-3;

/**
 * A short cut for one degree of freedom and p ≤ ½, where X = (Z + √ncp)² and the tails are those of Medina Leva (39),
 * with its second term subtracted. It gives nothing near 0, where that difference cancels, or if its start is poor.
 */
export function oneDegreeQuantile(ncp: number, p: number, upper: boolean): number | undefined {
  const centre = Math.sqrt(ncp);
  let root = firstRoot(centre, p, upper);
  for (let count = 0; count < MAX_STEPS && root * (centre + 1) > 0.2; count++) {
    const near = root - centre;
    const far = root + centre;
    const beyondFar = normalCdf(-far);
    const shortBy = upper ? normalCdf(-near) + beyondFar - p : p + beyondFar - normalCdf(near);
    const atNear = normalDensity(near);
    const atFar = normalDensity(far);
    const inverse = 1 / (atNear + atFar);
    const newton = shortBy * inverse;
    const reach = Math.abs(newton) * (2 + Math.abs(near));
    if (!(reach < 1.5)) break;
    // The density's first three derivatives, each over the density, give the inverse function's Taylor series.
    const first = -(near * atNear + far * atFar) * inverse;
    const second = (near * near * atNear + far * far * atFar) * inverse - 1;
    const third = -(near * near * near * atNear + far * far * far * atFar) * inverse - 3 * first;
    const cubic = (3 * first * first - second) / 6;
    const quartic = (first * (10 * second - 15 * first * first) - third) / 24;
    root += newton * (1 + newton * (-first / 2 + newton * (cubic + newton * quartic)));
    if (reach < CLOSE) return root * root;
  }
  return undefined;
}

/** Far from 0 the far root hardly counts; near 0 the law is close to a stretched central one. */
function firstRoot(centre: number, p: number, upper: boolean): number {
  if (centre < 1) return -(1 + (centre * centre) / 2) * normalQuantile(upper ? p / 2 : (1 - p) / 2);
  const root = centre + (upper ? -1 : 1) * normalQuantile(p);
  return root * centre > 0.7 ? root : Math.asinh((p * centre) / (2 * normalDensity(centre))) / centre;
}
