import type { Area, Cell, Workbook } from "../../workbook/workbook";
import { kindOfTable, type TableKind } from "./table-kind";

export interface FoundTable {
  readonly kind: TableKind;
  readonly area: Area;
}

/** Cells that empty rows and columns set apart, and what they seem to be. */
interface Island {
  readonly kind?: TableKind;
  readonly hasNumber: boolean;
  readonly area: Area;
}

const MOST_SHEETS = 12;
/** Of a larger sheet only the top is read. A table that reaches the end of that is taken to go on to the sheet's. */
const MOST_CELLS = 60_000;
const MOST_ISLANDS = 200;
/** A title has at most this many rows, and as many empty ones may part it, or a further section, from its table. */
const NEAR = 3;

/** The tables on the sheets that show, those of the sheet in view first. */
export async function findTables(workbook: Workbook, sheetInView: string): Promise<FoundTable[]> {
  const areas = (await workbook.sheets()).flatMap(({ hidden, used }) => (used && !hidden ? [used] : []));
  areas.sort((a, b) => Number(b.sheet === sheetInView) - Number(a.sheet === sheetInView));
  const found: FoundTable[] = [];
  for (const used of areas.slice(0, MOST_SHEETS)) {
    const top = { ...used, rows: Math.min(used.rows, Math.ceil(MOST_CELLS / used.columns)) };
    for (const { kind, area } of tablesIn(top, await workbook.read(top))) {
      const isCut = bottomOf(area) === bottomOf(top);
      found.push({ kind, area: isCut ? { ...area, rows: bottomOf(used) - area.row } : area });
    }
  }
  return found;
}

/** The tables among the cells of an area, each with its title and its further sections. */
function tablesIn(whole: Area, cells: readonly (readonly Cell[])[]): FoundTable[] {
  const cellsOf = ({ row, column, rows, columns }: Area): Cell[][] =>
    cells
      .slice(row - whole.row, row - whole.row + rows)
      .map((line) => line.slice(column - whole.column, column - whole.column + columns));
  const isFilled = (row: number, column: number): boolean =>
    (cells[row - whole.row][column - whole.column] ?? "") !== "";
  const islands = cutApart(whole, isFilled).map((area): Island => {
    const own = cellsOf(area);
    return {
      area,
      kind: kindOfTable(own),
      hasNumber: own.some((line) => line.some((cell) => typeof cell === "number")),
    };
  });

  const tables: FoundTable[] = [];
  const taken = new Set<Island>();
  for (const island of islands) {
    const { kind } = island;
    if (!kind || taken.has(island)) continue;
    let { area } = island;
    for (const other of islands) {
      if (other === island || taken.has(other) || !belongsTo({ kind, area }, other)) continue;
      area = spanOf(area, other.area);
      taken.add(other);
    }
    taken.add(island);
    tables.push({ kind, area });
  }
  return tables;
}

/** An offer that left out some positions, or their strikes, would give a plausible wrong VaR. It errs the other way. */
function belongsTo({ kind, area }: FoundTable, other: Island): boolean {
  const { row, column, rows, columns } = other.area;
  const isNextTo = row >= area.row && row < bottomOf(area) && column === area.column + area.columns + 1;
  if (kind === "prices") return other.kind === kind && isNextTo;
  if (kind !== "positions" || (other.kind && other.kind !== kind && other.kind !== "greeks")) return false;
  if (isNextTo) return rows > 1 && bottomOf(other.area) <= bottomOf(area);
  if (column < area.column || column >= area.column + area.columns) return false;
  if (row < area.row)
    return !other.kind && rows <= NEAR && columns <= area.columns && area.row - bottomOf(other.area) <= NEAR;
  return (
    row - bottomOf(area) <= NEAR &&
    (other.kind === kind || (!other.kind && (other.hasNumber || 2 * columns > area.columns)))
  );
}

/** Cuts along empty rows, then empty columns, and so on until nothing falls apart. In reading order. */
function cutApart(whole: Area, isFilled: (row: number, column: number) => boolean): Area[] {
  const islands: Area[] = [];
  const pending = [whole];
  for (let area; islands.length < MOST_ISLANDS && (area = pending.shift());) {
    const { row, column, rows, columns } = area;
    const [usedRows, usedColumns] = [Array<boolean>(rows).fill(false), Array<boolean>(columns).fill(false)];
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) if (isFilled(row + i, column + j)) usedRows[i] = usedColumns[j] = true;
    const parts = runsOf(usedRows).flatMap(([top, height]) =>
      runsOf(usedColumns).map(([left, width]) => ({
        ...whole,
        row: row + top,
        column: column + left,
        rows: height,
        columns: width,
      })),
    );
    if (parts.length === 1) islands.push(parts[0]);
    else pending.unshift(...parts.slice(0, MOST_ISLANDS));
  }
  return islands.sort((a, b) => a.row - b.row || a.column - b.column);
}

/** The start and the length of each run of `true`. */
function runsOf(flags: readonly boolean[]): [number, number][] {
  const runs: [number, number][] = [];
  flags.forEach((flag, i) => {
    if (flag && flags[i - 1]) runs[runs.length - 1][1]++;
    else if (flag) runs.push([i, 1]);
  });
  return runs;
}

function bottomOf({ row, rows }: Area): number {
  return row + rows;
}

function spanOf(a: Area, b: Area): Area {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  const right = Math.max(a.column + a.columns, b.column + b.columns);
  return { sheet: a.sheet, row, column, rows: Math.max(bottomOf(a), bottomOf(b)) - row, columns: right - column };
}
