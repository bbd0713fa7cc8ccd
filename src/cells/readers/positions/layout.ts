import { InputError } from "../../../engine/errors";
import { type Block, indices } from "../../table/block";
import { headingKey } from "../../table/header";
import { layOutRecords } from "../../table/records";
import { FILLED, NUMBER, WORD } from "../../table/scan";
import type { Table } from "../../table/table";
import { type Cell, mayBeBlank } from "../../values/cell";
import { parseNumber } from "../../values/number-text";
import { type Columns, isHeading, recogniseColumns } from "./columns";
import { TRANSACTIONS } from "./headings";
import type { PassedRow } from "./position-list";
import { Row, type Section } from "./row";
import { POSITIONS_SECTION } from "./words";

/** A line outside the tables of positions, which may hold their date. */
export interface Remark {
  readonly position: number;
  readonly cells: readonly Cell[];
  readonly isTitle: boolean;
}

export interface Layout {
  readonly sections: readonly Section[];
  /** Of all sections, in the range's order. */
  readonly rows: readonly Row[];
  readonly remarks: readonly Remark[];
  readonly passedOver: readonly PassedRow[];
}

/** Finds the tables of positions in a range, which may be a whole statement. */
export function layOutPositions(cells: Block, needsQuantity: boolean): Layout {
  const filled = indices(0, cells.rows).filter((i) => cells.has(i, FILLED));
  if (filled.length === 0) throw new InputError(`${cells.name} is empty. Select the table, with its header.`);
  const part = positionsPart(cells, filled);
  const tables = findTables(part.length === cells.rows ? cells : cells.select(part), needsQuantity);
  const { sections, reasons } = chooseSections(tables, needsQuantity);
  if (!needsQuantity && tables.length === 1) sections[0] = withLoneNames(sections[0], cells, filled);

  const places = new Map<number, readonly [Section, number]>();
  for (const section of sections) {
    for (let i = 0; i < section.body.rows; i++) places.set(section.body.line(i).position, [section, i]);
  }
  const headers = new Set(sections.map(({ keys }) => keys.filter(Boolean).join()));
  const top = Math.min(...tables.map(({ head }) => head.line(0).position));
  const inPart = new Set(part);
  const [rows, remarks, passedOver]: [Row[], Remark[], PassedRow[]] = [[], [], []];
  let caption: Row["caption"];
  for (const i of filled) {
    const position = i + 1;
    const place = places.get(position);
    if (place) {
      rows.push(new Row(...place, caption));
      continue;
    }
    const line = cells.row(i).filter((cell) => !mayBeBlank(cell));
    if (headers.has(line.map(headingKey).filter(Boolean).join())) continue;
    const isTitle = position < top;
    if (line.length === 1 && cells.has(i, WORD)) {
      caption = { text: String(line[0]), position };
      if (!isTitle && inPart.has(i)) requireSplit(cells.name, caption, sections[0].keys.length);
    }
    const reason = inPart.has(i) ? reasons.get(position) : "another part of the statement";
    if (isTitle || !reason) remarks.push({ position, cells: line, isTitle });
    passedOver.push({ row: position, label: String(line[0]), reason: reason ?? (isTitle ? "a title" : "a remark") });
  }
  return { sections, rows, remarks, passedOver };
}

/** In a statement whose every line names its section and says Header or Data, the lines of the positions. */
function positionsPart(cells: Block, filled: readonly number[]): number[] {
  const all = indices(0, cells.rows);
  const isPositions = (cell: Cell): boolean => POSITIONS_SECTION.test(headingKey(cell));
  for (const i of filled) {
    const row = cells.has(i, NUMBER) ? [] : cells.row(i);
    const j = row.indexOf("Header") - 1;
    if (j >= 0 && isPositions(row[j])) {
      let isInside = false;
      return all.filter((k) => {
        if (!mayBeBlank(cells.at(k, j))) isInside = isPositions(cells.at(k, j));
        return isInside;
      });
    }
  }
  return all;
}

