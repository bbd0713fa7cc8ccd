import { normalCdf, normalDensity, normalQuantile } from "../math/normal";
import { ChiSquare } from "./chi-square/law";
import { chiSquareQuantile } from "./chi-square/quantile";

/** Beyond this distance from the vertex, in standard deviations, the far root carries no probability. */
const FAR = 40;

/** A quantile of (Z + centre)², from its lower or its `upper` tail. */
export type SquareQuantile = (p: number, upper: boolean) => number;

export interface OneFactorPoint {
  /** P(W ≤ w) and P(W > w). */
  readonly below: number;
  readonly above: number;
  readonly density: number;
  /** E(W − w)⁺ and E(w − W)⁺. */
  readonly excess: number;
  readonly deficit: number;
}

/**
 * W = slope·Z + ½ bend·Z² for a standard normal Z, with neither coefficient negative. By Medina Leva (43) it is a
 * multiple of the non-central chi-square (Z + slope/bend)², shifted. That form loses every digit as bend goes to 0,
 * so all is written in the nearer root z of the quadratic, and the steepness slope + bend·z there.
 */
export class OneFactorLaw {
  readonly deviation: number;
  /** The root of the non-centrality. */
  readonly centre: number;
  private readonly square?: ChiSquare;

  constructor(
    private readonly slope: number,
    private readonly bend: number,
  ) {
    this.deviation = Math.hypot(slope, bend / Math.SQRT2);
    this.centre = slope / bend;
    if (this.centre < FAR) this.square = new ChiSquare(1, this.centre ** 2);
  }

  at(w: number): OneFactorPoint {
    const { slope, bend, square } = this;
    const aboveMean = w - bend / 2;
    const discriminant = slope * slope + 2 * bend * w;
    if (!(discriminant > 0)) return { below: 0, above: 1, density: 0, excess: -aboveMean, deficit: 0 };
    const steepness = Math.sqrt(discriminant);
    const z = (2 * w) / (slope + steepness);
    if (!(z < 2 * FAR && steepness < Infinity))
      return { below: 1, above: 0, density: 0, excess: 0, deficit: aboveMean };
    const x = (steepness / bend) ** 2;
    const below = square ? square.probability(x, false) : normalCdf(z);
    const above = square ? square.probability(x, true) : normalCdf(-z);
    const density = (normalDensity(z) + normalDensity(z + 2 * this.centre)) / steepness;
    const lead = this.leadAbove(z, steepness);
    return { below, above, density, excess: lead - aboveMean * above, deficit: lead + aboveMean * below };
  }

  /** The w with P(W ≤ w) = p and the mean of W above it, or if `mirrored` with P(W > w) = p and the mean below: (44), (47). */
  cut(p: number, mirrored: boolean, squareQuantile?: SquareQuantile): { quantile: number; meanBeyond: number } {
    const { slope, bend, square } = this;
    const squared = squareQuantile ? squareQuantile(p, mirrored) : square && chiSquareQuantile(square, p, mirrored);
    const radius = squared === undefined ? undefined : Math.sqrt(squared);
    const z = radius === undefined ? (mirrored ? -1 : 1) * normalQuantile(p) : radius - this.centre;
    const lead = this.leadAbove(z, radius === undefined ? slope + bend * z : bend * radius);
    return { quantile: z * (slope + (bend * z) / 2), meanBeyond: bend / 2 + (mirrored ? -lead : lead) / (1 - p) };
  }

  /** E[W − E W; W > w]: the last term of (47), with its exponential folded into the normal density. */
  private leadAbove(z: number, steepness: number): number {
    const { slope, bend, square } = this;
    const farLessOne = square ? Math.expm1((-2 * this.centre * steepness) / bend) : -1;
    return (normalDensity(z) * (steepness * (2 + farLessOne) - slope * farLessOne)) / 2;
  }
}
