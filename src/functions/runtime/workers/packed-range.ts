// Cloning nested arrays to or from a worker holds the page for several times as long as a pass over their cells. Typed
// arrays are handed over without a copy, and one long text is cloned at the speed of memory.
import type { Sliced } from "./slices";

/** A range of fewer cells is cloned as it is. */
const PACKED_FROM_CELLS = 2_000;
const CELLS_A_SLICE = 100_000;
const [NUMBER, TEXT, NOTHING, FALSE, TRUE, OTHER] = [0, 1, 2, 3, 4, 5];

interface FlatRange {
  readonly widths: Uint32Array<ArrayBuffer>;
  /** For each cell, row after row: its kind, and its number or the length of its text. */
  readonly kinds: Uint8Array<ArrayBuffer>;
  readonly numbers: Float64Array<ArrayBuffer>;
  /** The texts of each slice, joined. */
  readonly texts: string[];
  /** The cells of any other kind, such as errors. */
  readonly others: unknown[];
}

/** A range in transit. Whatever is not an array of arrays travels as it is, for its reader to refuse. */
export type PackedRange<T> = { readonly plain: T } | FlatRange;

function countCells(range: unknown): number {
  if (!Array.isArray(range)) return 0;
  let count = 0;
  for (const row of range) {
    if (!Array.isArray(row)) return 0;
    count += row.length;
  }
  return count;
}

export function* packRange<T>(range: T): Sliced<PackedRange<T>> {
  const count = countCells(range);
  if (count < PACKED_FROM_CELLS) return { plain: range };
  const rows = range as readonly (readonly unknown[])[];
  const widths = Uint32Array.from(rows, (row) => row.length);
  const flat: FlatRange = {
    widths,
    kinds: new Uint8Array(count),
    numbers: new Float64Array(count),
    texts: [],
    others: [],
  };
  for (const slice of slicesOf(widths)) {
    if (slice.from > 0) yield;
    packSlice(rows, slice, flat);
  }
  return flat;
}

export function* unpackRange<T>(range: PackedRange<T>): Sliced<T> {
  if ("plain" in range) return range.plain;
  const rows: unknown[][] = [];
  const others = range.others.values();
  for (const [k, slice] of slicesOf(range.widths).entries()) {
    if (k > 0) yield;
    unpackSlice(range, slice, range.texts[k], others, rows);
  }
  return rows as T;
}

/** What `postMessage` may hand over without a copy. */
export function buffersOf(range: PackedRange<unknown>): ArrayBuffer[] {
  return "plain" in range ? [] : [range.widths.buffer, range.kinds.buffer, range.numbers.buffer];
}

/** The rows from `from` up to `to`, and the place of their first cell. */
interface Slice {
  readonly from: number;
  readonly to: number;
  readonly start: number;
}

function slicesOf(widths: Uint32Array): Slice[] {
  const slices: Slice[] = [];
  for (let to = 0, end = 0; to < widths.length;) {
    const [from, start] = [to, end];
    while (to < widths.length && end - start < CELLS_A_SLICE) end += widths[to++];
    slices.push({ from, to, start });
  }
  return slices;
}

function packSlice(rows: readonly (readonly unknown[])[], { from, to, start }: Slice, flat: FlatRange): void {
  const { widths, kinds, numbers, others } = flat;
  const texts: string[] = [];
  for (let i = from, at = start; i < to; i++) {
    for (let j = 0, row = rows[i]; j < widths[i]; j++, at++) {
      const cell = row[j];
      if (typeof cell === "number") numbers[at] = cell;
      else if (typeof cell === "string") {
        kinds[at] = TEXT;
        numbers[at] = cell.length;
        texts.push(cell);
      } else if (cell === null) kinds[at] = NOTHING;
      else if (typeof cell === "boolean") kinds[at] = cell ? TRUE : FALSE;
      else {
        kinds[at] = OTHER;
        others.push(cell);
      }
    }
  }
  flat.texts.push(texts.join(""));
}

function unpackSlice(
  { widths, kinds, numbers }: FlatRange,
  { from, to, start }: Slice,
  text: string,
  others: Iterator<unknown>,
  rows: unknown[][],
): void {
  for (let i = from, at = start, read = 0; i < to; i++) {
    const row = new Array<unknown>(widths[i]);
    for (let j = 0; j < row.length; j++, at++) {
      const kind = kinds[at];
      if (kind === NUMBER) row[j] = numbers[at];
      else if (kind === TEXT) row[j] = text.slice(read, (read += numbers[at]));
      else row[j] = kind === OTHER ? others.next().value : kind === NOTHING ? null : kind === TRUE;
    }
    rows.push(row);
  }
}
