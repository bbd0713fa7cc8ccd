import type { Instrument } from "../../../engine/analysis/instruments";
import { InputError } from "../../../engine/errors";
import { type Interval, REAL_LINE } from "../../../engine/math/interval";
import { type Block, indices } from "../../table/block";
import { type Argument, mayBeBlank, showCell } from "../../values/cell";
import { findFactor } from "../factor";
import { layOutRecords } from "../../table/records";
import { scanTable } from "../../table/lines";
import type { Table } from "../../table/table";
import { nameKey, suggestName, wordKey } from "../../values/names";

const MOST_INSTRUMENTS = 50;
const HEADERS = {
  name: ["name", "instrument", "hedge"],
  factor: ["factor", "riskfactor", "underlying"],
  delta: ["delta"],
  gamma: ["gamma"],
  theta: ["theta"],
  min: ["min", "minimum", "lower", "lowerbound"],
  max: ["max", "maximum", "upper", "upperbound"],
};
const THE_HEADER = `${Object.keys(HEADERS).join(", ")}; those from gamma on are optional.`;
const NO_BOUND = ["none", "unbounded", "inf", "+inf", "infinity", ""];

type Header = keyof typeof HEADERS;
type Columns = Record<"name" | "factor" | "delta", number> & Partial<Record<Header, number>>;

/** The hedging instruments of a table with a row for each instrument and factor. Rows with one name add up. */
export function readHedges(argument: Argument, factorNames: readonly string[]): Instrument[] {
  const records = layOutHedges(argument);
  const [table, columns] = [records.body, findColumns(records)];
  const rowsByName = new Map<string, number[]>();
  for (let i = 0; i < table.rows; i++) {
    const name = table.at(i, columns.name);
    if (mayBeBlank(name) || table.kind(i, columns.name) === "error") {
      throw table.fault(i, columns.name, `${showCell(name)} is no name. Name the instrument on each of its rows.`);
    }
    const rows = rowsByName.get(nameKey(String(name))) ?? [];
    rows.push(i);
    rowsByName.set(nameKey(String(name)), rows);
    if (rowsByName.size > MOST_INSTRUMENTS) {
      throw new InputError(
        `hedges has too many instruments; the limit is ${MOST_INSTRUMENTS}. Keep the likeliest ones.`,
      );
    }
  }
  if (rowsByName.size === 0) throw new InputError("hedges has only a header. Add a row for each instrument.");
  return [...rowsByName.values()].map((rows) => readInstrument(table, columns, rows, factorNames));
}

function layOutHedges(argument: Argument): Table {
  const isHeading = (key: string): boolean => Object.values(HEADERS).some((names) => names.includes(key));
  const [table, second] = layOutRecords(scanTable("hedges", argument), { isHeading, fewest: 2 });
  if (!table) throw new InputError(`hedges has no header. Select the table with its first row: ${THE_HEADER}`);
  if (second) throw second.head.fault(0, 0, "a second header begins here. Put all the instruments under one.");
  // A name without its numbers is a slip, where a phrase is a note.
  const { position } = table.head.line(0);
  const bare = table
    .passedOver()
    .find(
      (row) => row.position > position && row.cells.filter(Boolean).length === 1 && !/[\s:]/.test(String(row.label)),
    );
  if (bare) throw new InputError(`hedges, row ${bare.position}: ${showCell(bare.label)} has no factor. Give it one.`);
  return table;
}

/** An unknown column is refused, since a misspelt gamma or bound would otherwise be left out in silence. */
function findColumns({ head, body }: Table): Columns {
  const headers = Object.keys(HEADERS) as Header[];
  const found: Partial<Columns> = {};
  const unknown: number[] = [];
  head.row(0).forEach((cell, j) => {
    const header = headers.find((each) => HEADERS[each].includes(wordKey(String(cell))));
    if (header === undefined) unknown.push(j);
    else if (found[header] === undefined) found[header] = j;
    else throw head.fault(0, j, `there are two columns for ${header}. Keep one.`);
  });
  const { name, factor, delta } = found;
  if (name === undefined || factor === undefined || delta === undefined) {
    const missing = headers.slice(0, 3).filter((header) => found[header] === undefined);
    throw new InputError(`hedges has no column ${missing.join(" or ")}. Its header is ${THE_HEADER}`);
  }
  const absent = headers.filter((header) => found[header] === undefined);
  const stray = unknown.find((j) => indices(0, body.rows).some((i) => body.isNonZero(i, j)));
  if (stray !== undefined && absent.length > 0) {
    const cell = head.at(0, stray);
    throw head.fault(
      0,
      stray,
      `${showCell(cell)} is not a column of hedges. Rename it or leave it out. ${suggestName(String(cell), absent)}`,
    );
  }
  return { ...found, name, factor, delta };
}

function readInstrument(
  table: Block,
  columns: Columns,
  rows: readonly number[],
  factorNames: readonly string[],
): Instrument {
  const name = String(table.at(rows[0], columns.name));
  const numberIn = (i: number, column?: number): number => (column === undefined ? 0 : table.number(i, column));
  const delta = new Float64Array(factorNames.length);
  const gamma = new Float64Array(factorNames.length);
  let theta = 0;
  let bounds = REAL_LINE;
  for (const i of rows) {
    const factor = findFactor(table, i, columns.factor, factorNames);
    delta[factor] += numberIn(i, columns.delta);
    gamma[factor] += numberIn(i, columns.gamma);
    theta += numberIn(i, columns.theta);

    const { low, high } = readBounds(table, columns, i);
    const clashes = (a: number, b: number): boolean => Number.isFinite(a) && Number.isFinite(b) && a !== b;
    const merged = { low: Math.max(bounds.low, low), high: Math.min(bounds.high, high) };
    if (clashes(bounds.low, low) || clashes(bounds.high, high) || merged.low > merged.high) {
      const cause =
        low > high ? `min ${low} is above max ${high}` : `${showCell(name)} has other bounds on an earlier row`;
      throw table.fault(
        i,
        columns.min ?? columns.max ?? columns.name,
        `${cause}. Give it one min and one max, in that order.`,
      );
    }
    bounds = merged;
  }
  return { name, delta, gamma, theta, bounds };
}

/** Desktop Excel passes a blank as 0, so a 0 is no bound where it would leave no room: beside another 0, or beyond the other bound. */
function readBounds(table: Block, { min, max }: Columns, i: number): Interval {
  const bound = (column: number | undefined, none: number): number => {
    if (column === undefined || table.at(i, column) === null) return none;
    return NO_BOUND.includes(wordKey(String(table.at(i, column)))) ? none : table.number(i, column);
  };
  const [low, high] = [bound(min, -Infinity), bound(max, Infinity)];
  return { low: low === 0 && high <= 0 ? -Infinity : low, high: high === 0 && low >= 0 ? Infinity : high };
}
