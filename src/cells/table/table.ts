import { type Cell, mayBeBlank, showCell, showCount } from "../values/cell";
import { type Block, indices, pick } from "./block";
import { FILLED } from "./scan";

/** How many of the things that were passed over a note names. */
const MOST_NAMED = 6;

/** What the rows of a range are for, or its columns. Each is given by its index in the range. */
interface Lines {
  /** Those of the body. */
  readonly data: readonly number[];
  /** Those that label the body: the header's rows, or the columns of names and dates. */
  readonly labels: readonly number[];
  /** The labels that are in use. The first names the body's lines. */
  readonly used: readonly number[];
  /** Whether those in use are dates. */
  readonly areDates?: boolean;
  readonly reasons: ReadonlyMap<number, string>;
}

/** A row or a column of the range that holds something and plays no part. */
export interface PassedOver {
  readonly side: "row" | "column";
  /** Counted from 1 in the range as the user selected it. */
  readonly position: number;
  /** Such as `a title` or `a total`. */
  readonly reason: string;
  /** Its first cell that is not empty, or a column's heading. */
  readonly label: Cell;
  readonly cells: readonly Cell[];
}

function allOf(count: number): Lines {
  return { data: indices(0, count), labels: [], used: [], reasons: new Map() };
}

function others(data: readonly number[], taken: readonly number[]): number[] {
  const marked = data.slice();
  for (const k of taken) marked[k] = -1;
  return marked.filter((line) => line >= 0);
}

/**
 * A range that has been laid out: a body, the header above it and the labels beside it. Rows and columns are counted in
 * the body. Whatever is in the range and in none of these is listed by `passedOver`, so nothing can vanish unremarked.
 */
export class Table {
  private view?: Block;
  private names?: string[];

  private constructor(
    private readonly cells: Block,
    private readonly down: Lines,
    private readonly across: Lines,
  ) {}

  /** The table whose body is the whole range. */
  static of(cells: Block): Table {
    return new Table(cells, allOf(cells.rows), allOf(cells.columns));
  }

  get name(): string {
    return this.cells.name;
  }

  get body(): Block {
    return (this.view ??= this.cells.select(this.down.data, this.across.data));
  }

  /** The header's rows, over the body's columns. */
  get head(): Block {
    return this.cells.select(this.down.labels, this.across.data);
  }

  /** Every column of labels, beside the body's rows. */
  get labels(): Block {
    return this.cells.select(this.down.data, this.across.labels);
  }

  /** The header's rows, over the columns of labels. */
  get corner(): Block {
    return this.cells.select(this.down.labels, this.across.labels);
  }

  /** The one column that names the body's rows. */
  get rowLabels(): Block | undefined {
    const [key] = this.across.used;
    return key === undefined ? undefined : this.cells.select(this.down.data, [key]);
  }

  /** The names of the body's columns, as one column. */
  get columnLabels(): Block | undefined {
    const [key] = this.down.used;
    return key === undefined ? undefined : this.cells.transposed().select(this.across.data, [key]);
  }

  /** The columns of dates beside the body's rows: one, or one for each series. */
  get dates(): Block | undefined {
    return this.across.areDates ? this.cells.select(this.down.data, this.across.used) : undefined;
  }

  /** The header's rows, over the columns of dates. */
  get cornerOfDates(): Block {
    return this.cells.select(this.down.labels, this.across.areDates ? this.across.used : []);
  }

  get rowNames(): string[] | undefined {
    return (this.names ??= this.rowLabels?.column(0).map(nameIn));
  }

  get columnNames(): string[] | undefined {
    return this.columnLabels?.column(0).map(nameIn);
  }

  /** What the row that names the body's columns says over each column of labels. */
  get labelHeadings(): string[] {
    const [key] = this.down.used;
    return this.across.labels.map((j) => (key === undefined ? "" : nameIn(this.cells.at(key, j))));
  }

  transposed(): Table {
    return new Table(this.cells.transposed(), this.across, this.down);
  }

