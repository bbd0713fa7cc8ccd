import type { AnalyticVariable } from "../../losses/loss";
import { complex, type Complex, divide, exp, modulus, multiply } from "../../math/complex";
import type { Interval } from "../../math/interval";
import { findSaddle, type Saddle, VANISHING_EXPONENT } from "./saddle";

/** Half of the 45° within which a Gaussian factor decays, so that the trapezoid rule has room on both sides. */
export const LEAN = 0.39;
const FIRST_STEP = 0.1;
const TOLERANCE = 2e-12;
/** The rest of a series is dropped once it is this share of the terms so far. */
const NEGLIGIBLE = 1e-15;
/** The hyperbolic parameter at which s is about 1e130 widths out; further, its square would overflow. */
const LONGEST_RANGE = 300;
const MAX_NODES = 1 << 16;
/** An integrand that exceeds its value at the saddle by e^this is growing on that side. */
const GROWTH = 4;

/** What multiplies the transform: 1 over the product of s − p, for each pole p. */
export type Poles = readonly number[];

export interface ContourNode {
  readonly s: Complex;
  /** exp(K(s) − s·level − logSize) ds/(πi), for a unit step. */
  readonly weight: Complex;
}

/** The integrals (1/2πi) ∫ exp(K(s) − s·level) ds / Π(s − p), each to be multiplied by e^logSize. */
export interface Inversion {
  readonly logSize: number;
  readonly values: readonly number[];
  readonly errors: readonly number[];
  /** The integral of any g(s) is step·Σ Re(weight·g(s)). */
  readonly nodes: readonly ContourNode[];
  readonly step: number;
}

/**
 * Inverts a transform along a hyperbola that crosses the real axis in `lane` and leans towards the side on which the
 * integrand decays (the sinh-acceleration of Boyarchenko and Levendorskii). Along it the trapezoid rule converges
 * geometrically, even where the transform itself hardly decays. The errors say what was reached.
 */
export function invert(variable: AnalyticVariable, level: number, lane: Interval, kernels: readonly Poles[]): Inversion {
  const saddle = findSaddle(variable, level, lane);
  const blank = (logSize: number, error: number): Inversion => {
    return { logSize, values: kernels.map(() => 0), errors: kernels.map(() => error), nodes: [], step: 0 };
  };
  if (saddle.exponent < VANISHING_EXPONENT) return blank(-Infinity, 0);

  let best = blank(0, Infinity);
  for (const lean of leansToTry(variable, level, saddle)) {
    const trapezoid = new Trapezoid(variable, level, saddle, lean, kernels);
    if (!trapezoid.march()) continue;
    const isSettled = trapezoid.refine();
    const inversion = trapezoid.result();
    if (isSettled) return inversion;
    if (inversion.errors[0] < best.errors[0]) best = inversion;
  }
  return best;
}

function leansToTry(variable: AnalyticVariable, level: number, { crossing, width }: Saddle): number[] {
  if (variable.straightUpTo === Infinity) return [0];
  const probe = (side: number): number => variable.exponent(complex(crossing + side * 4 * width, 12 * width), level).re;
  const isRight = variable.cusp === undefined ? !(probe(-1) < probe(1)) : level >= variable.cusp;
  const first = isRight ? LEAN : -LEAN;
  return [first, -first, first / 4, -first / 4, 0];
}

/** The trapezoid rule in y ≥ 0 on s(y) = crossing + sin(lean)·(√(u² + R²) − R) + i·cos(lean)·u, with u = width·sinh y. */
class Trapezoid {
  private step = FIRST_STEP;
  private readonly nodes: ContourNode[] = [];
  private readonly sums: number[];
  private readonly sizes: number[];
  private readonly lastSizes: number[];
  private readonly remainders: number[];
  private changes: number[];
  private readonly radius: number;

  constructor(
    private readonly variable: AnalyticVariable,
    private readonly level: number,
    private readonly saddle: Saddle,
    private readonly lean: number,
    private readonly kernels: readonly Poles[],
  ) {
    const zeros = (): number[] => kernels.map(() => 0);
    [this.sums, this.sizes, this.lastSizes, this.remainders, this.changes] = [zeros(), zeros(), zeros(), zeros(), zeros()];
    this.radius = lean === 0 ? saddle.width : Math.max(saddle.width, variable.straightUpTo ?? 0);
  }

