import { integrand, INTEGRAND_SIZE, normalIntegrand, studentIntegrand } from "./integrand";
import type { Nodes } from "./nodes";

/** The trapezoid sums at one x. Each derivative with respect to −x multiplies the integrand by u = s/g. */
export class Sums {
  stopLoss = NaN;
  tail = NaN;
  density = NaN;
  /** The second and third derivatives of the tail with respect to −x. */
  second = NaN;
  third = NaN;
  /** How far the sums over every other node are from these, and what lies beyond the last node. */
  tailError = NaN;
  stopLossError = NaN;
  /** The size of the last node's u. */
  farthest = NaN;

  /** Takes every `stride`th node. */
  take(nodes: Nodes, x: number, fatness: number, stride: number): void {
    const end = fatness === 0 ? normalIntegrand(nodes, x, stride) : studentIntegrand(nodes, x, stride, fatness);
    // prettier-ignore
    let stopLoss = 0, tail = 0, density = 0, second = 0, third = 0, tailChange = 0, stopLossChange = 0;
    for (let at = 0; at < end; at += INTEGRAND_SIZE) {
      const uRe = integrand[at];
      const uIm = integrand[at + 1];
      const re = integrand[at + 2];
      const im = integrand[at + 3];
      // The real parts of term·uⁿ follow one another by u² = 2·Re u·u − |u|².
      const square = uRe * uRe + uIm * uIm;
      const overU = (re * uRe + im * uIm) / square;
      const timesU = re * uRe - im * uIm;
      const timesSquare = 2 * uRe * timesU - square * re;
      stopLoss += overU;
      tail += re;
      density += timesU;
      second += timesSquare;
      third += 2 * uRe * timesSquare - square * timesU;
      tailChange = re - tailChange;
      stopLossChange = overU - stopLossChange;
    }
    const last = end - INTEGRAND_SIZE;
    // The terms fall by at least e^(−step/2) each, so the rest of the series is at most this.
    const rest = (2 * (Math.abs(integrand[last + 2]) + Math.abs(integrand[last + 3]))) / nodes.step;
    this.farthest = Math.sqrt(integrand[last] * integrand[last] + integrand[last + 1] * integrand[last + 1]);
    this.stopLoss = (stride * stopLoss) / (1 - fatness);
    this.tail = stride * tail;
    this.density = stride * density;
    this.second = stride * second * (1 + fatness);
    this.third = stride * third * (1 + fatness) * (1 + 2 * fatness);
    this.tailError = stride * Math.abs(tailChange) + rest;
    this.stopLossError = (stride * Math.abs(stopLossChange) + rest / this.farthest) / (1 - fatness);
  }
}
