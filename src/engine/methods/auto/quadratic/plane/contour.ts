import { logDeterminantPart } from "../../../../losses/books/quadratic";
import { zeroVector } from "../../../../math/vector";
import { type Hyperbola, MAX_NODES } from "../hyperbola";
import { GROWTH, logDecay, NODE_SIZE, Nodes } from "../nodes";
import type { Saddle } from "../saddle";
import { FORM_SIZE, formAt, type Forms } from "./forms";

const LOG_GROWTH = Math.log(GROWTH);
/** For each node: the forms of R's real and imaginary parts, and the logarithm of its weight's size. */
const SHARED_SIZE = 2 * FORM_SIZE + 1;
const FIRST_NODES = 80;

/** How finely a contour is summed: over every `stride`th node, a power of 2, until the terms have fallen by e^`logEnd`. */
export interface Grain {
  readonly stride: number;
  readonly logEnd: number;
}

/** A contour for all the books of a plane. It grows as far as one of them needs it. */
export class SharedContour {
  /** A node is filled in when it is first needed. Until then its s is 0. */
  private readonly nodes = new Nodes(FIRST_NODES);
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
    this.nodes.step = hyperbola.step;
    this.weightsRe = zeroVector(forms.plane.curvature.length);
    this.weightsIm = zeroVector(forms.plane.curvature.length);
  }

  /** As `Nodes.lay`, for the book at (a, b). Only every `stride`th node is laid, and only until the next book's turn. */
  lay(a: number, b: number, saddle: Saddle, { stride, logEnd }: Grain): Nodes | undefined {
    const { nodes } = this;
    const fatness = 2 / this.forms.plane.df;
    for (let k = 0; k < MAX_NODES; k += stride) {
      const at = k * NODE_SIZE;
      if (at >= nodes.values.length || (nodes.values[at + 1] === 0 && nodes.values[at] === 0)) this.fillNode(k);
      const { shared } = this;
      const { values } = nodes;
      const from = k * SHARED_SIZE;
      values[at + 2] = formAt(shared, from, a, b);
      values[at + 3] = formAt(shared, from + FORM_SIZE, a, b);
      if ((k & stride) !== 0) continue;

      const logSize = logDecay(values, at, saddle, fatness) + shared[from + 2 * FORM_SIZE] - shared[2 * FORM_SIZE];
      if (!(logSize < LOG_GROWTH)) return undefined;
      if (logSize < logEnd) {
        nodes.count = k + 1;
        return nodes;
      }
    }
    return undefined;
  }

  private fillNode(k: number): void {
    if (k * SHARED_SIZE >= this.shared.length) {
      this.shared = lengthened(this.shared, 2 * k * SHARED_SIZE);
      this.nodes.values = lengthened(this.nodes.values, 2 * k * NODE_SIZE);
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
    const { values } = this.nodes;
    const at = k * NODE_SIZE;
    values[at] = re;
    values[at + 1] = im;
    values[at + 4] = alongRe * cosine - alongIm * sine;
    values[at + 5] = alongRe * sine + alongIm * cosine;
    forms.write(weightsRe, shared, k * SHARED_SIZE);
    forms.write(weightsIm, shared, k * SHARED_SIZE + FORM_SIZE);
    shared[k * SHARED_SIZE + 2 * FORM_SIZE] = Math.log(Math.abs(alongRe) + Math.abs(alongIm));
  }
}

function lengthened(values: Float64Array, length: number): Float64Array<ArrayBuffer> {
  const longer = new Float64Array(length);
  longer.set(values);
  return longer;
}
