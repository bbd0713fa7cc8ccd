import type { Quadratic } from "../../../losses/loss";
import { hasNearVertex } from "../../../losses/books/quadratic";

/**
 * A quadratic in units of its standard deviation, measured from the sum of its near vertices. Each term is a curvature
 * l and a weight w, and adds −½ log(1 − ls) to K(s), with w·s²/(1 − ls) if its vertex is far and w·s/(1 − ls) if near.
 * The logarithms add up to D(s), the determinant's part, and the rest to R(s), the rational part.
 */
export class Terms {
  /** l and w in turn: the far terms up to `farEnd`, then the near ones up to `end`. */
  values = new Float64Array(0);
  farEnd = 0;
  end = 0;
  deviation = NaN;
  vertex = NaN;
  /** The largest curvature, or 0: K is finite for s below its inverse. */
  highest = NaN;
  /** 2/df for t factors, and so 0 for normal ones. */
  fatness = NaN;

  /** For t factors the quadratic is in units of the scale matrix, and so is `deviation`. */
  load({ linear, curvature }: Quadratic, df: number): void {
    this.fatness = 2 / df;
    const count = linear.length;
    if (this.values.length < 2 * count + 2) this.values = new Float64Array(2 * count + 2);
    let variance = 0;
    for (let j = 0; j < count; j++) variance += linear[j] * linear[j] + 0.5 * curvature[j] * curvature[j];
    this.deviation = Math.sqrt(variance);
    this.end = 0;
    this.highest = 0;
    this.vertex = 0;

    // The directions without curvature are together one normal term.
    const unit = 1 / this.deviation;
    let flat = 0;
    for (let j = 0; j < count; j++) {
      const weight = 0.5 * (linear[j] * unit) * (linear[j] * unit);
      if (curvature[j] === 0) flat += weight;
      else if (!hasNearVertex(linear[j], curvature[j])) this.add(curvature[j] * unit, weight);
    }
    if (flat > 0) this.add(0, flat);
    this.farEnd = this.end;
    for (let j = 0; j < count; j++) {
      if (!hasNearVertex(linear[j], curvature[j])) continue;
      const weight = 0.5 * linear[j] * unit * (linear[j] / curvature[j]);
      this.add(curvature[j] * unit, weight);
      this.vertex -= weight;
    }
  }

  private add(curvature: number, weight: number): void {
    this.values[this.end++] = curvature;
    this.values[this.end++] = weight;
    if (curvature > this.highest) this.highest = curvature;
  }
}
