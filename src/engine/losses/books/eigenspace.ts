import { combine } from "../../math/combination";
import { gramMatrix } from "../../math/linear/cross-products";
import { symmetricEigen } from "../../math/linear/eigen";
import { dot, rowOf, zeroMatrix } from "../../math/matrix";

/** A direction of a book on a history. Its P&L is exposure·x + ½·eigenvalue·x², plus `carry`. */
export interface Direction {
  readonly eigenvalue: number;
  readonly exposure: number;
  /** The x of each period, oldest first, about their mean. */
  readonly shocks: Float64Array;
  /** The mean P&L of the gamma that was pooled into the shocks. */
  readonly carry?: number;
}

/** An axis is rounded to this, so that scaling delta does not fit the laws again. */
const AXIS_GRAIN = 2 ** -40;

/** A unit vector in an eigenspace, and the shocks along it. */
interface Axis {
  readonly vector: Float64Array;
  readonly shocks: Float64Array;
}

/** The axis of delta, which is zero if there is no delta, and those across it. */
interface Frame extends Axis {
  across?: Axis[];
}

/** What the members' gamma comes to at a horizon of 1. */
interface GammaProfits {
  /** Its P&L in each period. */
  readonly profits: Float64Array;
  /** The mean size of that on the days that make a tail: each counts by the square of its shocks. */
  readonly worth: number;
}

/**
 * Canonical directions whose eigenvalues are equal or nearly so. Any rotation of them all but diagonalises the book, but
 * a product of fitted laws depends on the rotation, so it must be fixed by something that neither a trace of gamma nor
 * the order and units of the factors can change. Exposures are those of the members, at the horizon `time`.
 */
export class Eigenspace {
  private frame?: Frame;
  private bends?: GammaProfits;

  constructor(
    private readonly eigenvalues: Float64Array,
    private readonly rows: readonly Float64Array[],
    private readonly weights: Float64Array,
  ) {}

  gamma(): GammaProfits {
    if (this.bends) return this.bends;
    const { rows, eigenvalues, weights } = this;
    const [profits, wildness] = [new Float64Array(weights.length), new Float64Array(weights.length)];
    rows.forEach((row, k) => {
      for (let period = 0; period < row.length; period++) {
        const square = row[period] * row[period];
        profits[period] += (eigenvalues[k] * square) / 2;
        wildness[period] += weights[period] * square;
      }
    });
    let [size, total] = [0, 0];
    for (let period = 0; period < profits.length; period++) {
      size += wildness[period] * Math.abs(profits[period]);
      total += wildness[period];
    }
    return (this.bends = { profits, worth: total > 0 ? size / total : 0 });
  }

  /** One direction, whose shocks are the members' whole P&L, standardised. Without gamma, it is the axis of delta. */
  pooled(exposures: Float64Array, time: number, withIdle: boolean): Direction[] {
    const exposure = Math.hypot(...exposures);
    const hasGamma = this.eigenvalues.some(Boolean);
    const frame = this.frameAlong(exposures);
    const idle = withIdle ? this.across(frame).map(({ shocks }) => ({ eigenvalue: 0, exposure: 0, shocks })) : [];
    if (exposure === 0 && !hasGamma) return idle;
    const linear = { eigenvalue: 0, exposure, shocks: frame.shocks };
    return [hasGamma ? this.withGamma(linear, time) : linear, ...idle];
  }

  /** One axis along delta, and the rest across it. Each keeps its own curvature; that between two is left out. */
  turned(exposures: Float64Array, time: number, isAlongDelta: boolean): Direction[] {
    const frame = this.frameAlong(isAlongDelta ? exposures : exposures.map(() => 0));
    return [...(isAlongDelta ? [frame] : []), ...this.across(frame)].map((axis) => ({
      eigenvalue: time * axis.vector.reduce((sum, part, k) => sum + part * part * this.eigenvalues[k], 0),
      exposure: isAlongDelta && axis !== frame ? 0 : dot(axis.vector, exposures),
      shocks: axis.shocks,
    }));
  }

  /** The deviation is that of delta's P&L by the covariance, corrected by what gamma adds to it in the sample. */
  private withGamma({ exposure, shocks }: Direction, time: number): Direction {
    const { weights } = this;
    const bends = this.gamma().profits;
    const carry = time * dot(weights, bends);
    const profits = new Float64Array(shocks.length);
    let variance = exposure * exposure;
    for (let period = 0; period < profits.length; period++) {
      const [byDelta, byGamma] = [exposure * shocks[period], time * bends[period] - carry];
      profits[period] = byDelta + byGamma;
      variance += weights[period] * byGamma * (2 * byDelta + byGamma);
    }
    const deviation = variance > 0 ? Math.sqrt(variance) : exposure;
    for (let period = 0; period < profits.length; period++) profits[period] /= deviation;
    return { eigenvalue: 0, exposure: deviation, shocks: profits, carry };
  }

  private frameAlong(exposures: Float64Array): Frame {
    const length = Math.hypot(...exposures) || 1;
    const vector = exposures.map((part) => Math.round(part / length / AXIS_GRAIN) * AXIS_GRAIN);
    if (this.frame?.vector.every((part, k) => part === vector[k])) return this.frame;
    return (this.frame = this.axisAlong(vector));
  }

  private axisAlong(vector: Float64Array): Axis {
    return { vector, shocks: combine(this.rows, vector, new Float64Array(this.weights.length)) };
  }

  /**
   * The eigenvectors of E[|z|²·z·zᵀ], with z the shock less its part along delta: Cardoso's fourth-order rule (1989),
   * which finds independent directions of unequal kurtosis where there are any. Delta's own axis has eigenvalue 0.
   */
  private across(frame: Frame): Axis[] {
    if (frame.across) return frame.across;
    const { rows, weights } = this;
    const weighted = zeroMatrix(rows.length, weights.length);
    const rest = new Float64Array(rows.length);
    weights.forEach((weight, period) => {
      for (let k = 0; k < rest.length; k++) rest[k] = rows[k][period] - frame.vector[k] * frame.shocks[period];
      const size = Math.sqrt(weight * dot(rest, rest));
      for (let k = 0; k < rest.length; k++) weighted.values[k * weights.length + period] = size * rest[k];
    });
    const { vectors } = symmetricEigen(gramMatrix(weighted));
    const axes = rows.map((_, k) => this.axisAlong(rowOf(vectors, k)));
    return (frame.across = axes.slice(frame.vector.some(Boolean) ? 1 : 0));
  }
}
