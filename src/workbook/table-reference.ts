import { InputError } from "../engine/errors";
import type { Area } from "./workbook";

export interface TableLayout {
  /** With the header and totals rows, where they are shown. */
  readonly area: Area;
  readonly columnNames: readonly string[];
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
}

/** The area of `Book`, `Book[Delta]`, `Book[#All]` or `Book[[#Headers],[#Data],[Name]:[Delta]]`. */
export function tableArea({ area, columnNames, hasHeader, hasTotals }: TableLayout, reference: string): Area {
  if (/(?<!')@|#This Row/i.test(reference)) {
    throw new InputError(`The pane cannot follow ${reference}, which depends on the formula's row. Refer to the cell.`);
  }
  const missing = (part: string): never => {
    throw new InputError(`${reference}: the table has no ${part}.`);
  };
  const [firstData, endData] = [Number(hasHeader), area.rows - Number(hasTotals)];
  const bands = new Map([
    ["#all", [0, area.rows]],
    ["#headers", [0, firstData]],
    ["#data", [firstData, endData]],
    ["#totals", [endData, area.rows]],
  ]);
  const names = columnNames.map((name) => name.toLowerCase());

  const rowEdges: number[] = [];
  const columnEdges: number[] = [];
  for (const [, item] of reference.matchAll(/\[((?:'.|[^'[\]])+)\]/g)) {
    if (item.startsWith("#")) {
      rowEdges.push(...(bands.get(item.toLowerCase()) ?? missing(item)));
    } else {
      const index = names.indexOf(item.replace(/'(.)/g, "$1").toLowerCase());
      columnEdges.push(index < 0 ? missing(`column “${item}”`) : index, index + 1);
    }
  }
  const [top, rows] = span(rowEdges.length > 0 ? rowEdges : [firstData, endData]);
  const [left, columns] = span(columnEdges.length > 0 ? columnEdges : [0, area.columns]);
  if (rows === 0) missing("such row");
  return { sheet: area.sheet, row: area.row + top, column: area.column + left, rows, columns };
}

function span(edges: readonly number[]): [start: number, length: number] {
  return [Math.min(...edges), Math.max(...edges) - Math.min(...edges)];
}
