import { NODE_SIZE, type Nodes } from "./nodes";
import { tabledExp, tabledTurn } from "./tabled";

const turn = new Float64Array(2);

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
  take({ values, count, step }: Nodes, x: number, fatness: number, stride: number): void {
    // prettier-ignore
    let stopLoss = 0, tail = 0, density = 0, second = 0, third = 0, tailChange = 0, stopLossChange = 0;
    // prettier-ignore
    let re = 0, im = 0, square = 0, alternate = 1;
    for (let at = 0, end = count * NODE_SIZE; at < end; at += stride * NODE_SIZE) {
      let uRe = values[at];
      let uIm = values[at + 1];
      let logSize = values[at + 2] - uRe * x;
      let angle = values[at + 3] - uIm * x;
      if (fatness > 0) {
        // The principal logarithm of g is the right branch: see `excessVariable`.
        const excess = -fatness * logSize;
        const gRe = 1 + excess;
        const gIm = -fatness * angle;
        const gSquare = gRe * gRe + gIm * gIm;
        const isNearOne = gSquare > 0.9 && gSquare < 1.1;
        logSize = (isNearOne ? Math.log1p(excess * (2 + excess) + gIm * gIm) : Math.log(gSquare)) * (-0.5 / fatness);
        angle = gRe > 0 || at > 0 ? -Math.atan2(gIm, gRe) / fatness : NaN;
        const nextRe = (uRe * gRe + uIm * gIm) / gSquare;
        uIm = (uIm * gRe - uRe * gIm) / gSquare;
        uRe = nextRe;
      }
      const size = tabledExp(logSize);
      tabledTurn(angle, turn);
      re = size * (turn[0] * values[at + 4] - turn[1] * values[at + 5]);
      im = size * (turn[0] * values[at + 5] + turn[1] * values[at + 4]);
      // The real parts of term·uⁿ follow one another by u² = 2·Re u·u − |u|².
      square = uRe * uRe + uIm * uIm;
      const overU = (re * uRe + im * uIm) / square;
      const timesU = re * uRe - im * uIm;
      const timesSquare = 2 * uRe * timesU - square * re;
      stopLoss += overU;
      tail += re;
      density += timesU;
      second += timesSquare;
      third += 2 * uRe * timesSquare - square * timesU;
      tailChange += alternate * re;
      stopLossChange += alternate * overU;
      alternate = -alternate;
    }
    // The terms fall by at least e^(−step/2) each, so the rest of the series is at most this.
    const rest = (2 * (Math.abs(re) + Math.abs(im))) / step;
    this.farthest = Math.sqrt(square);
    this.stopLoss = (stride * stopLoss) / (1 - fatness);
    this.tail = stride * tail;
    this.density = stride * density;
    this.second = stride * second * (1 + fatness);
    this.third = stride * third * (1 + fatness) * (1 + 2 * fatness);
    this.tailError = stride * Math.abs(tailChange) + rest;
    this.stopLossError = (stride * Math.abs(stopLossChange) + rest / this.farthest) / (1 - fatness);
  }
}
