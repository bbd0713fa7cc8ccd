import { zeroVector } from "../../../../math/vector";

/** The coefficients of 1, a, b, a², ab and b². */
export const FORM_SIZE = 6;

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
  private readonly squares = zeroVector(FORM_SIZE);

  constructor(readonly plane: Plane) {
    const { curvature } = plane;
    this.highest = curvature.reduce((most, l) => Math.max(most, l), 0);
    this.curvedVariance = curvature.reduce((sum, l) => sum + 0.5 * l * l, 0);
    this.write(zeroVector(curvature.length).fill(1), this.squares, 0);
  }

  /** Puts the form with these weights into `form`, from `at` on. */
  write(weights: Float64Array, form: Float64Array, at: number): void {
    const { origin, down, across } = this.plane;
    // prettier-ignore
    let one = 0, a = 0, b = 0, aa = 0, ab = 0, bb = 0;
    for (let j = 0; j < weights.length; j++) {
      const fixed = weights[j] * origin[j];
      const moved = weights[j] * down[j];
      one += fixed * origin[j];
      a += fixed * down[j];
      b += fixed * across[j];
      aa += moved * down[j];
      ab += moved * across[j];
      bb += weights[j] * across[j] * across[j];
    }
    form[at] = one;
    form[at + 1] = 2 * a;
    form[at + 2] = 2 * b;
    form[at + 3] = aa;
    form[at + 4] = 2 * ab;
    form[at + 5] = bb;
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
