/**
 * The three inner loops of the dense algebra. They work on one `heap`, and every argument but a count is an index
 * into it. Lengths are even, so that two numbers can be taken at a time; callers pad rows with zeros.
 */
export interface Kernels {
  readonly heap: Float64Array;
  /** The nine dot products of three rows from `left` with three from `right`, `stride` apart, row by row to `out`. */
  multiplyTile(left: number, right: number, stride: number, length: number, out: number): void;
  /** The dot products of one row with four others, to `out`. */
  multiplyFourRows(row: number, a: number, b: number, c: number, d: number, length: number, out: number): void;
  /**
   * Rows j and j + 1 of a symmetric matrix M, which start at `row`, before column j. `work` holds the vectors u, w, v
   * and p, `stride` apart like the rows. The entries become those of M − u·wᵀ − w·uᵀ, and add their part of M·v to p,
   * both as rows and as columns.
   */
  updateAndMultiplyRows(row: number, j: number, stride: number, work: number): void;
}

/** The distance between rows of `columns` numbers: even, and not a round number, at which rows would share cache sets. */
export function strideFor(columns: number): number {
  const even = columns + (columns % 2);
  return even % 64 === 0 ? even + 8 : even;
}
