import type { Market } from "../../../engine/losses/books/book";
import { reordered } from "../../../engine/math/linear/symmetry";
import { type Block, indices } from "../../table/block";
import { layOut } from "../../table/lay-out";
import { scanTable } from "../../table/lines";
import { filledRows, fitColumns, fitSquare, lengthOf, withoutBlankEdges } from "../../table/padding";
import { withCountersAsLabels } from "../../table/periods";
import { asRange } from "../../table/scan";
import { Table } from "../../table/table";
import type { Argument } from "../../values/cell";
import { memoryOf } from "../../values/memory";
import { covarianceOf, sharesNames, squareOf } from "../covariance/covariance";
import { type Changes, LEAST_HISTORY_ROWS, readChanges } from "../history/changes";
import { layOutHistory, type Timeline } from "../history/layout";
import type { Profile } from "../history/profile";
import { type Basis, basisSaidBy } from "./basis";

/** A market whose layout is known, but whose numbers have not been read. */
export interface MarketRange {
  readonly kind: Market["kind"];
  readonly body: Block;
  readonly names?: readonly string[];
  /** The fewest and the most factors that it may have: they differ if zeros at its edges could be padding. */
  readonly least: number;
  readonly most: number;
  readonly timeline: Timeline;
  /** What its corner says that the changes are. */
  readonly basis?: Basis;
  readonly notes: readonly string[];
}

/** Whether the table is a matrix, whatever its first column looks like. */
function isMatrix(table: Table): boolean {
  const { body } = table;
  if (sharesNames(table)) return true;
  if (body.rows !== body.columns) return false;
  if (body.rows < LEAST_HISTORY_ROWS) return true;
  const isMirrored = (i: number, j: number): boolean => body.at(i, j) === body.at(j, i) || !body.at(i, j);
  return indices(1, body.rows).every((j) => isMirrored(0, j) && isMirrored(j - 1, j));
}

function layOutMarket(name: string, argument: Argument): MarketRange {
  const dates = { areLevels: false, fewest: LEAST_HISTORY_ROWS };
  const table = layOut(Table.of(scanTable(name, argument)), { blankCorner: true, dates });
  const mayBeSquare = !table.dates && (isMatrix(table) || withCountersAsLabels(table, false) === table);
  const square = mayBeSquare ? squareOf(table) : undefined;
  if (square) {
    const { body, names, notes } = square;
    const most = Math.min(body.rows, body.columns);
    const least = names ? most : lengthOf(filledRows(body));
    return { kind: "covariance", body, names, least, most, timeline: {}, basis: basisSaidBy(table), notes };
  }
  const layout = layOutHistory(table);
  const body = layout.isHeaded ? layout.body : withoutBlankEdges(layout.body);
  // Too short a history is refused for that, and not for its names or its width.
  if (body.rows < LEAST_HISTORY_ROWS) readChanges(body);
  const names = layout.names();
  const least = names?.length ?? lengthOf(filledRows(body.transposed()));
  return { kind: "history", body, names, least, most: body.columns, timeline: layout, notes: layout.notes };
}

/** Smaller ranges are read as fast as they are compared, and so are matrices. Larger ones would hold too much memory. */
const REMEMBERED_CELLS = { fewest: 200, most: 300_000 };
const markets = memoryOf<MarketRange>(3);

/** Every formula on a sheet passes the same history, and again whenever a delta is typed, so the last few are kept. */
export function openMarket(name: string, argument: Argument): MarketRange {
  const range = asRange(name, argument);
  const size = range.length * range[0].length;
  const open = (): MarketRange => layOutMarket(name, range);
  const isLong = range.length > 2 * range[0].length;
  return isLong && size >= REMEMBERED_CELLS.fewest && size <= REMEMBERED_CELLS.most
    ? markets(name, [range], open)
    : open();
}

/** The market's cells for `count` factors, without padding, if it can have that many. */
export function fitMarket({ kind, body }: MarketRange, count: number): Block | undefined {
  return kind === "covariance" ? fitSquare(body, count) : fitColumns(body, count);
}

export interface MarketNumbers {
  readonly market: Market;
  /** Of a history's columns. */
  readonly profiles?: readonly Profile[];
  readonly notes: string[];
}

/** For each history that is remembered, the columns that were last read from it. */
const lastRead = new WeakMap<Block, { readonly columns: string; readonly changes: Changes }>();

function changesOf(body: Block, positions?: readonly number[]): Changes {
  const columns = String(positions);
  const last = lastRead.get(body);
  const changes = last?.columns === columns ? last.changes : readChanges(body.select(undefined, positions));
  lastRead.set(body, { columns, changes });
  return changes;
}

/** Reads the market's numbers: all that are in `body`, or those of the factors at `positions`, in that order. */
export function readMarket(kind: Market["kind"], body: Block, positions?: readonly number[]): MarketNumbers {
  if (kind === "history") {
    const { history, profiles, notes } = changesOf(body, positions);
    return { market: { kind, history }, profiles, notes };
  }
  const otherwise = body.rows >= LEAST_HISTORY_ROWS ? " If it is a history, add a column of dates or another row." : "";
  if (!positions) return { market: { kind, covariance: covarianceOf(body, otherwise) }, notes: [] };
  // A triangle is one only in the market's own order.
  const sorted = [...positions].sort((a, b) => a - b);
  const ranks = positions.map((position) => sorted.indexOf(position));
  return {
    market: { kind, covariance: reordered(covarianceOf(body.select(sorted, sorted), otherwise), ranks) },
    notes: [],
  };
}

/** A market on its own, with all its factors. */
export function readWholeMarket(name: string, argument: Argument): { market: Market; names?: readonly string[] } {
  const range = openMarket(name, argument);
  const isExact = range.kind === "covariance" && range.body.rows === range.body.columns;
  const cells = fitMarket(range, isExact ? range.most : range.least) ?? range.body;
  return { market: readMarket(range.kind, cells).market, names: range.names };
}
