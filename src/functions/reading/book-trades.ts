import { readCell, readList } from "../../cells/readers/arguments";
import { readPositions } from "../../cells/readers/positions";
import type { PositionList } from "../../cells/readers/positions/position-list";
import { parseOptionSymbol } from "../../cells/readers/positions/symbols";
import { Block, indices, isOmittedOrZero } from "../../cells/table/block";
import { headingKey } from "../../cells/table/header";
import { scanTable } from "../../cells/table/lines";
import { type Argument, type Cell, mayBeBlank, showCell } from "../../cells/values/cell";
import { nameKey, suggestFactor, wordKey } from "../../cells/values/names";
import { parseNumber } from "../../cells/values/number-text";
import { type Operand, singleOperand } from "../../cells/values/operand";
import { InputError } from "../../engine/errors";
import { groupBy, type Holding, holdingOf, SHARE, shareOf } from "../../engine/market/options/holding";
import type { OptionBook } from "../../engine/market/options/option-book";
import type { Tradable } from "../../engine/market/options/what-if";
import { isOption, type Position } from "../../engine/market/position";
import { type Interval, REAL_LINE } from "../../engine/math/interval";
import { distinctLabels } from "./book-parts";
import type { PositionRows } from "./book-scope";
import { assembleBook, type BookArguments, openBook, type OpenedBook } from "./option-book";

const MOST_HEDGES = 200;
const TICKER_HEADINGS = ["underlying", "underlyings", "ticker", "tickers", "symbol", "name", "hedge", "hedges"];
const NO_BOUND = ["none", "unbounded", "inf", "+inf", "infinity", ""];

/** One side of a what-if table. */
export interface ShareAxis {
  readonly share: Holding;
  readonly amounts: Operand<number>;
}

/** One share of an underlying of the book or, in the book's currency, of any other series of the prices. */
function findShare({ list, prices }: OpenedBook, place: string, cell: Cell): Position {
  const name = String(cell);
  const held = list.positions.find(({ underlying }) => nameKey(underlying) === nameKey(name));
  const common = { ...SHARE, row: 0, multiplier: 1, notes: [] };
  if (held) return { ...held, ...common, label: held.underlying };
  if (!mayBeBlank(cell) && prices?.has(name)) {
    const spot = prices.lastPrice(name, list.valuationDate).price;
    return { ...common, label: name, underlying: name, spot, currency: list.currency };
  }
  if (parseOptionSymbol(name)) {
    throw new InputError(
      `${place}: ${showCell(cell)} is an option, and a share is expected. Among hedges, give its price or vol in a column beside it.`,
    );
  }
  const known = [...new Set([...list.underlyings, ...(prices?.names ?? [])])];
  const where = prices ? "in positions or in market" : "an underlying of positions";
  throw new InputError(`${place}: ${showCell(cell)} is not ${where}. ${suggestFactor(name, known)}`);
}

function sharesIn(name: string, positions: readonly Position[]): PositionRows {
  return { positions, fault: (_, __, message) => new InputError(`${name}: ${message}`) };
}

function underlyingOf({ holdings }: OptionBook, { underlying }: Position): Holding {
  return holdings.find(({ name }) => name === underlying)!;
}

/** The book and the sides of its what-if table. With no second underlying there is one column, which trades nothing. */
export function readGridBook(
  args: BookArguments,
  rowUnderlying: Argument,
  rowShares: Argument,
  columnUnderlying: Argument,
  columnShares: Argument,
): { book: OptionBook; down: ShareAxis; across: ShareAxis } {
  const opened = openBook(args);
  const shareIn = (name: string, argument: Argument): Position => findShare(opened, name, readCell(name, argument));
  const hasColumns = !isOmittedOrZero("column_underlying", columnUnderlying);
  if (!hasColumns && !isOmittedOrZero("column_shares", columnShares)) {
    throw new InputError("column_underlying is missing. Name the share that column_shares are of, or leave both out.");
  }
  const first = shareIn("row_underlying", rowUnderlying);
  const second = hasColumns ? shareIn("column_underlying", columnUnderlying) : first;
  if (hasColumns && nameKey(second.underlying) === nameKey(first.underlying)) {
    throw new InputError(
      `column_underlying: ${first.underlying} is the row_underlying too. Choose another, or leave it out.`,
    );
  }
  const { book } = assembleBook(opened, { trades: sharesIn("row_underlying", [first, second]) });
  const columns = hasColumns ? readList("column_shares", columnShares) : singleOperand("column_shares", 0);
  return {
    book,
    down: { share: shareOf(underlyingOf(book, first)), amounts: readList("row_shares", rowShares) },
    across: {
      share: shareOf(underlyingOf(book, second)),
      amounts: { ...columns, rows: 1, columns: columns.rows, at: (_, j) => columns.at(j, 0) },
    },
  };
}

export interface HedgeInput {
  readonly book: OptionBook;
  /** Each with what its quantity counts. */
  readonly tradables: readonly (Tradable & { readonly counted: string })[];
  readonly notes: readonly string[];
}

