import type { Kernels } from "./kernels";
import { PlainKernels } from "./plain";
import { simdKernels } from "./simd";

/** Below this many rows, calling into WebAssembly costs more than it saves. */
const SIMD_FROM_ROWS = 32;

/** The last heap of each kind is kept for the next call: fresh memory costs as much as the arithmetic. */
const idle: { small?: Kernels; large?: Kernels } = {};

function fastestKernels(length: number): Kernels {
  try {
    return simdKernels(length);
  } catch {
    return new PlainKernels(length);
  }
}

/** Lends `work` the kernels that suit a matrix of so many `rows`, on a heap that starts with `length` zeros. */
export function withKernels<T>(rows: number, length: number, work: (kernels: Kernels) => T): T {
  const kind = rows < SIMD_FROM_ROWS && length < 2 ** 16 ? "small" : "large";
  let kernels = idle[kind];
  idle[kind] = undefined;
  if (kernels && kernels.heap.length >= length) kernels.heap.fill(0, 0, length);
  // Pages that are never touched cost nothing, so a heap is made with room for most later calls.
  else kernels = kind === "small" ? new PlainKernels(2 ** 16) : fastestKernels(Math.max(length, 2 ** 21));
  try {
    return work(kernels);
  } finally {
    idle[kind] = kernels;
  }
}
