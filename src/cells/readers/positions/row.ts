import { InputError } from "../../../engine/errors";
import type { Block } from "../../table/block";
import { NUMBER, WORD } from "../../table/scan";
import { type Cell, mayBeBlank } from "../../values/cell";
import { isGap } from "../../values/gaps";
import type { Columns } from "./columns";
import type { Field } from "./headings";

/** The rows under one header. */
export interface Section {
  readonly body: Block;
  readonly head: Block;
  /** Each column's `headingKey`. */
  readonly keys: readonly string[];
  readonly columns: Columns;
}

/** A field, which stands for its surest column, or a column of the section. */
export type Place = Field | number;

/** One row of a positions table, whose cells are asked for by field. */
export class Row {
  /** In the range that the user selected, from 1. */
  readonly position: number;
  /** What was assumed about it. */
  readonly notes: string[] = [];

  constructor(
    readonly section: Section,
    readonly index: number,
    /** The nearest line above that holds one text and nothing else. */
    readonly caption: { readonly text: string; readonly position: number } | undefined,
  ) {
    this.position = section.body.line(index).position;
  }

  columns(field: Field): readonly number[] {
    return this.section.columns[field];
  }

  has(field: Field): boolean {
    return this.columns(field).length > 0;
  }

  heading(place: Place): string {
    const j = this.columnOf(place);
    return j === undefined ? "" : String(this.section.head.at(0, j));
  }

  /** What a row of units under the header says of this column. */
  unit(j: number): string {
    const { body } = this.section;
    return body.is(0, j, WORD) && !body.has(0, NUMBER) ? String(body.at(0, j)) : "";
  }

  key(place: Place): string {
    return this.section.keys[this.columnOf(place) ?? -1] ?? "";
  }

  cell(place: Place): Cell {
    const j = this.columnOf(place);
    return j === undefined ? null : this.section.body.at(this.index, j);
  }

  /** Whether the cell holds anything but a gap, or a 0 that may be a blank. */
  isFilled(place: Place): boolean {
    const cell = this.cell(place);
    return !mayBeBlank(cell) && !isGap(cell);
  }

  /** The filled cells of these fields that hold text. */
  texts(...fields: Field[]): string[] {
    const texts: string[] = [];
    for (const field of fields) {
      for (const j of this.columns(field)) {
        const cell = this.cell(j);
        if (typeof cell === "string" && !isGap(cell)) texts.push(cell);
      }
    }
    return texts;
  }

  /** Nothing for a gap. Any other cell that is no number is refused. */
  number(place: Place): number | undefined {
    const j = this.columnOf(place);
    return j === undefined || isGap(this.cell(j)) ? undefined : this.section.body.number(this.index, j);
  }

  /** The cell's number, or 0 if it is none: for a cell that is only evidence. */
  peek(place: Place): number {
    const j = this.columnOf(place);
    return j === undefined ? 0 : this.section.body.value(this.index, j) || 0;
  }

  /** A number above 0, or nothing for a gap or a 0. */
  optional(field: Field, place: Place = field): number | undefined {
    const value = this.number(place) || undefined;
    if (value !== undefined && value < 0) throw this.fault(place, `the ${field} is ${value}. It must be above 0.`);
    return value;
  }

  positive(field: Field): number {
    const value = this.optional(field);
    if (value === undefined) throw this.missing(field, "Enter a number above 0.");
    return value;
  }

  missing(field: Field, cure: string): InputError {
    const cause = this.has(field) ? `the ${field} is missing or 0` : `there is no column for the ${field}`;
    return this.fault(field, `${cause}. ${cure}`);
  }

  /** An error for the caller to throw, placed at the cell or, if there is no such column, at the row. */
  fault(place: Place, message: string): InputError {
    const j = this.columnOf(place);
    const { body } = this.section;
    return j === undefined
      ? new InputError(`${body.name}, row ${this.position}: ${message}`)
      : body.fault(this.index, j, message);
  }

  private columnOf(place: Place): number | undefined {
    return typeof place === "number" ? place : this.section.columns[place][0];
  }
}

/** The result, or nothing if the input is refused: for cells on which no number depends. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