/** The book, with the risk factors of its hedges too. One unit of a hedge is one share or one contract. */
export function readHedgeBook(args: BookArguments, hedges: Argument): HedgeInput {
  const opened = openBook(args);
  const tickers = isOmittedOrZero("hedges", hedges)
    ? ownShares(opened)
    : readTickers(opened, scanTable("hedges", hedges));
  const { trades, bounds, notes } = tickers
    ? { trades: sharesIn("hedges", tickers), bounds: [], notes: [] }
    : readHedgeTable(opened, hedges);
  const { positions } = trades;
  if (positions.length > MOST_HEDGES) {
    throw new InputError(
      `hedges: there are ${positions.length} instruments; the limit is ${MOST_HEDGES}. List the likeliest ones.`,
    );
  }
  const { book } = assembleBook(opened, { trades });
  const names = distinctLabels(positions);
  const tradables = positions.map((position, k) => ({
    name: names[k],
    unit: holdingOf(underlyingOf(book, position), [{ ...position, units: position.multiplier }]),
    bounds: bounds[k] ?? REAL_LINE,
    counted: unitOf(position),
  }));
  return { book, tradables, notes: [...notes, ...notesOnHistory(opened, book)] };
}

function unitOf(position: Position): string {
  if (position.type === "stock") return position.multiplier === 1 ? "shares" : `lots of ${position.multiplier}`;
  return isOption(position) && position.multiplier === 1 ? "options" : "contracts";
}

function ownShares(opened: OpenedBook): Position[] {
  const open = opened.list.positions.filter(({ units }) => units !== 0);
  if (open.length === 0) throw new InputError("positions: every quantity is 0, so there is nothing to hedge.");
  return [...groupBy(open, ({ underlying }) => underlying).keys()].map((name) => findShare(opened, "positions", name));
}

/** A row or a column of names, under a heading or not. Nothing if the range is a table. */
function readTickers(opened: OpenedBook, block: Block): Position[] | undefined {
  const filled = indices(0, block.rows).flatMap((i) =>
    indices(0, block.columns).flatMap((j) => (mayBeBlank(block.at(i, j)) ? [] : [{ i, j }])),
  );
  if (filled.some(({ i }) => i !== filled[0].i) && filled.some(({ j }) => j !== filled[0].j)) return undefined;
  const isHeaded = filled.length > 1 && TICKER_HEADINGS.includes(headingKey(block.at(filled[0].i, filled[0].j)));
  const shares = filled.slice(isHeaded ? 1 : 0).map(({ i, j }) => findShare(opened, block.place(i, j), block.at(i, j)));
  return [...groupBy(shares, ({ underlying }) => nameKey(underlying)).values()].map(([first]) => first);
}

function readHedgeTable(
  { list, prices, args }: OpenedBook,
  hedges: Argument,
): { trades: PositionRows; bounds: Interval[]; notes: string[] } {
  const table = readPositions("hedges", hedges, {
    prices,
    asOf: args.asOf,
    currency: args.currency,
    needsStockVols: !prices,
    hedging: list,
  });
  const [lows, highs] = [readBounds(table, "min", -Infinity), readBounds(table, "max", Infinity)];
  const notes = [...table.notes];
  const bounds = table.positions.map((position, k) => {
    const [low, high] = [lows[k], highs[k]];
    if (low === 0 && high === 0) notes.push("A min and a max that are both 0 are taken for blanks, and bound nothing.");
    // Desktop Excel passes a blank as 0, so a 0 is no bound where it would leave no room.
    const range = { low: low === 0 && high <= 0 ? -Infinity : low, high: high === 0 && low >= 0 ? Infinity : high };
    if (range.low <= range.high) return range;
    throw table.fault(position, "min", `min ${low} is above max ${high}. Give them in that order.`);
  });
  return { trades: table, bounds, notes };
}

function readBounds(table: PositionList, heading: "min" | "max", none: number): number[] {
  const cells = table.column(heading) ?? table.column(`${heading}imum`);
  return table.positions.map((position, k) => {
    const cell = cells?.[k] ?? null;
    if (cell === null || NO_BOUND.includes(wordKey(String(cell)))) return none;
    const bound = typeof cell === "string" ? parseNumber(cell) : cell;
    if (typeof bound === "number") return bound;
    throw table.fault(position, heading, `${showCell(cell)} is not a bound. Give a number, or type none.`);
  });
}

/** A hedge with a shorter history shortens the book's, and then Before is not what BOOK_VAR gives. */
function notesOnHistory(opened: OpenedBook, { market }: OptionBook): string[] {
  if (market.kind !== "prices") return [];
  const own = assembleBook(opened).book.market;
  if (own.kind !== "prices" || own.prices.rows === market.prices.rows) return [];
  return [
    `The hedges share only ${market.prices.rows - 1} of the book's ${own.prices.rows - 1} periods; Before and After use those.`,
  ];
}
