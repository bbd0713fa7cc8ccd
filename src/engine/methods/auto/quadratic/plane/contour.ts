import { logDeterminantPart } from "../../../../losses/books/quadratic";
import { zeroVector } from "../../../../math/vector";
import { type Hyperbola, MAX_NODES } from "../hyperbola";
import { GROWTH, logDecay, NODE_SIZE, type Nodes } from "../nodes";
import type { Saddle } from "../saddle";
import { FORM_SIZE, formAt, type Forms } from "./forms";

const LOG_GROWTH = Math.log(GROWTH);
/** For each node: s, the weight of `Nodes`, the logarithm of that weight's size, and the two forms of R. */
const SHARED_SIZE = 5 + 2 * FORM_SIZE;
const FIRST_NODES = 96;

/** How finely a contour is summed: over every `stride`th node, until the terms have fallen by e^`logEnd`. */
export interface Grain {
  readonly stride: number;
  readonly logEnd: number;
}

/** A contour for all the books of a plane. It grows as far as one of them needs it. */
export class SharedContour {
  /** A node is filled in when it is first needed. Until then its s is 0. */
  private shared = new Float64Array(FIRST_NODES * SHARED_SIZE);
  private readonly weightsRe: Float64Array;
  private readonly weightsIm: Float64Array;

  constructor(
    private readonly forms: Forms,
    private readonly hyperbola: Hyperbola,
    private readonly crossing: number,
    private readonly width: number,
    private readonly side: number,
  ) {
    this.weightsRe = zeroVector(forms.plane.curvature.length);
    this.weightsIm = zeroVector(forms.plane.curvature.length);
  }

  /** As `Nodes.lay`, for the book at (a, b). */
  lay(nodes: Nodes, a: number, b: number, saddle: Saddle, { stride, logEnd }: Grain): boolean {
    let { shared } = this;
    const { values } = nodes;
    const fatness = 2 / this.forms.plane.df;
    for (let k = 0, from = 0, to = 0; k * stride < MAX_NODES; k++, from += stride * SHARED_SIZE, to += NODE_SIZE) {
      if (from >= shared.length || (shared[from] === 0 && shared[from + 1] === 0)) shared = this.fillNode(k * stride);
      values[to] = shared[from];
      values[to + 1] = shared[from + 1];
      values[to + 2] = formAt(shared, from + 5, a, b);
      values[to + 3] = formAt(shared, from + 5 + FORM_SIZE, a, b);
      values[to + 4] = stride * shared[from + 2];
      values[to + 5] = stride * shared[from + 3];
      if (k % 2 !== 0) continue;

      const logSize = logDecay(values, to, saddle, fatness) + shared[from + 4] - shared[4];
      if (!(logSize < LOG_GROWTH)) return false;
      if (logSize < logEnd) {
        nodes.count = k + 1;
        nodes.step = stride * this.hyperbola.step;
        return true;
      }
    }
    return false;
  }

  private fillNode(k: number): Float64Array<ArrayBuffer> {
    const at = k * SHARED_SIZE;
    if (at >= this.shared.length) {
      const longer = new Float64Array(2 * at);
      longer.set(this.shared);
      this.shared = longer;
    }
    const { forms, shared, side, width, weightsRe, weightsIm } = this;
    const { curvature } = forms.plane;
    const { points, step } = this.hyperbola;
    const re = this.crossing + side * width * points[4 * k];
    const im = width * points[4 * k + 1];
    const square = re * re + im * im;
    // ½ s²/(1 − ls) is ½ (s² − l·s·|s|²)/|1 − ls|².
    for (let j = 0; j < curvature.length; j++) {
      const l = curvature[j];
      const share = 0.5 / ((1 - l * re) * (1 - l * re) + l * im * l * im);
      weightsRe[j] = share * (re * re - im * im - l * re * square);
      weightsIm[j] = share * im * (2 * re - l * square);
    }
    const logPart = logDeterminantPart(forms.plane, { re, im });
    const share = ((k === 0 ? 0.5 : 1) * width * step * Math.exp(logPart.re)) / (Math.PI * square);
    const alongRe = share * (points[4 * k + 3] * re - side * points[4 * k + 2] * im);
    const alongIm = -share * (points[4 * k + 3] * im + side * points[4 * k + 2] * re);
    const cosine = Math.cos(logPart.im);
    const sine = Math.sin(logPart.im);
    shared[at] = re;
    shared[at + 1] = im;
    shared[at + 2] = alongRe * cosine - alongIm * sine;
    shared[at + 3] = alongRe * sine + alongIm * cosine;
    shared[at + 4] = Math.log(Math.abs(alongRe) + Math.abs(alongIm));
    forms.write(weightsRe, shared, at + 5);
    forms.write(weightsIm, shared, at + 5 + FORM_SIZE);
    return shared;
  }
}