function findTables(cells: Block, needsQuantity: boolean): Table[] {
  // Two headings will do for tickers and quantities, but beside a fuller header they may be any two words.
  for (const fewest of needsQuantity ? [3, 2] : [3, 2, 1]) {
    const tables = layOutRecords(cells, { isHeading, fewest });
    const withRows = tables.filter(({ body }) => body.rows > 0);
    if (withRows.length > 0) return withRows;
    if (tables.length > 0 && !needsQuantity) return tables.slice(0, 1);
    if (tables.length > 0) throw noPositions(cells.name);
  }
  throw new InputError(
    `${cells.name} has no header. Select the table with its first row: ` +
      "underlying, type, quantity, spot, strike, maturity, vol, rate, dividend.",
  );
}

/** Where quantities may be left out, a ticker alone on its line is a row and no remark. */
function withLoneNames(section: Section, cells: Block, filled: readonly number[]): Section {
  const { head, keys } = section;
  const columns = indices(0, head.columns).map((j) => head.transposed().line(j).position - 1);
  const view = cells.select(undefined, columns);
  const isRow = (i: number): boolean =>
    i >= head.line(0).position && view.row(i).map(headingKey).join() !== keys.join();
  return { ...section, body: view.select(filled.filter((i) => isRow(i) && view.has(i, FILLED))) };
}

export function noPositions(name: string): InputError {
  return new InputError(`${name} has a header but no positions. Select its rows too.`);
}

/** Beside a table of positions, a list of trades or a summary is passed over. One that lacks only a heading is not. */
function chooseSections(
  tables: readonly Table[],
  needsQuantity: boolean,
): { sections: Section[]; reasons: Map<number, string> } {
  const isTrades = ({ head }: Table): boolean => head.row(0).some((cell) => TRANSACTIONS.includes(headingKey(cell)));
  const lacking = ({ underlying, symbol, description, quantity, shortQuantity }: Columns): string | undefined => {
    if (underlying.length + symbol.length + description.length === 0) return "underlying";
    return needsQuantity && quantity.length + shortQuantity.length === 0 ? "quantity" : undefined;
  };
  const all = tables.map((table) => {
    const { head, body } = table;
    return {
      head,
      body,
      keys: head.row(0).map(headingKey),
      columns: recogniseColumns(table),
      isTrades: isTrades(table),
    };
  });
  const whole = all.filter(({ columns }) => !lacking(columns));
  const held = whole.filter((section) => !section.isTrades);
  const sections = held.length > 0 ? held : whole;
  const reasons = new Map<number, string>();
  for (const section of all.filter((each) => !sections.includes(each))) {
    const { head, body, columns } = section;
    const seemsHeld = [columns.quantity, columns.spot, columns.price, columns.strike].some(({ length }) => length > 0);
    if (sections.length === 0 || (seemsHeld && !section.isTrades)) {
      const [field, where] = [lacking(columns), all.length > 1 ? `, row ${head.line(0).position},` : ""];
      throw new InputError(
        `${head.name}${where} has no column for the ${field}. Add one headed "${field}", or rename yours.`,
      );
    }
    const reason = section.isTrades ? "a list of trades" : "a table without quantities";
    for (const block of [head, body]) for (let i = 0; i < block.rows; i++) reasons.set(block.line(i).position, reason);
  }
  return { sections, reasons };
}

/** A whole line of the file in one cell, among lines that were split, is a position and no remark. */
export function requireSplit(name: string, { text, position }: NonNullable<Row["caption"]>, width: number): void {
  const fields = text.split(/[\t;|,]/);
  if (fields.length < width - 1 || !fields.slice(1).some((field) => parseNumber(field.trim()) !== undefined)) return;
  throw new InputError(
    `${name}, row ${position}: the whole line is in one cell. Split it into columns, as the others are.`,
  );
}
