import { InputError } from "../../../engine/errors";
import { LIMITS } from "../../../engine/limits";
import { Block, indices } from "../../table/block";
import type { Operand } from "../../values/operand";
import { type Argument, showCount } from "../../values/cell";
import { requireFactorLimit } from "../factor";
import { counted } from "../../values/counted";
import { layOut } from "../../table/lay-out";
import { BLANK } from "../../table/scan";
import { Table } from "../../table/table";
import { type NameTest, nameTest } from "../../values/names";
import { factorNames, loneLabel, withoutCaptions } from "../named";
import { type Basis, basisSaidBy } from "./basis";
import { asLine, filledRows, fitColumns, isFramed, lengthOf, rowsIn, withoutBlankEdges } from "../../table/padding";
import { byFactor, isHeading, onlyGreek, otherGreeks } from "./greeks";
import type { MarketRange } from "./market";

/** Deltas whose labels have been understood. */
export interface DeltaRange {
  /** With `names`, its body has a row a scenario and a column a factor. Without, it is as the user laid it out. */
  readonly table: Table;
  readonly names?: string[];
  /** Whether the scenarios stood side by side, so that their results should too. */
  readonly across?: boolean;
  /** The table that they were taken from, and the headings of any other Greeks in it. */
  readonly source: Table;
  readonly otherGreeks: readonly string[];
  readonly basis?: Basis;
  readonly notes: readonly string[];
}

/** Which side's labels are the factors' names, if either's. */
function sideOfNames(table: Table, market: MarketRange, isName?: NameTest): "rows" | "columns" | undefined {
  const { body, rowNames = [], columnNames = [] } = table;
  const [down, across] = [rowNames, columnNames].map(
    (names) => names.slice(0, LIMITS.factors).filter((name) => isName?.(name)).length,
  );
  if (down + across > 0) return down > across ? "rows" : "columns";
  if (body.rows * body.columns === 1) {
    return rowNames.some((name) => !isHeading(name)) ? "rows" : columnNames.every(isHeading) ? undefined : "columns";
  }
  const isLine = body.rows === 1 || body.columns === 1;
  if (isLine && market.most === 1 && [...rowNames, ...columnNames].some((name) => /scenario|base/i.test(name))) {
    return undefined;
  }
  if (isLine) return body.columns === 1 ? table.rowLabels && "rows" : table.columnLabels && "columns";

  const fits = (count: number): boolean => count >= market.least && count <= market.most;
  if (table.columnLabels && (fits(body.columns) || !fits(body.rows))) return "columns";
  if (!table.rowLabels) return undefined;
  if (lengthOf(filledRows(body.transposed())) <= 1 || (fits(body.rows) && !fits(body.columns))) return "rows";
  if (!fits(body.rows) || market.names) return undefined;
  throw new InputError(
    "delta is ambiguous: the labels of its rows could name factors or scenarios. " +
      "Put the factors' names in a header row, with a row for each scenario.",
  );
}

export function openDelta(argument: Argument, market: MarketRange): DeltaRange {
  const isName = market.names && nameTest(market.names);
  const source = layOut(Table.of(Block.of("delta", argument)), { isName });
  const read = onlyGreek(source, "delta", isName);
  const origin = { source, otherGreeks: otherGreeks(source, read), basis: basisSaidBy(read) };
  if (!read.rowLabels && !read.columnLabels) return { ...origin, table: read, notes: read.notes() };
  if (read.rowLabels && read.body.rows > LIMITS.cellsOut) {
    throw new InputError(
      `delta has ${showCount(read.body.rows)} labelled rows; the limit is ${showCount(LIMITS.factors)} factors, or ` +
        `${showCount(LIMITS.cellsOut)} scenarios. Split them over several formulas.`,
    );
  }
  const least = isName ? 1 : market.most;
  const side = sideOfNames(read.body.columns === 1 ? withoutCaptions(read, isName, least) : read, market, isName);
  if (side === undefined) return { ...origin, table: read, notes: read.notes() };
  const { table: factors, notes } = byFactor(
    withoutCaptions(side === "rows" ? read : read.transposed(), isName, least),
    isName,
  );
  requireFactorLimit("delta", factors.body.rows);
  const table = factors.transposed();
  const rows = scenarioRows(table.body, table.rowLabels !== undefined);
  return { ...origin, table: table.select(rows), names: factorNames(factors), across: side === "rows", notes };
}

/** Rows of zeros are scenarios among others, but padding around a single one. */
function scenarioRows(body: Block, isLabelled: boolean): number[] {
  // A label beside true blanks is a title or a footnote.
  if (isLabelled) return lengthOf(filledRows(body)) > 0 ? rowsIn(filledRows(body, BLANK)) : indices(0, body.rows);
  const filled = filledRows(body);
  return lengthOf(filled) > 1 ? rowsIn(filledRows(body, BLANK)) : [filled.start];
}

/** The numbers of factors that unnamed deltas may be for: with the zeros at their edges, and without. */
export function possibleCounts({ table: { body } }: DeltaRange): number[] {
  const row = body.columns === 1 ? body.transposed() : body;
  const line = asLine(body) ?? body;
  return [row.columns, line.columns, lengthOf(filledRows(line.transposed()))];
}

function operandOf(rows: Block, across = false): Operand<Float64Array> {
  const count = rows.rows;
  const only = count === 1 ? rows.numbers().values : undefined;
  return {
    name: "delta",
    rows: across ? 1 : count,
    columns: across ? count : 1,
    at: (i, j) => only ?? rows.select([i + j]).numbers().values,
  };
}

/** With one factor every cell is a scenario, unless zeros on both sides of a single number show it to be padded. */
function cellsAsScenarios(block: Block): Operand<Float64Array> {
  const [rows, columns] = [filledRows(block), filledRows(block.transposed())];
  const isInside = (rows.start > 0 && rows.end < block.rows) || (columns.start > 0 && columns.end < block.columns);
  const padded = isInside && lengthOf(rows) * lengthOf(columns) === 1;
  const cells = padded ? block.select(rowsIn(rows), rowsIn(columns)) : withoutBlankEdges(block);
  if (cells.rows === 0) return operandOf(block.select([0], [0]));
  return { name: "delta", rows: cells.rows, columns: cells.columns, at: (i, j) => Float64Array.of(cells.number(i, j)) };
}

/** The scenarios for a book of `count` factors. */
export function readScenarios({ table, names, across }: DeltaRange, count: number): Operand<Float64Array> {
  const { body } = table;
  if (names) return operandOf(body, across);
  if (count === 1) return cellsAsScenarios(body);
  const [line, isLabelled] = [asLine(body), table.rowLabels !== undefined];
  const isPadded = (): boolean => isFramed(body) || withoutBlankEdges(body).columns === 1;
  const isPaddedLine = line && lengthOf(filledRows(line.transposed())) === count && !isLabelled && isPadded();
  if (body.columns === count && !isPaddedLine) return operandOf(body.select(scenarioRows(body, isLabelled)));
  const fitted = fitColumns(line ?? body, count);
  if (fitted) return operandOf(line ? fitted : fitted.select(scenarioRows(fitted, isLabelled)));

  requireFactorLimit("delta", (line ?? body).columns);
  body.numbers();
  const size = line ? counted(line.columns, "number") : `${counted(body.rows, "row")} of ${body.columns} numbers`;
  throw new InputError(
    `delta has ${size}${loneLabel(table)}, but market has ${counted(count, "factor")}. ` +
      "Give one delta for each factor (a row for each scenario), or put names on both so that they can be matched.",
  );
}