  /** Walks out until the terms have died. False if they grow instead. */
  march(): boolean {
    const shortest = Math.asinh((this.variable.revivesUpTo ?? 0) / this.saddle.width);
    for (let k = 0, quiet = 0; quiet < 2 && k * this.step <= LONGEST_RANGE; k++) {
      const before = [...this.lastSizes];
      if (!this.addNode(k * this.step)) return false;
      this.lastSizes.forEach((size, i) => {
        this.remainders[i] = size === 0 ? 0 : size < before[i] ? size / (1 - size / before[i]) : Infinity;
      });
      const hasDied = this.remainders.every((remainder, i) => remainder <= NEGLIGIBLE * this.sizes[i]);
      quiet = hasDied && k * this.step >= shortest ? quiet + 1 : 0;
    }
    this.remainders.forEach((remainder, i) => (this.remainders[i] = remainder * this.step));
    return true;
  }

  /** Halves the step until the last two sums agree. False if they never do. */
  refine(): boolean {
    const { revivesUpTo } = this.variable;
    // A revival is a peak about 1/sd wide, which the nodes must not step over.
    const longestStep = revivesUpTo ? 1 / (revivesUpTo * Math.sqrt(this.variable.cumulants()[1])) : Infinity;
    while (2 * this.nodes.length <= MAX_NODES) {
      const before = this.sums.map((sum) => sum * this.step);
      const gaps = this.nodes.length - 1;
      for (let k = 0; k < gaps; k++) {
        if (!this.addNode((k + 0.5) * this.step)) return this.giveUp();
      }
      this.step /= 2;
      this.changes = before.map((value, i) => Math.abs(value - this.sums[i] * this.step));
      const agrees = (change: number, i: number): boolean =>
        change <= Math.max(TOLERANCE * Math.abs(before[i]), this.rounding(i), this.remainders[i]);
      if (this.step <= longestStep && this.changes.every(agrees)) return this.remainders[0] <= TOLERANCE * this.sizes[0];
    }
    return this.step <= longestStep ? false : this.giveUp();
  }

  result(): Inversion {
    return {
      logSize: this.saddle.exponent,
      values: this.sums.map((sum) => sum * this.step),
      errors: this.changes.map((change, i) => change + this.remainders[i] + this.rounding(i)),
      nodes: this.nodes,
      step: this.step,
    };
  }

  private giveUp(): false {
    this.changes.fill(Infinity);
    return false;
  }

  /** Rounding in the exponent, which is of the size of its largest part, becomes a relative error of each term. */
  private rounding(i: number): number {
    const { crossing, exponent } = this.saddle;
    const reach = crossing * (this.level - (this.variable.cusp ?? this.variable.cumulants()[0]));
    return Number.EPSILON * (8 + Math.abs(exponent) + Math.abs(reach)) * this.sizes[i] * this.step;
  }

  private addNode(y: number): boolean {
    const { crossing, width, exponent: logSize } = this.saddle;
    const growth = Math.exp(y);
    const [u, speed] = [(width * (growth - 1 / growth)) / 2, (width * (growth + 1 / growth)) / 2];
    const distance = modulus(complex(u, this.radius));
    const [sine, cosine] = [Math.sin(this.lean), Math.cos(this.lean)];
    const s = complex(crossing + sine * u * (u / (distance + this.radius)), cosine * u);
    const exponent = this.variable.exponent(s, this.level);
    if (!(exponent.re - logSize <= GROWTH)) return false;

    // The lower half of the contour is the conjugate of the upper, and the two share the node at y = 0.
    const share = ((y === 0 ? 0.5 : 1) * speed) / Math.PI;
    const weight = multiply(exp(complex(exponent.re - logSize, exponent.im)), complex(share * cosine, (-share * sine * u) / distance));
    this.nodes.push({ s, weight });
    for (let i = 0; i < this.kernels.length; i++) {
      let term = weight;
      for (const pole of this.kernels[i]) term = divide(term, complex(s.re - pole, s.im));
      this.sums[i] += term.re;
      this.sizes[i] += this.lastSizes[i] = modulus(term);
    }
    return !Number.isNaN(weight.re);
  }
}
