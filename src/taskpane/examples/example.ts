import { areaOf, type Part } from "../../workbook/layout";
import type { Block, Entry, Workbook } from "../../workbook/workbook";

/** A worked example, which takes a new sheet. */
export interface Example {
  /** Also the sheet's name. */
  readonly name: string;
  readonly description: string;
  /** The cell to select: the formula that the pane should load. */
  readonly start: string;
  readonly block: () => Block;
}

export function heading(title: string, ...notes: string[]): Part[] {
  return [
    { at: "A1", cells: [[title]], role: "title" },
    { at: "A2", cells: notes.map((note) => [note]), role: "note" },
  ];
}

/** Labels down column A from `row`, each with its inputs beside it. */
export function labelledInputs(row: number, entries: readonly (readonly [string, ...Entry[]])[]): Part[] {
  return [
    { at: `A${row}`, cells: entries.map(([label]) => [label]) },
    { at: `B${row}`, cells: entries.map(([, ...values]) => values), role: "input", align: "right" },
  ];
}

/** The first label heads names, and the others head numbers. */
export function header(at: string, ...labels: string[]): Part[] {
  return [
    { at, cells: [labels], role: "heading", align: "right" },
    { at, align: "left" },
  ];
}

/** Gives the name of the new sheet. */
export async function addExample(workbook: Workbook, { name, start, block }: Example): Promise<string> {
  const sheet = await workbook.addSheet(name, block());
  await workbook.select(areaOf(start, sheet));
  return sheet;
}
