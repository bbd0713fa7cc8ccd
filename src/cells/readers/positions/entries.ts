import { mayBeBlank } from "../../values/cell";
import { mayBeDate, showDate } from "../../values/dates";
import type { PriceFile } from "../prices";
import type { Row, Section } from "./row";
import { type OptionSymbol, parseOptionSymbol } from "./symbols";
import { type Kind, kindOf } from "./words";

/** So many rows show which column of names the prices know. */
const SAMPLED_ROWS = 20;

/** A row with what its texts say, before any of it is judged. */
export interface Entry {
  readonly row: Row;
  /** What the row holds, in the table's words; empty if it does not say. */
  readonly name: string;
  readonly nameColumn: number;
  /** The option that one of its texts spells, and where. */
  readonly symbol?: OptionSymbol & { readonly text: string; readonly column: number };
  /** What its columns of types say, and what those of categories do. */
  readonly kinds: readonly Kind[];
  readonly categories: readonly Kind[];
  /** The ticker on the line that opens its group. */
  readonly group?: string;
}

/** Records that a row is no position, and why. */
export type Pass = (entry: Entry, reason: string) => void;

export function describeRows(rows: readonly Row[], prices: PriceFile | undefined): Entry[] {
  const known = new Map<string, Kind | undefined>();
  const kindsIn = (texts: readonly string[]): Kind[] =>
    texts.flatMap((text) => (known.has(text) ? known : known.set(text, kindOf(text))).get(text) ?? []);
  const symbols = rows.map(symbolIn);
  const orders = new Map<Section, number[]>();
  return rows.map((row, k) => {
    const { section } = row;
    const order = orders.get(section) ?? nameColumns(section, rows, symbols, prices);
    orders.set(section, order);
    const nameColumn = order.find((j) => row.isFilled(j)) ?? order[0];
    return {
      row,
      name: nameIn(row, nameColumn, rows[k - 1]),
      nameColumn,
      symbol: symbols[k],
      kinds: kindsIn(row.texts("type")),
      categories: kindsIn(row.texts("category")),
    };
  });
}

/** Lots may be named by their dates, which look like numeric tickers but for the price that they share. */
function nameIn(row: Row, column: number, above: Row | undefined): string {
  const cell = row.cell(column);
  const isDate = typeof cell === "number" && cell < 1e5 && mayBeDate(cell);
  if (isDate && row.peek("price") !== 0 && row.peek("price") === above?.peek("price") && above.cell(column) !== cell)
    return showDate(cell);
  return row.isFilled(column) ? String(cell) : "";
}

function symbolIn(row: Row): Entry["symbol"] {
  for (const column of [...row.columns("symbol"), ...row.columns("underlying"), ...row.columns("description")]) {
    const text = row.cell(column);
    const symbol = typeof text === "string" ? parseOptionSymbol(text) : undefined;
    if (symbol) return { text: String(text), column, ...symbol };
  }
  return undefined;
}

/** Stocks must be named as their options' roots are, and as the prices are: by ticker, where there is a choice. */
function nameColumns(
  section: Section,
  rows: readonly Row[],
  symbols: readonly Entry["symbol"][],
  prices: PriceFile | undefined,
): number[] {
  const { columns, keys, body } = section;
  const isTicker = (j: number): boolean => /symbol|ticker/.test(keys[j]);
  if (columns.underlying.length > 0) return [...columns.underlying, ...columns.symbol.filter(isTicker)];
  const withOptions = new Set(symbols.map((symbol, k) => (rows[k].section === section ? symbol?.column : undefined)));
  const hasOptions = symbols.some(Boolean);
  const rank = (j: number): number => {
    const sample = body.column(j).slice(0, SAMPLED_ROWS);
    const isPriced = sample.some((cell) => !mayBeBlank(cell) && prices?.has(String(cell)));
    const isSymbol = columns.symbol.includes(j);
    return (
      4 * Number(isPriced) + 2 * Number(isSymbol && hasOptions && isTicker(j)) + Number(isSymbol && withOptions.has(j))
    );
  };
  const ranked = [...columns.symbol, ...columns.description].map((j) => ({ j, rank: rank(j) }));
  const order = ranked.sort((a, b) => b.rank - a.rank).map(({ j }) => j);
  // Beside a better column, "Code" holds a broker's flags.
  return order.filter((j, k) => k === 0 || keys[j] !== "code");
}

export function hasQuantity(row: Row): boolean {
  return row.isFilled("quantity") || row.isFilled("longQuantity") || row.isFilled("shortQuantity");
}

export function hasPrice(row: Row): boolean {
  return row.isFilled("spot") || row.columns("price").some((j) => row.isFilled(j));
}
