// `| 0` spares the index arithmetic its overflow checks.
import type { Kernels } from "./kernels";

/** The kernels in JavaScript, for small matrices and for hosts without WebAssembly SIMD. */
export class PlainKernels implements Kernels {
  readonly heap: Float64Array;

  constructor(length: number) {
    this.heap = new Float64Array(length);
  }

  multiplyTile(left: number, right: number, stride: number, length: number, out: number): void {
    const { heap } = this;
    const twice = 2 * stride;
    // prettier-ignore
    let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
    for (let i = left, j = right, end = left + length; i < end; i++, j++) {
      const b0 = heap[j];
      const b1 = heap[(j + stride) | 0];
      const b2 = heap[(j + twice) | 0];
      const a0 = heap[i];
      s00 += a0 * b0;
      s01 += a0 * b1;
      s02 += a0 * b2;
      const a1 = heap[(i + stride) | 0];
      s10 += a1 * b0;
      s11 += a1 * b1;
      s12 += a1 * b2;
      const a2 = heap[(i + twice) | 0];
      s20 += a2 * b0;
      s21 += a2 * b1;
      s22 += a2 * b2;
    }
    heap[out] = s00;
    heap[out + 1] = s01;
    heap[out + 2] = s02;
    heap[out + 3] = s10;
    heap[out + 4] = s11;
    heap[out + 5] = s12;
    heap[out + 6] = s20;
    heap[out + 7] = s21;
    heap[out + 8] = s22;
  }

  multiplyFourRows(row: number, a: number, b: number, c: number, d: number, length: number, out: number): void {
    const { heap } = this;
    // prettier-ignore
    let sumA = 0, sumB = 0, sumC = 0, sumD = 0;
    for (let k = 0; k < length; k++) {
      const factor = heap[(row + k) | 0];
      sumA += factor * heap[(a + k) | 0];
      sumB += factor * heap[(b + k) | 0];
      sumC += factor * heap[(c + k) | 0];
      sumD += factor * heap[(d + k) | 0];
    }
    heap[out] = sumA;
    heap[out + 1] = sumB;
    heap[out + 2] = sumC;
    heap[out + 3] = sumD;
  }

  updateAndMultiplyRows(row: number, j: number, stride: number, work: number): void {
    const { heap } = this;
    // prettier-ignore
    const u = work, w = u + stride, v = w + stride, p = v + stride, nextRow = row + stride;
    // prettier-ignore
    const u0 = heap[u + j], u1 = heap[u + j + 1], w0 = heap[w + j], w1 = heap[w + j + 1], v0 = heap[v + j], v1 = heap[v + j + 1];
    let sum0 = 0;
    let sum1 = 0;
    for (let k = 0; k < j; k++) {
      const uk = heap[(u + k) | 0];
      const wk = heap[(w + k) | 0];
      const vk = heap[(v + k) | 0];
      const entry0 = (heap[(row + k) | 0] -= u0 * wk + w0 * uk);
      const entry1 = (heap[(nextRow + k) | 0] -= u1 * wk + w1 * uk);
      sum0 += entry0 * vk;
      sum1 += entry1 * vk;
      heap[(p + k) | 0] += entry0 * v0 + entry1 * v1;
    }
    heap[p + j] += sum0;
    heap[p + j + 1] += sum1;
  }
}
