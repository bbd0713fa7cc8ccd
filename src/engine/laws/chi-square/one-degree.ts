import { normalCdf, normalDensity, normalQuantile } from "../../math/normal";

const MAX_STEPS = 5;

/** The error after a step is about the fourth power of the one before. */
const CLOSE = 1e-4;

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
    // The Taylor series of the inverse function, to the third order.
    const slope = -(near * atNear + far * atFar) * inverse;
    const bend = (near * near * atNear + far * far * atFar) * inverse - 1;
    root += newton * (1 + newton * (-slope / 2 + (newton * (3 * slope * slope - bend)) / 6));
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
