/** V8 keeps arrays of up to 8 numbers in its own heap; each longer one is a call to the system's allocator. */
const POOLED = { shortest: 9, longest: 256 };
const BLOCK_BYTES = 16_384;

let block = new ArrayBuffer(0);
let used = 0;

/**
 * A new array of zeros. Short ones are cut from a shared block, because allocating and collecting them one by one took
 * a third of a what-if cell's time. No part of a block is handed out twice, but an array's `buffer` is not its own.
 */
export function zeroVector(length: number): Float64Array<ArrayBuffer> {
  if (length < POOLED.shortest || length > POOLED.longest) return new Float64Array(length);
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (used + bytes > block.byteLength) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  used += bytes;
  return new Float64Array(block, used - bytes, length);
}

export function copyOf(vector: ArrayLike<number>): Float64Array<ArrayBuffer> {
  const copy = zeroVector(vector.length);
  copy.set(vector);
  return copy;
}
