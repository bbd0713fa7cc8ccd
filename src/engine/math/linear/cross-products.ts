import { withKernels } from "./kernels";
import { strideFor } from "./kernels/kernels";
import { type Matrix, zeroMatrix } from "../matrix";

const TILE = 3;

/** So many rows of the right matrix stay in the processor's cache while the rows of the left one pass them. */
const PANEL = 16 * TILE;

export interface ProductShape {
  /** The triangle that is wanted. The other holds zeros, and true values close to the diagonal. */
  readonly triangle: "lower" | "upper";
  /** Row i of the left matrix is zero before column i. */
  readonly leftIsUpper?: boolean;
  /** Spare storage for the product, which is then not cleared outside the triangle. */
  readonly storage?: Float64Array;
}

/** One triangle of left·rightᵀ: the dot products of the rows of one matrix with the rows of another. */
export function crossProducts(left: Matrix, right: Matrix, { triangle, leftIsUpper, storage }: ProductShape): Matrix {
  const product = storage
    ? { rows: left.rows, columns: right.rows, values: storage.subarray(0, left.rows * right.rows) }
    : zeroMatrix(left.rows, right.rows);
  const stride = strideFor(left.columns);
  const lower = triangle === "lower";
  const panelAt = left.rows * stride;
  const tileAt = panelAt + (Math.min(PANEL, right.rows) + TILE) * stride;
  withKernels(right.rows, tileAt + TILE * TILE, (kernels) => {
    const { heap } = kernels;
    copyRows(left, 0, left.rows, heap, 0, stride);
    for (let first = 0; first < right.rows; first += PANEL) {
      const end = Math.min(first + PANEL, right.rows);
      copyRows(right, first, end, heap, panelAt, stride);
      for (let i = lower ? first : 0; i < (lower ? left.rows : Math.min(end, left.rows)); i += TILE) {
        const from = leftIsUpper ? i - (i % 2) : 0;
        for (let j = lower ? first : Math.max(first, i); j < (lower ? Math.min(end, i + 1) : end); j += TILE) {
          kernels.multiplyTile(i * stride + from, panelAt + (j - first) * stride + from, stride, stride - from, tileAt);
          storeTile(heap, tileAt, product, i, j);
        }
      }
    }
  });
  return product;
}

function copyRows(
  { columns, values }: Matrix,
  first: number,
  end: number,
  heap: Float64Array,
  at: number,
  stride: number,
): void {
  for (let i = first; i < end; i++, at += stride)
    for (let k = 0; k < columns; k++) heap[at + k] = values[i * columns + k];
}

/** A tile that hangs over the edge has summed whatever lies there in the heap; those sums are dropped. */
function storeTile(heap: Float64Array, at: number, { rows, columns, values }: Matrix, i: number, j: number): void {
  for (let down = 0; down < TILE && i + down < rows; down++) {
    for (let across = 0; across < TILE && j + across < columns; across++) {
      values[(i + down) * columns + j + across] = heap[at + down * TILE + across];
    }
  }
}

/** rows·rowsᵀ, exactly symmetric. */
export function gramMatrix(rows: Matrix): Matrix {
  const gram = crossProducts(rows, rows, { triangle: "lower" });
  const { values, columns: n } = gram;
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) values[j * n + i] = values[i * n + j];
  return gram;
}
