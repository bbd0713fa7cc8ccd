/** Several integrands at one point, each with a bound on its own error. */
export interface Sample {
  readonly values: ArrayLike<number>;
  readonly errors?: ArrayLike<number>;
}

/** A function on (0, 1), given u and 1 − u so that either end keeps its digits; `undefined` where it has no value. */
export type UnitIntegrand = (u: number, complement: number) => Sample | undefined;

const FIRST_STEP = 0.5;
/** At t = 3 the rule is within 1e-13 of an end, and at t = 6 within 1e-275. */
const SHORTEST_RANGE = 3;
const LONGEST_RANGE = 6;

/**
 * Takahasi and Mori's double-exponential rule on (0, 1), refined by halving its step. It needs no cut-off at a
 * singular end: the range grows until the terms have died, and what is left over counts as error.
 */
export class TanhSinh {
  /** How often the step has been halved. */
  level = 0;
  evaluations = 0;
  readonly values: Float64Array;
  /** The integrals of the integrands' absolute values. */
  readonly sizes: Float64Array;
  /** How far the last halving moved each value. */
  readonly changes: Float64Array;
  /** The integrands' own errors, integrated. */
  readonly noise: Float64Array;
  /** What may lie beyond the range, or at points that had no value. */
  readonly leftOver: Float64Array;
  private step = FIRST_STEP;
  /** The sizes of the terms at the first step, by their t. */
  private readonly firstTerms = new Map<number, Float64Array>();
  private readonly range: [number, number];

  constructor(
    private readonly integrand: UnitIntegrand,
    private readonly negligible: ArrayLike<number>,
  ) {
    const zeros = (): Float64Array => new Float64Array(negligible.length);
    [this.values, this.sizes, this.changes, this.noise, this.leftOver] = [zeros(), zeros(), zeros(), zeros(), zeros()];
    const centre = this.addPoint(0);
    if (!centre) this.leftOver.fill(Infinity);
    this.range = centre ? [this.march(-1, centre), this.march(1, centre)] : [0, 0];
    this.halve();
  }

  halve(): void {
    const before = this.values.slice();
    for (let i = 0; i < before.length; i++) {
      this.values[i] /= 2;
      this.sizes[i] /= 2;
      this.noise[i] /= 2;
    }
    this.level++;
    this.step /= 2;
    for (let t = this.range[0] + this.step; t < this.range[1]; t += 2 * this.step) {
      if (!this.addPoint(t)) this.allowForGapAt(t);
    }
    for (let i = 0; i < before.length; i++) this.changes[i] = Math.abs(before[i] - this.values[i]);
  }

  /** Far out the terms fall steadily, so a point without a value weighs no more than its neighbours. */
  private allowForGapAt(t: number): void {
    for (const round of [Math.floor, Math.ceil]) {
      const neighbour =
        Math.abs(t) > SHORTEST_RANGE ? this.firstTerms.get(round(t / FIRST_STEP) * FIRST_STEP) : undefined;
      this.leftOver.forEach((sum, i) => (this.leftOver[i] = sum + (neighbour?.[i] ?? Infinity)));
    }
  }

  /** Walks out from the centre, and returns the end of the range that the finer steps need. */
  private march(direction: 1 | -1, centre: Float64Array): number {
    let [previous, last] = [centre, centre];
    let [reached, needed] = [0, FIRST_STEP];
    for (let t = FIRST_STEP; t <= LONGEST_RANGE; t += FIRST_STEP) {
      const terms = this.addPoint(direction * t);
      if (!terms) break;
      this.firstTerms.set(direction * t, terms);
      [previous, last, reached] = [last, terms, t];
      if (terms.some((term, i) => term > this.negligible[i] * this.sizes[i])) needed = t + FIRST_STEP;
      else if (t >= SHORTEST_RANGE && this.sizes.every((size) => size > 0)) break;
    }
    last.forEach((term, i) => {
      const dying = term <= previous[i] / 2 || term <= this.negligible[i] * this.sizes[i];
      this.leftOver[i] += dying && reached >= SHORTEST_RANGE - FIRST_STEP ? term : Infinity;
    });
    return direction * Math.min(needed, reached);
  }

  /** Adds the point at `t` to the sums, and returns the sizes of its terms. */
  private addPoint(t: number): Float64Array | undefined {
    const odds = Math.exp(Math.PI * Math.sinh(t));
    const [u, complement] = [odds / (1 + odds), 1 / (1 + odds)];
    const weight = this.step * Math.PI * Math.cosh(t) * u * complement;
    const sample = this.integrand(u, complement);
    this.evaluations++;
    if (!sample) return undefined;
    const { values, errors } = sample;
    const terms = new Float64Array(values.length);
    for (let i = 0; i < terms.length; i++) {
      terms[i] = Math.abs(weight * values[i]);
      if (!Number.isFinite(terms[i])) return undefined;
    }
    for (let i = 0; i < terms.length; i++) {
      this.values[i] += weight * values[i];
      this.sizes[i] += terms[i];
      this.noise[i] += weight * (errors?.[i] ?? 0);
    }
    return terms;
  }
}
