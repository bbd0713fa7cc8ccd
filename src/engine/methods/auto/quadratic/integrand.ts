import { MAX_NODES } from "./hyperbola";
import { NODE_SIZE, type Nodes } from "./nodes";
import { tabledExp, tabledTurn } from "./tabled";

export const INTEGRAND_SIZE = 4;

/** For each node that was taken: u = s/g and the term of the tail, each as real and imaginary part. */
export const integrand = new Float64Array(MAX_NODES * INTEGRAND_SIZE);

/** Fills `integrand` from every `stride`th node, and gives the place where that ends. */
export function normalIntegrand({ values, count }: Nodes, x: number, stride: number): number {
  let to = 0;
  for (let at = 0, end = count * NODE_SIZE; at < end; at += stride * NODE_SIZE, to += INTEGRAND_SIZE) {
    const sRe = values[at];
    const sIm = values[at + 1];
    const size = tabledExp(values[at + 2] - sRe * x);
    integrand[to] = sRe;
    integrand[to + 1] = sIm;
    tabledTurn(size * values[at + 4], size * values[at + 5], values[at + 3] - sIm * x, integrand, to + 2);
  }
  return to;
}

/** The same for t factors. The principal logarithm of g is the right branch: see `excessVariable`. */
export function studentIntegrand({ values, count }: Nodes, x: number, stride: number, fatness: number): number {
  let to = 0;
  for (let at = 0, end = count * NODE_SIZE; at < end; at += stride * NODE_SIZE, to += INTEGRAND_SIZE) {
    const sRe = values[at];
    const sIm = values[at + 1];
    const excess = fatness * (sRe * x - values[at + 2]);
    const gRe = 1 + excess;
    const gIm = fatness * (sIm * x - values[at + 3]);
    const square = gRe * gRe + gIm * gIm;
    const logSquare = square > 0.9 && square < 1.1 ? Math.log1p(excess * (2 + excess) + gIm * gIm) : Math.log(square);
    // At this x the crossing may have left the strip.
    const size = at > 0 || gRe > 0 ? tabledExp((-0.5 * logSquare) / fatness) : NaN;
    integrand[to] = (sRe * gRe + sIm * gIm) / square;
    integrand[to + 1] = (sIm * gRe - sRe * gIm) / square;
    tabledTurn(size * values[at + 4], size * values[at + 5], -Math.atan2(gIm, gRe) / fatness, integrand, to + 2);
  }
  return to;
}
