import type { Complex } from "../math/complex";
import type { Interval } from "../math/interval";
import type { Random } from "../math/random";
import type { FittedLaw } from "./books/term";
import type { RandomHorizon } from "./horizons/horizon";
import type { Payoff } from "./payoff";

/** The first four cumulants. */
export type Cumulants = readonly [number, number, number, number];

/** A random variable Y known by its cumulant function K(s) = log E e^(sY). */
export interface Variable {
  /** K(s), for Re s in the strip and by continuation off the real axis. Its imaginary part holds modulo 2π only. */
  cumulant(s: Complex): Complex;
  /** The open interval of real s on which K is finite. */
  readonly strip: Interval;
  readonly support: Interval;
  cumulants(): Cumulants;
  /** The limit of K(s)/s far from the real axis, if any: the one point at which the density is not smooth. */
  readonly cusp?: number;
  /** Roughly how many times longer `cumulant` takes than a normal variable's; 1 if absent. Budgets count it. */
  readonly cost?: number;
}

export interface NormalPart {
  readonly logWeight: number;
  readonly mean: number;
  readonly variance: number;
}

/** A variable that can be inverted along a contour that leaves its strip. */
export interface AnalyticVariable extends Variable {
  /** K(s) − s·level, without the cancellation that subtracting afterwards would cause near the cusp. */
  exponent(s: Complex, level: number): Complex;
  /** Whether the cusp has positive probability. */
  readonly hasAtom?: boolean;
  /** The height up to which a contour must stay near the vertical, because K grows on one side below it. */
  readonly straightUpTo?: number;
  /** The frequency up to which the transform may die away and then revive, as it does for jumps of one size. */
  readonly revivesUpTo?: number;
  /** The distance between those revivals. */
  readonly revivalPeriod?: number;
  /** The law as a mixture of normal laws, offered where revivals would make a contour slow. */
  readonly normalParts?: () => readonly NormalPart[];
}

/** constant + Σ (linear_j X_j + ½ curvature_j X_j²): the loss of a book along its canonical directions. */
export interface Quadratic {
  readonly constant: number;
  readonly linear: Float64Array;
  readonly curvature: Float64Array;
}

/** A moment that does not exist is not finite. */
export interface Moments {
  readonly mean: number;
  readonly standardDeviation: number;
  readonly skewness: number;
  readonly excessKurtosis: number;
}

/** A book's loss in each period of a history, oldest first. Weights sum to 1, and are absent if they are equal. */
export interface Scenarios {
  readonly losses: Float64Array;
  readonly weights?: Float64Array;
  /** The history's length, if each period comes once for each time of a discrete horizon. */
  readonly periods?: number;
}

interface LossBasics {
  readonly support: Interval;
  moments(): Moments;
  /** A source of independent draws of the loss. */
  sampler(random: Random): () => number;
  /** Why Expected Shortfall is infinite, where it is. Every method must ask before it integrates. */
  readonly infiniteShortfall?: string;
  /** For a book on a history at a fixed horizon: its loss under each past period's changes, as they happened. */
  scenarios?(): Scenarios;
  /** For a book whose `quadratic` is missing, or has gamma in every term through a mean: the loss without gamma. */
  withoutGamma?(): Loss;
}

/** An increasing function of one variable with a cumulant function. A book on normal factors has a `quadratic`. */
export interface TransformLoss extends LossBasics {
  readonly kind: "transform";
  readonly variable: AnalyticVariable;
  readonly payoff: Payoff;
  readonly quadratic?: Quadratic;
}

/** Finitely many values, in increasing order. The loss is its own `variable`. */
export interface AtomicLoss extends LossBasics {
  readonly kind: "atomic";
  readonly variable: Variable;
  readonly values: Float64Array;
  readonly probabilities: Float64Array;
  /** Under the filtered law: the loss in each of its scenarios. */
  readonly filtered?: Scenarios;
  /** For a book on scenarios: numbers with the signs of the loss's curvature along its canonical directions. */
  readonly curvature?: () => Float64Array;
}

/** A book on multivariate t factors: X_j = Z_j / √(χ²/df), so that `quadratic` is in units of the scale matrix. */
export interface StudentLoss extends LossBasics {
  readonly kind: "student";
  readonly quadratic: Quadratic;
  readonly df: number;
  /**
   * The variable (χ²/df)(L − x) of Colldeforns-Papiol and Ortiz-Gracia (72), which is positive exactly when L > x.
   * With χ² given `extraDf` more degrees of freedom: E(L − x)⁺ is df/(df − 2) times its mean positive part at −2,
   * and the density of L at x is its density at 0 at +2.
   */
  excess(x: number, extraDf: -2 | 0 | 2): AnalyticVariable;
}

/** A book whose canonical shocks X_j are independent, each with a law fitted to a history. */
export interface FittedLoss extends LossBasics, FittedLaw {
  readonly kind: "fitted";
  readonly quadratic: Quadratic;
}

export type FixedLoss = TransformLoss | AtomicLoss | StudentLoss | FittedLoss;

/** The loss at a random horizon. */
export interface MixedLoss extends LossBasics {
  readonly kind: "mixed";
  readonly horizon: RandomHorizon;
  at(time: number): FixedLoss;
  /** Whether the payoff is the same at every time, so that the mixture is one function of one variable. */
  readonly samePayoff: boolean;
  /** Whether the cumulant function at time t is t times that at time 1. */
  readonly levy: boolean;
  /**
   * The part of the stop-loss that grows with time almost as fast as long horizons grow rare, and its mean over them.
   * No quadrature reaches far enough to find that mean.
   */
  readonly runaway?: { at(time: number): number; mean(): number };
}

/** Where every model meets every method. Loss is positive. */
export type Loss = FixedLoss | MixedLoss;
