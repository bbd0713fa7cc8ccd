import { REAL_LINE } from "../math/interval";
import type { Random } from "../math/random";
import {
  type Marginal,
  momentOfSum,
  NO_MOMENTS,
  type PartialMoments,
  rescaled,
  wholeMoments,
  without,
} from "./marginal";
import { interpolatedPieces, NEGLECTED_MASS, type Pieces } from "./pieces";
import { Student } from "./student";

/** One side of the median: its distance from the median is scale·|T|, with T a Student t of `df` > 2. */
export interface Half {
  readonly scale: number;
  readonly df: number;
}

/** Over one piece the density changes by about this share at most, and a quartic follows it to eight digits. */
const CHANGE_PER_PIECE = 0.2;
const MAX_PIECES = 2000;
/** Beyond this many scales a tail counts as empty, so that squares do not overflow. */
const FARTHEST = 1e100;

/** Student's t on t ≥ 0, where it has mass ½. */
class HalfStudent {
  private readonly student: Student;

  constructor(private readonly df: number) {
    this.student = new Student(df);
  }

  density(t: number): number {
    return Math.exp(this.student.logDensity(t));
  }

  /** The first and second moments follow from the mass, by parts. */
  beyond(t: number): PartialMoments {
    const { df } = this;
    if (t > FARTHEST) return NO_MOMENTS;
    const mass = this.student.cdf(-t);
    const edge = (df + t * t) * this.density(t);
    return [mass, edge / (df - 1), (df * mass + t * edge) / (df - 2)];
  }

  moment(order: number): number {
    const { df } = this;
    if (order < 2) return this.beyond(0)[order];
    return (this.moment(order - 2) * df * (order - 1)) / (df - order);
  }

  /** From 0 outward. The first rate is the slope of the log-density; the second keeps clear of its poles at ±i√df. */
  edges(): number[] {
    const { df } = this;
    const edges = [0];
    for (let t = 0; (1 + t) * this.density(t) > NEGLECTED_MASS && edges.length < MAX_PIECES; edges.push(t)) {
      t += CHANGE_PER_PIECE / Math.max(((df + 1) * t) / (df + t * t), 3 * Math.sqrt((df + 1) / (df + t * t)));
    }
    return edges;
  }
}

/**
 * The asymmetric t of Albanese, Jackson and Wiberg, Section 2.2: half of one Student t on each side of the median.
 * Each half has its own scale, since with the printed σ and ρ the second moment comes to σ²/2.
 */
export class AsymmetricT implements Marginal {
  readonly support = REAL_LINE;
  private readonly below: HalfStudent;
  private readonly above: HalfStudent;
  private readonly moments: number[] = [];

  constructor(
    readonly median: number,
    readonly lower: Half,
    readonly upper: Half,
    readonly caution?: string,
  ) {
    this.below = new HalfStudent(lower.df);
    this.above = new HalfStudent(upper.df);
  }

  tail(x: number, upper: boolean): PartialMoments {
    const isAbove = x > this.median;
    const scale = isAbove ? this.upper.scale : -this.lower.scale;
    const outer = rescaled((isAbove ? this.above : this.below).beyond((x - this.median) / scale), this.median, scale);
    return isAbove === upper ? outer : without(wholeMoments(this), outer);
  }

  density(x: number): number {
    const isAbove = x > this.median;
    const { scale } = isAbove ? this.upper : this.lower;
    return (isAbove ? this.above : this.below).density((x - this.median) / scale) / scale;
  }

  moment(order: number): number {
    if (order >= Math.min(this.lower.df, this.upper.df)) return Infinity;
    return (this.moments[order] ??= momentOfSum(
      order,
      (k) => this.above.moment(k) * this.upper.scale ** k + this.below.moment(k) * (-this.lower.scale) ** k,
      (k) => this.median ** k,
    ));
  }

  /** Bailey's polar method (1994); the cosine's sign picks the side. */
  draw(random: Random): number {
    const cosine = Math.cos(Math.PI * random.uniform());
    const { scale, df } = cosine > 0 ? this.upper : this.lower;
    return this.median + scale * cosine * Math.sqrt(df * Math.expm1((2 * random.exponential()) / df));
  }

  pieces(): Pieces {
    const left = this.below.edges().map((t) => this.median - this.lower.scale * t);
    const right = this.above.edges().map((t) => this.median + this.upper.scale * t);
    return interpolatedPieces((x) => this.density(x), Float64Array.from([...left.reverse(), ...right.slice(1)]));
  }
}
