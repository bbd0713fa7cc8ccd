import { addressOf, cellArea } from "../../workbook/address";
import { tokenize } from "../../workbook/tokens";
import type { Area, Block, Entry, Styling } from "../../workbook/workbook";
import type { Computed } from "../addition";
import { compile, type Value } from "./calculate";

/** A cell or a range that formulas call by name, with what it holds today. */
export interface Part {
  readonly area: Area;
  readonly value: Value;
}

export type Parts = (name: string) => Part;

/**
 * A table's column: numbers, or a formula for every row, or the first row's and then the others'. In a formula, another
 * column's name is that row's cell, `previous.name` the cell above and `first.name` the top one.
 */
export type Column = readonly number[] | string | { readonly first: number | string; readonly then: string };

/** Numbers to the right of a table's columns. In a formula, `name` is the row's stretch of them. */
export interface Stretches {
  readonly name: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

/** Turns a formula written with names into what a cell of `sheet` holds, for any meaning of those names. */
export function template(formula: string, sheet: string): (parts: Parts) => Computed {
  const tokens = tokenize(formula).filter(({ kind }) => kind !== "space");
  const calculate = compile(formula);
  return (parts) => {
    const spelt = tokens.map(({ kind, text }) =>
      kind === "reference"
        ? addressOf(parts(text).area, { from: sheet, absolute: true })
        : kind === "number"
          ? text.toUpperCase()
          : text,
    );
    const value = calculate((name) => parts(name).value);
    if (typeof value === "object") throw new Error(`The live sheet's formula ${formula} gives more than one value.`);
    return { formula: `=${spelt.join("")}`, value };
  };
}

/** A sheet of labelled values and tables, written from the top down. Each formula is calculated as it is written. */
export class Workings {
  private readonly cells: Entry[][] = [];
  private readonly styles: Styling[] = [];
  private readonly parts = new Map<string, Part>();

  constructor(readonly sheet: string) {}

  readonly part: Parts = (name) => {
    const part = this.parts.get(name);
    if (!part) throw new Error(`The live sheet has no part named ${name}.`);
    return part;
  };

  /** Names cells that are on another sheet. */
  refer(name: string, part: Part): void {
    this.parts.set(name, part);
  }

  text(text: string, role: "title" | "note"): void {
    this.styles.push({ row: this.cells.length, column: 0, role });
    this.cells.push([text]);
  }

  heading(text: string): void {
    this.cells.push([]);
    this.styles.push({ row: this.cells.length, column: 0, columns: 3, role: "heading" });
    this.cells.push([text]);
  }

  /** One row: the name, its number or formula, and what it means. A `Computed` is written as it is. */
  value(name: string, content: number | string | Computed, meaning = ""): void {
    this.across(name, [content]);
    if (meaning) this.cells.at(-1)!.push(meaning);
  }

  /** One row: the name, then its numbers or formulas. */
  across(name: string, contents: readonly (number | string | Computed)[]): void {
    const entries = contents.map((each) => (typeof each === "string" ? template(each, this.sheet)(this.part) : each));
    const values = entries.map(valueOf);
    const area = { sheet: this.sheet, row: this.cells.length, column: 1, rows: 1, columns: entries.length };
    this.parts.set(name, { area, value: values.length === 1 ? values[0] : values.map(Number) });
    this.cells.push([name, ...entries]);
  }

  /** Afterwards `table.name` is a whole column, and `table.last.name` its last cell. */
  table(table: string, length: number, columns: Readonly<Record<string, Column>>, stretches?: Stretches): void {
    const names = Object.keys(columns);
    const headings = [table, ...names, ...(stretches?.headings ?? [])];
    this.styles.push({ row: this.cells.length, column: 0, columns: headings.length, role: "note", align: "right" });
    const top = this.cells.push(headings);
    const cell = (index: number, name: string): Part => {
      const place = { sheet: this.sheet, row: top + index, column: 1 + names.indexOf(name) };
      return { area: cellArea(place), value: valueOf(this.cells[place.row][place.column] as number | Computed) };
    };
    const partsOfRow =
      (index: number): Parts =>
      (name) => {
        const [, which, column] = /^(?:(previous|first)\.)?(.*)$/.exec(name)!;
        if (names.includes(column)) return cell(which === "first" ? 0 : which ? index - 1 : index, column);
        if (name !== stretches?.name) return this.part(name);
        const value = stretches.rows[index];
        const area = { sheet: this.sheet, row: top + index, column: 1 + names.length, rows: 1, columns: value.length };
        return { area, value };
      };
    const fillers = Object.values(columns).map((column) => this.fillerOf(column));
    for (let index = 0; index < length; index++) {
      const row: Entry[] = [index + 1];
      this.cells.push(row);
      for (const fill of fillers) row.push(fill(index, partsOfRow(index)));
      row.push(...(stretches?.rows[index] ?? []));
    }
    for (const name of names) {
      const value = Array.from({ length }, (_, index) => Number(cell(index, name).value));
      this.parts.set(`${table}.${name}`, { area: { ...cell(0, name).area, rows: length }, value });
      this.parts.set(`${table}.last.${name}`, cell(length - 1, name));
    }
  }

  block(): Block {
    return { cells: this.cells, styles: this.styles, columnWidths: [16, ...Array<number>(14).fill(13)] };
  }

  private fillerOf(column: Column | number): (index: number, parts: Parts) => number | Computed {
    if (typeof column === "number") return () => column;
    if (typeof column === "string") {
      const formula = template(column, this.sheet);
      return (_, parts) => formula(parts);
    }
    if (!("first" in column)) return (index) => column[index];
    const [first, then] = [this.fillerOf(column.first), this.fillerOf(column.then)];
    return (index, parts) => (index === 0 ? first : then)(index, parts);
  }
}

function valueOf(entry: number | Computed): number | string {
  return typeof entry === "number" ? entry : entry.value;
}
