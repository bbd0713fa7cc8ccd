import { gramMatrix } from "../../math/linear/cross-products";
import { symmetricEigen } from "../../math/linear/eigen";
import { dot, type Matrix, rowOf, zeroMatrix } from "../../math/matrix";
import type { Direction } from "./directions";

/** Closer than this, relative to themselves or to the largest, rounding would decide two eigenvalues' directions. */
const CLOSEST_PAIR = 1e-8;
const CLOSEST_OVERALL = 1e-12;

/** An axis is rounded to this, so that scaling delta does not fit the laws again. */
const AXIS_GRAIN = 2 ** -40;

/** The indices of the eigenvalues, gathered into runs of equal ones. */
export function groupEigenvalues(eigenvalues: Float64Array): number[][] {
  const largest = eigenvalues.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const groups: number[][] = [];
  let last = NaN;
  for (const j of Array.from(eigenvalues.keys()).sort((a, b) => eigenvalues[a] - eigenvalues[b])) {
    const value = eigenvalues[j];
    const isClose = value - last <= CLOSEST_PAIR * Math.abs(value) + CLOSEST_OVERALL * largest;
    if (isClose && Math.sign(value) === Math.sign(last)) groups[groups.length - 1].push(j);
    else groups.push([j]);
    last = value;
  }
  return groups;
}

/** The shocks along one choice of axes: that of delta, if there is any delta, and those across it. */
interface Frame {
  readonly axis: Float64Array;
  readonly along: Float64Array;
  across?: Float64Array[];
}

/**
 * The directions that share an eigenvalue. Any rotation of them diagonalises the book, but a product of fitted laws
 * depends on the rotation, so it must be fixed by something that the order and units of the factors do not change.
 */
export class Eigenspace {
  private readonly eigenvalue: number;
  private readonly rows: Float64Array[];
  private frame?: Frame;

  constructor(
    private readonly members: readonly number[],
    eigenvalues: Float64Array,
    shocks: Matrix,
    private readonly weights: Float64Array,
  ) {
    this.eigenvalue = members.reduce((sum, j) => sum + eigenvalues[j], 0) / members.length;
    this.rows = members.map((j) => rowOf(shocks, j));
  }

  directions(exposures: Float64Array, rounding: number, withIdle: boolean): Direction[] {
    const { eigenvalue, members, rows } = this;
    const wantsAll = withIdle || eigenvalue !== 0;
    if (members.length === 1) {
      const exposure = exposures[members[0]];
      return wantsAll || exposure !== 0 ? [{ eigenvalue, exposure, shocks: rows[0] }] : [];
    }
    const own = Float64Array.from(members, (j) => exposures[j]);
    const exposure = Math.hypot(...own);
    const hasDelta = exposure > (eigenvalue === 0 ? 0 : rounding);
    const frame = this.frameFor(
      own.map((part) => (hasDelta ? Math.round(part / exposure / AXIS_GRAIN) * AXIS_GRAIN : 0)),
    );
    const across = wantsAll ? (frame.across ??= this.across(frame, hasDelta)) : [];
    const directions = across.map((shocks) => ({ eigenvalue, exposure: 0, shocks }));
    return hasDelta ? [{ eigenvalue, exposure, shocks: frame.along }, ...directions] : directions;
  }

  private frameFor(axis: Float64Array): Frame {
    if (this.frame?.axis.every((part, k) => part === axis[k])) return this.frame;
    return (this.frame = { axis, along: this.shocksAlong(axis) });
  }

  private shocksAlong(axis: Float64Array): Float64Array {
    const shocks = new Float64Array(this.weights.length);
    this.rows.forEach((row, k) => {
      for (let period = 0; period < row.length; period++) shocks[period] += axis[k] * row[period];
    });
    return shocks;
  }

  /**
   * The eigenvectors of E[|z|²·z·zᵀ], with z the shock less its part along delta: Cardoso's fourth-order rule (1989),
   * which finds independent directions of unequal kurtosis where there are any. Delta's own axis has eigenvalue 0.
   */
  private across({ axis, along }: Frame, hasDelta: boolean): Float64Array[] {
    const { rows, weights } = this;
    const weighted = zeroMatrix(rows.length, weights.length);
    const rest = new Float64Array(rows.length);
    weights.forEach((weight, period) => {
      for (let k = 0; k < rest.length; k++) rest[k] = rows[k][period] - axis[k] * along[period];
      const size = Math.sqrt(weight * dot(rest, rest));
      for (let k = 0; k < rest.length; k++) weighted.values[k * weights.length + period] = size * rest[k];
    });
    const { vectors } = symmetricEigen(gramMatrix(weighted));
    return rows.map((_, k) => this.shocksAlong(rowOf(vectors, k))).slice(hasDelta ? 1 : 0);
  }
}
