import { NODE_SIZE, type Nodes } from "./nodes";
import { tabledExp, tabledTurn } from "./tabled";

const turn = new Float64Array(2);

/** The trapezoid sums at one x. Each further power of s in the integrand is one more derivative with respect to −x. */
export class Sums {
  stopLoss = NaN;
  tail = NaN;
  density = NaN;
  /** The second and third derivatives of the tail with respect to −x. */
  second = NaN;
  third = NaN;
  /** How far the sums over every other node are from these. */
  tailChange = NaN;
  stopLossChange = NaN;
  /** The size of the last term, and of its s. */
  lastTerm = NaN;
  farthest = NaN;

  /** Takes every `stride`th node. */
  take({ values, count }: Nodes, x: number, stride: number): void {
    // prettier-ignore
    let stopLoss = 0, tail = 0, density = 0, second = 0, third = 0, tailChange = 0, stopLossChange = 0;
    let alternate = 1;
    for (let at = 0, end = count * NODE_SIZE; at < end; at += stride * NODE_SIZE) {
      const sRe = values[at];
      const sIm = values[at + 1];
      const size = tabledExp(values[at + 2] - sRe * x);
      tabledTurn(values[at + 3] - sIm * x, turn);
      const re = size * (turn[0] * values[at + 4] - turn[1] * values[at + 5]);
      const im = size * (turn[0] * values[at + 5] + turn[1] * values[at + 4]);
      // The real parts of term·sⁿ follow one another by s² = 2·Re s·s − |s|².
      const square = sRe * sRe + sIm * sIm;
      const overS = (re * sRe + im * sIm) / square;
      const timesS = re * sRe - im * sIm;
      const timesSquare = 2 * sRe * timesS - square * re;
      stopLoss += overS;
      tail += re;
      density += timesS;
      second += timesSquare;
      third += 2 * sRe * timesSquare - square * timesS;
      tailChange += alternate * re;
      stopLossChange += alternate * overS;
      alternate = -alternate;
      this.lastTerm = Math.abs(re) + Math.abs(im);
    }
    this.stopLoss = stride * stopLoss;
    this.tail = stride * tail;
    this.density = stride * density;
    this.second = stride * second;
    this.third = stride * third;
    this.tailChange = stride * Math.abs(tailChange);
    this.stopLossChange = stride * Math.abs(stopLossChange);
    this.farthest = Math.abs(values[(count - 1) * NODE_SIZE]) + values[(count - 1) * NODE_SIZE + 1];
  }
}
