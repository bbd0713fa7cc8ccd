import type { Market } from "../../../engine/losses/books/book";
import { reordered } from "../../../engine/math/linear/symmetry";
import { type Block, indices } from "../../table/block";
import type { Argument } from "../../values/cell";
import { covarianceOf, sharesNames, squareOf } from "../covariance/covariance";
import { readLabelled } from "../../table/find-labels";
import { historyOf } from "../history/history";
import { isDated, layOutHistory, LEAST_HISTORY_ROWS, withDatesAsLabels } from "../history/history-layout";
import type { Labelled } from "../../table/labelled";
import { filledRows, fitColumns, fitSquare, lengthOf, withoutBlankEdges } from "../../table/padding";

/** A market whose layout is known, but whose numbers have not been read. */
export interface MarketRange {
  readonly kind: Market["kind"];
  readonly body: Block;
  readonly names?: readonly string[];
  /** The fewest and the most factors that it may have: they differ if zeros at its edges could be padding. */
  readonly least: number;
  readonly most: number;
  readonly notes: readonly string[];
}

/** Whether the table is a matrix, whatever its first column looks like. */
function isMatrix(table: Labelled): boolean {
  const { body } = table;
  if (sharesNames(table)) return true;
  if (body.rows !== body.columns) return false;
  if (body.rows < LEAST_HISTORY_ROWS) return true;
  const isMirrored = (i: number, j: number): boolean => body.at(i, j) === body.at(j, i) || !body.at(i, j);
  return indices(1, body.rows).every((j) => isMirrored(0, j) && isMirrored(j - 1, j));
}

export function openMarket(name: string, argument: Argument): MarketRange {
  const read = readLabelled(name, argument, { blankCorner: true });
  const matrix = isMatrix(read);
  const table = matrix ? read : withDatesAsLabels(read);
  const square = matrix || (table === read && !isDated(table)) ? squareOf(table) : undefined;
  if (square) {
    const { body, names } = square;
    const most = Math.min(body.rows, body.columns);
    return { kind: "covariance", body, names, least: names ? most : lengthOf(filledRows(body)), most, notes: [] };
  }
  const { table: periods, notes } = layOutHistory(table);
  const body = periods.columnLabels ? periods.body : withoutBlankEdges(periods.body);
  // Too short a history is refused for that, and not for its names or its width.
  if (body.rows < LEAST_HISTORY_ROWS) historyOf(body);
  const names = periods.transposed().factorNames();
  const least = names?.length ?? lengthOf(filledRows(body.transposed()));
  return { kind: "history", body, names, least, most: body.columns, notes };
}

/** The market's cells for `count` factors, without padding, if it can have that many. */
export function fitMarket({ kind, body }: MarketRange, count: number): Block | undefined {
  return kind === "covariance" ? fitSquare(body, count) : fitColumns(body, count);
}

/** Reads the market's numbers: all that are in `body`, or those of the factors at `positions`, in that order. */
export function readMarket(
  kind: Market["kind"],
  body: Block,
  positions?: readonly number[],
): { market: Market; notes: string[] } {
  if (kind === "history") {
    const { history, notes } = historyOf(body.select(undefined, positions));
    return { market: { kind, history }, notes };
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
