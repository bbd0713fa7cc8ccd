/** One cell. Rows and columns count from 0. */
export interface Place {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells, from its top left corner. */
export interface Area extends Place {
  readonly rows: number;
  readonly columns: number;
}

/** An error value such as `#N/A`, in the form in which Excel hands it to a worksheet function. */
export interface ErrorCell {
  readonly type: "Error";
  readonly basicType: "Error";
  readonly basicValue: string;
}

/** What a cell shows. A blank is `null`. */
export type Cell = number | string | boolean | null | ErrorCell;

/** A formula in English syntax, with its `=`, and the cell that holds it. */
export interface CellFormula {
  readonly text: string;
  readonly place: Place;
}

export interface Selection {
  /** The selected cells, trimmed to the sheet's used range; the active cell alone if none of them lies in it. */
  readonly area: Area;
  readonly activeCell: Place;
  /** As `Workbook.formula` gives it for the active cell. */
  readonly formula: CellFormula | null;
}

/** What to put in a cell. A string is always text, whatever it starts with; `null` leaves the cell alone. */
export type Entry = number | string | boolean | null | FormulaEntry;

export interface FormulaEntry {
  readonly formula: string;
  /** The size of the result, which must have room too. One cell by default. */
  readonly spill?: { readonly rows: number; readonly columns: number };
}

export type Role = "title" | "heading" | "input" | "result" | "note";

/** Formatting for part of a block, counted from the block's corner. One cell by default. */
export interface Styling {
  readonly row: number;
  readonly column: number;
  readonly rows?: number;
  readonly columns?: number;
  readonly role?: Role;
  readonly numberFormat?: string;
  readonly align?: "left" | "right";
  /** For long text beside the empty texts of a spill, over which Excel does not let it run. */
  readonly wraps?: boolean;
}

/** Cells to write. Rows may differ in length. */
export interface Block {
  readonly cells: readonly (readonly Entry[])[];
  readonly styles?: readonly Styling[];
  /** In characters, from the first column on. On a sheet that is in use, columns only ever widen. */
  readonly columnWidths?: readonly number[];
}

export interface Chart {
  /** `line` plots against a numeric x; `bar` draws a bar for each label. */
  readonly kind: "line" | "bar";
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  /** A header row of series names above the data; x or the labels in the first column, then a column a series. */
  readonly data: Area;
  /** Where the chart's top left corner goes. */
  readonly corner: Place;
  /** Excel's number formats for the axes. */
  readonly xFormat?: string;
  readonly yFormat?: string;
  /** The ends of a numeric x axis, which Excel might start at 0. */
  readonly xRange?: { readonly low: number; readonly high: number };
  /** The series of a `line` chart, counted from 0, that are dots and no line. */
  readonly dots?: readonly number[];
}

/** New sheets, whose formulas may refer to each other, with their names and charts. No name may be taken. */
export interface Addition {
  readonly sheets: readonly { readonly name: string; readonly block: Block }[];
  readonly names: readonly { readonly name: string; readonly area: Area }[];
  readonly charts: readonly Chart[];
}

export interface SheetFacts {
  readonly name: string;
  readonly hidden: boolean;
  /** The smallest area that holds all its values, if it has any. */
  readonly used: Area | null;
}

export type Theme = "light" | "dark";

/** `edit` covers typing, recalculation, and sheets that come or go. Events come in bursts, so listeners should debounce. */
export type WorkbookEvent = "selection" | "edit" | "theme";

/** All that the pane knows of the spreadsheet around it. Failures reject with a message fit to show. */
export interface Workbook {
  readonly host: "excel" | "playground";

  /** While a chart or a shape is selected, the cells that were selected before it. */
  selection(): Promise<Selection>;
  sheets(): Promise<SheetFacts[]>;
  /** The names that are defined for the whole workbook. */
  definedNames(): Promise<string[]>;
  /**
   * What a reference means in a formula on `sheet`: `B2:C9`, `'My book'!$B:$B`, the spill `B2#`, a table's column or
   * a defined name. Whole rows and columns are trimmed to the used range. A name that stands for a constant or a
   * formula gives a formula in English syntax with that value, such as `=0.04`.
   */
  resolve(reference: string, sheet: string): Promise<Area | string>;
  read(area: Area): Promise<Cell[][]>;
  /** The cell's formula or, inside a spill, the formula that spills. */
  formula(place: Place): Promise<CellFormula | null>;

  /** Rejects with an `OccupiedError`, and writes nothing, if the block or a spill of it would cover anything. */
  write(corner: Place, block: Block, options?: { readonly overwrite?: boolean }): Promise<void>;
  /** Adds a sheet that holds the block at A1, and shows it. Gives its name, made valid and unique. */
  addSheet(name: string, block: Block): Promise<string>;
  addChart(chart: Chart): Promise<void>;
  /** Shows the first of the new sheets. */
  add(addition: Addition): Promise<void>;
  /**
   * Offers `reword` each formula that shows `#NAME?`, on any sheet, and enters what it gives in that cell, unless that
   * is `null`. Gives how many were entered.
   */
  reenter(reword: (formula: string) => string | null): Promise<number>;
  /** Shows the area's sheet and selects the area. */
  select(area: Area): Promise<void>;

  theme(): Theme;
  /** Gives the function that ends the subscription. */
  on(event: WorkbookEvent, listener: () => void): () => void;

  /** Text kept with the workbook. Use it through `settings.ts`, which adds the version. */
  setting(key: string): Promise<string | null>;
  saveSetting(key: string, text: string): Promise<void>;

  /** Whether any cell still waits for its result. */
  isCalculating(): Promise<boolean>;
  /** Whether results may be out of date, because calculation is manual and is due. */
  needsRecalculation(): Promise<boolean>;
  /** The whole workbook as it stands, as an .xlsx file. */
  file(): Promise<Uint8Array>;
  /** Hands an .xlsx file to the user: Excel opens it as a new workbook, and the playground downloads it. */
  openCopy(file: Uint8Array, fileName: string): Promise<void>;
}

/** Writing was refused because cells are in the way. Ask the user, then write with `overwrite` or elsewhere. */
export class OccupiedError extends Error {
  override readonly name = "OccupiedError";
}

export function errorCell(code: string): ErrorCell {
  return { type: "Error", basicType: "Error", basicValue: code };
}

export function isError(cell: Cell, code: string): boolean {
  return typeof cell === "object" && cell?.basicValue === code;
}

/** Whether the cell still waits for its result. */
export function isBusy(cell: Cell): boolean {
  return isError(cell, "#BUSY!") || isError(cell, "#GETTING_DATA");
}
