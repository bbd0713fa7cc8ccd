import type { AnalyticVariable } from "../../losses/loss";
import type { Complex } from "../../math/complex";
import { spendOnNodes } from "../pointwise/budget";
import type { Saddle } from "./saddle";
import { type Poles, Series } from "./series";

const FIRST_STEP = 0.1;
const TOLERANCE = 2e-12;
/** The rest of a series is dropped once it is this share of the terms so far. */
const NEGLIGIBLE = 1e-15;
/** The hyperbolic parameter at which s is about 1e130 widths out; further, its square would overflow. */
const LONGEST_RANGE = 300;
const MAX_NODES = 1 << 16;
/** An integrand that exceeds its value at the saddle by e^this is growing on that side. */
const GROWTH = 4;
const NODES_PER_PERIOD = 8;

/** The integrals (1/2πi) ∫ exp(K(s) − s·level) ds / Π(s − p), one for each kernel. */
export interface Integrals {
  readonly variable: AnalyticVariable;
  readonly level: number;
  readonly kernels: readonly Poles[];
  /** Whether the result should list its nodes, for other integrals along the same contour. */
  readonly keepNodes?: boolean;
}

export interface ContourNode {
  readonly s: Complex;
  /** exp(K(s) − s·level − logSize) ds/(πi), for a unit step. */
  readonly weight: Complex;
}

/** Values and errors are to be multiplied by e^logSize. */
export interface Inversion {
  readonly logSize: number;
  readonly values: readonly number[];
  readonly errors: readonly number[];
  /** The integral of any g(s) is step·Σ Re(weight·g(s)). */
  readonly nodes: readonly ContourNode[];
  readonly step: number;
}

/**
 * The trapezoid rule in y ≥ 0 on s(y) = crossing + sin(lean)·(√(u² + R²) − R) + i·cos(lean)·u, with u = width·sinh y.
 * R is the width, which makes a hyperbola, unless the variable needs a longer straight part.
 */
export class Trapezoid {
  private step = FIRST_STEP;
  private count = 0;
  private readonly nodes: ContourNode[] = [];
  private readonly series: Series[];
  private readonly radius: number;
  private readonly sine: number;
  private readonly cosine: number;

  constructor(
    private readonly integrals: Integrals,
    private readonly saddle: Saddle,
    lean: number,
  ) {
    this.series = integrals.kernels.map((poles) => new Series(poles));
    this.radius = lean === 0 ? saddle.width : Math.max(saddle.width, integrals.variable.straightUpTo ?? 0);
    this.sine = Math.sin(lean);
    this.cosine = Math.cos(lean);
  }

  /** Walks out until the terms have died. False if they grow instead. */
  march(): boolean {
    const { variable, level } = this.integrals;
    const { revivesUpTo = 0, cost } = variable;
    const shortest = Math.asinh(revivesUpTo / this.saddle.width);
    const hasDied = (series: Series): boolean => series.rest() <= NEGLIGIBLE * series.size;
    for (let k = 0, quiet = 0; quiet < 2 && k * this.step <= LONGEST_RANGE; k++) {
      spendOnNodes(1, cost);
      if (!this.addNode(k * this.step)) return false;
      quiet = k * this.step >= shortest && this.series.every(hasDied) ? quiet + 1 : 0;
    }
    // At the cusp itself only a power of s is left to make the terms fall, which for Variance Gamma can be 0.01.
    const isPowerLaw = level === variable.cusp && !variable.hasAtom;
    for (const series of this.series) {
      if (isPowerLaw && !hasDied(series)) series.continueGeometrically(this.step);
      else series.cut(this.step);
    }
    return true;
  }

  /** Halves the step until the last two sums agree. False if they never do. */
  refine(): boolean {
    const { variable } = this.integrals;
    const longestStep = this.longestStep();
    const agrees = (series: Series): boolean =>
      series.change <= Math.max(TOLERANCE * Math.abs(series.value(this.step)), this.rounding(series), series.remainder);
    if ((this.count * this.step) / longestStep > MAX_NODES) return false;
    while (2 * this.count <= MAX_NODES) {
      const before = this.series.map((series) => series.value(this.step));
      const gaps = this.count - 1;
      spendOnNodes(gaps, variable.cost);
      let isTame = true;
      for (let k = 0; k < gaps && isTame; k++) isTame = this.addNode((k + 0.5) * this.step);
      this.step /= 2;
      const isFair = isTame && this.step <= longestStep;
      this.series.forEach(
        (series, i) => (series.change = isFair ? Math.abs(series.value(this.step) - before[i]) : Infinity),
      );
      if (!isTame) return false;
      if (isFair && this.series.every(agrees)) return this.series[0].remainder <= TOLERANCE * this.series[0].size;
    }
    return false;
  }

  result(): Inversion {
    return {
      logSize: this.saddle.exponent,
      values: this.series.map((series) => series.value(this.step)),
      errors: this.series.map((series) => series.change + series.remainder + this.rounding(series)),
      nodes: this.nodes,
      step: this.step,
    };
  }

  /**
   * Revivals are peaks about 1/sd wide, a period apart. Nodes that step over them, or keep pace with them, make two
   * sums agree on a wrong value.
   */
  private longestStep(): number {
    const { variable } = this.integrals;
    const { revivesUpTo, revivalPeriod = Infinity } = variable;
    if (revivesUpTo === undefined) return Infinity;
    const spacing = Math.min(1 / Math.sqrt(variable.cumulants()[1]), revivalPeriod / NODES_PER_PERIOD);
    return spacing / Math.hypot(revivesUpTo, this.saddle.width);
  }

  /** Rounding in the exponent, which is of the size of its largest part, becomes a relative error of each term. */
  private rounding({ size }: Series): number {
    const { variable, level } = this.integrals;
    const reach = this.saddle.crossing * (level - (variable.cusp ?? variable.cumulants()[0]));
    return Number.EPSILON * (8 + Math.abs(this.saddle.exponent) + Math.abs(reach)) * size * this.step;
  }

  private addNode(y: number): boolean {
    const { sine, cosine, radius, series } = this;
    const { crossing, width, exponent: logSize } = this.saddle;
    const growth = Math.exp(y);
    const u = (width * (growth - 1 / growth)) / 2;
    const distance = Math.sqrt(u * u + radius * radius);
    const s = { re: crossing + sine * u * (u / (distance + radius)), im: cosine * u };
    const exponent = this.integrals.variable.exponent(s, this.integrals.level);
    if (!(exponent.re - logSize <= GROWTH)) return false;

    // The lower half of the contour is the conjugate of the upper, and the two share the node at y = 0.
    const size =
      ((y === 0 ? 0.5 : 1) * width * (growth + 1 / growth) * Math.exp(exponent.re - logSize)) / (2 * Math.PI);
    const re = size === 0 ? 0 : size * Math.cos(exponent.im);
    const im = size === 0 ? 0 : size * Math.sin(exponent.im);
    const sideways = (sine * u) / distance;
    const weightRe = re * cosine + im * sideways;
    const weightIm = im * cosine - re * sideways;
    for (let i = 0; i < series.length; i++) series[i].add(s, weightRe, weightIm);
    if (this.integrals.keepNodes) this.nodes.push({ s, weight: { re: weightRe, im: weightIm } });
    this.count++;
    return !Number.isNaN(weightRe);
  }
}
