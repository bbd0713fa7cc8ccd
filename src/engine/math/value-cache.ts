import { copyOf } from "./vector";

/** What the objects around an entry's numbers take, roughly, so that many small entries are bounded too. */
const OVERHEAD_BYTES = 4096;
const HASHED_PER_ARRAY = 256;

interface Entry<T> {
  readonly key: readonly Float64Array[];
  readonly value: T;
  readonly bytes: number;
}

/**
 * Results by the numbers that they were computed from, the least recently used going first.
 * The hash only samples the key: an entry answers when every number of its own copy of the key is equal.
 */
export class ValueCache<T extends { readonly bytes: number }> {
  private readonly entries: (Entry<T> & { readonly hash: number })[] = [];
  private used = 0;

  /** The newest entry stays even if it alone exceeds `capacityBytes`. */
  constructor(
    private readonly capacityBytes: number,
    private readonly capacityEntries: number = 64,
  ) {}

  get(key: readonly Float64Array[], compute: () => T): T {
    const hash = hashOf(key);
    const index = this.entries.findIndex((entry) => entry.hash === hash && sameKey(entry.key, key));
    if (index >= 0) {
      if (index > 0) this.entries.unshift(...this.entries.splice(index, 1));
      return this.entries[0].value;
    }
    const keyBytes = key.reduce((sum, part) => sum + part.byteLength, OVERHEAD_BYTES);
    // Room is made before the work as well as after it, so that a large entry is not held while its successor is built.
    this.evictFor(2 * keyBytes);
    const value = compute();
    const bytes = keyBytes + value.bytes;
    this.evictFor(bytes);
    this.entries.unshift({ hash, key: key.map(copyOf), value, bytes });
    this.used += bytes;
    return value;
  }

  private evictFor(bytes: number): void {
    const { entries } = this;
    while (entries.length >= this.capacityEntries || (entries.length > 0 && this.used + bytes > this.capacityBytes)) {
      this.used -= entries.pop()!.bytes;
    }
  }
}

function hashOf(key: readonly Float64Array[]): number {
  let hash = 0;
  for (const part of key) {
    const stride = Math.ceil(part.length / HASHED_PER_ARRAY);
    for (let i = 0; i < part.length; i += stride) hash = 0.999 * hash + part[i];
  }
  return hash || 0;
}

function sameKey(first: readonly Float64Array[], second: readonly Float64Array[]): boolean {
  return first.length === second.length && first.every((part, i) => sameNumbers(part, second[i]));
}

function sameNumbers(first: Float64Array, second: Float64Array): boolean {
  if (first.length !== second.length) return false;
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return true;
}
