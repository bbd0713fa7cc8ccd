import type { Terms } from "./terms";

const MAX_STEPS = 30;

/** The estimate of the tail is itself no better than a few per cent. */
const CLOSE = 0.03;

export interface TailSaddle {
  /** The saddle point s of K(s) − sx − log s. */
  readonly crossing: number;
  /** That function's second derivative there. */
  readonly sharpness: number;
  /** The x at which the tail is about the one asked for. */
  readonly x: number;
}

/**
 * Finds the saddle and a first x together, by Newton's method in log s on the saddle-point estimate of the tail,
 * exp(K − sx) / (s·√(2π(K″ + 1/s²))).
 */
export function findTailSaddle({ values, farEnd, end, highest }: Terms, tail: number): TailSaddle | undefined {
  const logTail = Math.log(tail);
  // Close to the saddle of a normal loss, at any tail.
  const normalSaddle = Math.sqrt(-1.7 * logTail);
  let low = 0;
  let high = 1 / highest;
  let s = normalSaddle / (1 + normalSaddle * highest);
  for (let count = 0; count < MAX_STEPS; count++) {
    let rational = 0;
    let x = -1 / s;
    let sharpness = x * x;
    let determinant = 1;
    let logDeterminant = 0;
    for (let j = 0; j < end; j += 2) {
      const l = values[j];
      const inverse = 1 / (1 - l * s);
      const near = j < farEnd ? 0 : values[j + 1] * inverse;
      const far = j < farEnd ? values[j + 1] * inverse : 0;
      rational += s * (near + far * s);
      x += inverse * (0.5 * l + near) + far * s * (1 + inverse);
      sharpness += inverse * inverse * (0.5 * l * l + 2 * (l * near + far));
      determinant *= inverse;
      if (determinant > 1e100 || determinant < 1e-100) {
        logDeterminant += Math.log(determinant);
        determinant = 1;
      }
    }
    const inLogs = s * s * sharpness;
    const miss = 0.5 * (logDeterminant + Math.log(determinant / (2 * Math.PI * inLogs))) + rational - s * x - logTail;
    if (Math.abs(miss) < CLOSE) return { crossing: s, sharpness, x };
    if (miss > 0) low = s;
    else high = s;
    const next = s * Math.exp(miss / Math.max(0.5, inLogs - 1));
    s = next > low && next < high ? next : (low + high) / 2;
  }
  return undefined;
}
