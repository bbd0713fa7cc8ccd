import { zeroVector } from "../../../../math/vector";

/** The coefficients of 1, a, b, a², ab and b². */
export const FORM_SIZE = 6;
/** How often each of them occurs in a square. */
const TIMES = [1, 2, 2, 1, 2, 1];

/** The value of the form whose coefficients start at `at`. */
export function formAt(form: Float64Array, at: number, a: number, b: number): number {
  return form[at] + a * (form[at + 1] + a * form[at + 3] + b * form[at + 4]) + b * (form[at + 2] + b * form[at + 5]);
}

/** The books Σ (linear_j X_j + ½ curvature_j X_j²) whose `linear` is origin + a·down + b·across. */
export interface Plane {
  readonly curvature: Float64Array;
  readonly origin: Float64Array;
  readonly down: Float64Array;
  readonly across: Float64Array;
  /** Infinite for normal factors. */
  readonly df: number;
}

/** Sums over a plane's directions of a weight times the squared exposure, as quadratic forms in a and b. */
export class Forms {
  /** The largest curvature, or 0. */
  readonly highest: number;
  private readonly curvedVariance: number;
  /** What each direction gives to the coefficient in this place, for the coefficients that are not always 0. */
  private readonly products: readonly { readonly place: number; readonly values: Float64Array }[];
  private readonly squares = zeroVector(FORM_SIZE);

  constructor(readonly plane: Plane) {
    const { curvature, origin, down, across } = plane;
    const pairs = [
      [origin, origin],
      [origin, down],
      [origin, across],
      [down, down],
      [down, across],
      [across, across],
    ];
    this.products = pairs.flatMap(([left, right], place) => {
      const values = zeroVector(left.length);
      for (let j = 0; j < values.length; j++) values[j] = TIMES[place] * left[j] * right[j];
      return values.some((value) => value !== 0) ? [{ place, values }] : [];
    });
    this.highest = curvature.reduce((most, l) => Math.max(most, l), 0);
    this.curvedVariance = curvature.reduce((sum, l) => sum + 0.5 * l * l, 0);
    this.write(zeroVector(curvature.length).fill(1), this.squares, 0);
  }

  /** Puts the form with these weights into `form`, which is 0 from `at` on. */
  write(weights: Float64Array, form: Float64Array, at: number): void {
    for (const { place, values } of this.products) {
      let sum = 0;
      for (let j = 0; j < values.length; j++) sum += weights[j] * values[j];
      form[at + place] = sum;
    }
  }

  /** As if the factors were normal. */
  variance(a: number, b: number): number {
    return this.curvedVariance + formAt(this.squares, 0, a, b);
  }

  /** The variances of the three exposures, with nothing set off between them. A form's rounding is in proportion. */
  grossVariance(a: number, b: number): number {
    return this.squares[0] + a * a * this.squares[3] + b * b * this.squares[5];
  }
}