  select(rows?: readonly number[], columns?: readonly number[]): Table {
    const keep = (lines: Lines, kept?: readonly number[]): Lines => ({ ...lines, data: pick(lines.data, kept) });
    return new Table(this.cells, keep(this.down, rows), keep(this.across, columns));
  }

  /** The table without these rows of its body, which are passed over for `reason`. */
  without(rows: readonly number[], reason: string): Table {
    if (rows.length === 0) return this;
    const { data } = this.down;
    const reasons = new Map(this.down.reasons);
    for (const i of rows) reasons.set(data[i], reason);
    return new Table(this.cells, { ...this.down, data: others(data, rows), reasons }, this.across);
  }

  withoutColumns(columns: readonly number[], reason: string): Table {
    return columns.length === 0 ? this : this.transposed().without(columns, reason).transposed();
  }

  /** The table with these rows of its body added to its header. The row `key`, if any, then names the columns. */
  withHeader(rows: readonly number[], key: number | undefined): Table {
    const { data, labels, used } = this.down;
    const down = {
      ...this.down,
      data: others(data, rows),
      labels: [...labels, ...rows.map((i) => data[i])],
      used: key === undefined ? used : [data[key]],
    };
    return new Table(this.cells, down, this.across);
  }

  /** The table with these columns of its body added to its labels. The column `key`, if any, then names the rows. */
  withLabels(columns: readonly number[], key: number | undefined): Table {
    return this.transposed().withHeader(columns, key).transposed();
  }

  /** The table with these rows of its header in use. The first names the columns. */
  usingHeader(rows: readonly number[]): Table {
    return new Table(this.cells, { ...this.down, used: rows.map((i) => this.down.labels[i]) }, this.across);
  }

  /** The table with these columns of its labels as its dates. */
  usingDates(columns: readonly number[]): Table {
    const used = columns.map((j) => this.across.labels[j]);
    return new Table(this.cells, this.down, { ...this.across, used, areDates: true });
  }

  /** For the notes: the table with one more of its columns of labels in use. */
  alsoUsing(column: number): Table {
    const used = [...this.across.used, this.across.labels[column]];
    return new Table(this.cells, this.down, { ...this.across, used, areDates: false });
  }

  /** Rows first, each in the range's order. */
  passedOver(): PassedOver[] {
    const { cells, down, across } = this;
    const top = down.data.reduce((least, i) => Math.min(least, i), cells.rows);
    const isHeading = (i: number): boolean => down.labels.includes(i) && cells.count(i, FILLED) > 1;
    const rows = unused(cells, down, (i) => (isHeading(i) ? "a heading" : i < top ? "a title" : "a note"));
    const sideways = cells.select(down.used.concat(down.data)).transposed();
    return [...rows, ...unused(sideways, across, (j) => (across.labels.includes(j) ? "labels" : "not needed"))];
  }

  /** What was passed over, in a sentence, if anything was. */
  notes(): string[] {
    const passed = this.passedOver();
    if (passed.length === 0) return [];
    const named = passed
      .slice(0, MOST_NAMED)
      .map(({ side, position, reason, label }) => `${showCell(label)} (${side} ${position}, ${reason})`);
    const more = passed.length > MOST_NAMED ? ` and ${showCount(passed.length - MOST_NAMED)} more` : "";
    return [`${this.name}: passed over ${named.join(", ")}${more}.`];
  }
}

/** A label as text, with a blank or the desktop's 0 as none. */
export function nameIn(cell: Cell): string {
  return mayBeBlank(cell) ? "" : String(cell);
}

function unused(cells: Block, { data, used, reasons }: Lines, usualReason: (i: number) => string): PassedOver[] {
  const isUsed = new Uint8Array(cells.rows);
  for (const i of data) isUsed[i] = 1;
  for (const i of used) isUsed[i] = 1;
  return indices(0, cells.rows)
    .filter((i) => !isUsed[i] && cells.has(i, FILLED))
    .map((i) => {
      const row = cells.row(i);
      const label = row.find((cell) => !mayBeBlank(cell)) ?? null;
      return { ...cells.line(i), reason: reasons.get(i) ?? usualReason(i), label, cells: row };
    });
}
