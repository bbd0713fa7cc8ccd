import { NUMBER, TEXT } from "../../table/scan";
import { mayBeBlank } from "../../values/cell";
import { mayBeDate, showDate } from "../../values/dates";
import type { PriceFile } from "../prices";
import { requireSplit } from "./layout";
import type { PassedRow } from "./position-list";
import type { Row, Section } from "./row";
import { type OptionSymbol, parseOptionSymbol, TICKER } from "./symbols";
import { ACCOUNT_LINE, CASH, CURRENCY_CODE, type Kind, kindOf, LOT, TOTAL } from "./words";

/** So many rows show which column of names the prices know. */
const SAMPLED_ROWS = 20;
/** A line of prose that was split at its commas has at least this many words. */
const PROSE_WORDS = 8;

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

/** The rows that are positions, and the others, each with the reason. */
export function findEntries(
  rows: readonly Row[],
  prices: PriceFile | undefined,
  needsQuantity: boolean,
): { entries: Entry[]; passedOver: PassedRow[] } {
  const passedOver: PassedRow[] = [];
  const pass = ({ row, name }: Entry, reason: string): void => {
    const first = row.section.body.row(row.index).find((cell) => !mayBeBlank(cell));
    passedOver.push({ row: row.position, label: String(row.cell("label") || name || first), reason });
  };
  const held = inGroups(describe(rows, prices), pass).filter((entry, k, all) => {
    const reason = whyNoPosition(entry, k === all.length - 1, prices, needsQuantity);
    if (reason) pass(entry, reason);
    return !reason;
  });
  return { entries: withoutRepeats(held, pass), passedOver };
}

type Pass = (entry: Entry, reason: string) => void;

function describe(rows: readonly Row[], prices: PriceFile | undefined): Entry[] {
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
    if (symbol) return { ...symbol, text: String(text), column };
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
  return ranked.sort((a, b) => b.rank - a.rank).map(({ j }) => j);
}

function hasQuantity(row: Row): boolean {
  return row.isFilled("quantity") || row.isFilled("longQuantity") || row.isFilled("shortQuantity");
}

function hasPrice(row: Row): boolean {
  return row.isFilled("spot") || row.columns("price").some((j) => row.isFilled(j));
}

/** Some statements give a ticker a line of its own. The company's name follows, and options that name no underlying. */
function inGroups(entries: readonly Entry[], pass: Pass): Entry[] {
  const isRootless = ({ symbol, name }: Entry): boolean => symbol?.text === name && !symbol.root && !symbol.company;
  const grouped = new Set(entries.filter(isRootless).map(({ row }) => row.section));
  let group: { readonly ticker: string; readonly position: number } | undefined;
  let last = 0;
  return entries.flatMap((entry) => {
    const { row, name, symbol, kinds } = entry;
    const previous = last;
    last = row.position;
    const isGrouped = grouped.has(row.section);
    if (!isGrouped && row.key(entry.nameColumn) !== "instrument") return entry;
    if (row.caption && row.caption.position > previous) {
      group =
        TICKER.test(row.caption.text) && (row.caption.text.length < 5 || !kindOf(row.caption.text))
          ? { ticker: row.caption.text, position: row.caption.position }
          : undefined;
    }
    if (TICKER.test(name) && !hasQuantity(row) && (isGrouped || !hasPrice(row)) && kinds.length === 0) {
      group = { ticker: name, position: row.position };
      pass(entry, "the heading of a group");
      return [];
    }
    if (symbol) return isRootless(entry) ? { ...entry, group: group?.ticker } : entry;
    const isFirst = group !== undefined && group.position >= previous;
    if (isFirst && (isGrouped || !TICKER.test(name))) return { ...entry, group: group?.ticker };
    // Any other stock ends the group.
    if (TICKER.test(name) || hasQuantity(row))
      group = isGrouped && TICKER.test(name) ? { ticker: name, position: 0 } : undefined;
    return entry;
  });
}

function whyNoPosition(
  entry: Entry,
  isLast: boolean,
  prices: PriceFile | undefined,
  needsQuantity: boolean,
): string | undefined {
  const { row, name, symbol, kinds, categories } = entry;
  if (symbol && !TOTAL.test(name)) return undefined;
  const { body } = row.section;
  const cells = body.row(row.index);
  const texts = cells.filter((_, j) => body.is(row.index, j, TEXT)).map(String);
  const numbers = body.count(row.index, NUMBER);
  const isTyped = kinds.some((kind) => kind !== "cash");
  const isHeld = hasQuantity(row) || !needsQuantity;
  if (texts.length === 1 && numbers === 0)
    requireSplit(body.name, { text: texts[0], position: row.position }, cells.length);

  // A lone label may stand in any column, with its amount in any other.
  const lone = texts.length === 1 && !prices?.has(texts[0]) ? texts[0] : "";
  if (TOTAL.test(lone)) return "a total";
  if (numbers === 1 && ACCOUNT_LINE.test(lone)) return "a line about the account";
  if (numbers === 1 && CASH.test(lone)) return "cash";
  const isNamedTotal = TOTAL.test(name) && (!isHeld || (!isTyped && !hasPrice(row)));
  if (isNamedTotal && !prices?.has(name)) return "a total";
  if (!name && texts.some((text) => TOTAL.test(text)) && !row.isFilled("strike")) return "a total";
  if (!name && texts.length === 0 && (!hasQuantity(row) || (isLast && numbers <= 2))) return "a total";
  if (isCash(entry, texts) && !prices?.has(name)) return "cash";
  const isUnits =
    row.index === 0 && numbers === 0 && (!name || row.columns("quantity").some((j) => body.is(0, j, TEXT)));
  if (isUnits && !isTyped && !TICKER.test(name)) return "units";
  if (isTyped || row.peek("strike") !== 0) return undefined;
  if (
    !hasPrice(row) &&
    (numbers <= 1 || !isHeld) &&
    texts.some((text) => ACCOUNT_LINE.test(text)) &&
    !prices?.has(name)
  ) {
    if (!name || ACCOUNT_LINE.test(name)) return "a line about the account";
  }
  if (!name && !hasQuantity(row) && !hasPrice(row) && categories.length === 0) return "no position";
  if (numbers > 0 || (!needsQuantity && name.split(" ").length < PROSE_WORDS && name !== "")) return undefined;
  const isProse = texts.join(" ").split(" ").length >= PROSE_WORDS && !TICKER.test(name);
  return isProse ||
    (needsQuantity && cells.every((cell, j) => mayBeBlank(cell) || body.is(row.index, j, TEXT)) && !isHeld)
    ? "a remark"
    : undefined;
}

/** CASH and USD are also tickers, but those have prices other than 1. */
function isCash({ row, name, kinds, categories }: Entry, texts: readonly string[]): boolean {
  const price = [...row.columns("price"), ...row.columns("spot")].map((j) => row.peek(j)).find(Boolean) ?? 0;
  const hasCashPrice = price === 0 || price === 1;
  const labels = name ? [name, ...row.texts("description")] : texts;
  const isNamed =
    labels.some((label) => CASH.test(label)) || CURRENCY_CODE.exec(name)?.[0] === name.replace(/ Curncy$/i, "");
  if (kinds.length > 0 && kinds.every((kind) => kind === "cash")) return hasCashPrice || isNamed;
  if (kinds.length > 0 && price === 0 && hasQuantity(row)) return false;
  return hasCashPrice && (isNamed || categories.includes("cash"));
}

/** Lots repeat the summary above them, and a subtotal repeats the rows above it. */
function withoutRepeats(entries: readonly Entry[], pass: Pass): Entry[] {
  const isLot = ({ row }: Entry): boolean => LOT.test(String(row.cell("level")));
  const identity = ({ name, symbol }: Entry): string => symbol?.text ?? name;
  const summaries = new Set(entries.filter((entry) => !isLot(entry)).map(identity));
  const isNameless = ({ row, name, symbol, nameColumn }: Entry): boolean =>
    !symbol && !row.isFilled("strike") && (!name || (/\D/.test(name) && mayBeDate(row.cell(nameColumn))));
  const isSame = (a: number, b: number): boolean => a !== 0 && Math.abs(a - b) <= 1e-9 * Math.abs(a);
  const kept: Entry[] = [];
  let [sinceSubtotal, overall] = [0, 0];
  for (let k = 0; k < entries.length; k++) {
    const entry = entries[k];
    const quantity = entry.row.peek("quantity");
    if (isLot(entry) && kept.length + summaries.size > 0 && (isNameless(entry) || summaries.has(identity(entry)))) {
      pass(entry, "a lot of a position that has its own row");
    } else if (
      isNameless(entry) &&
      !hasPrice(entry.row) &&
      (isSame(quantity, sinceSubtotal) || isSame(quantity, overall))
    ) {
      pass(entry, "a total");
      sinceSubtotal = 0;
    } else {
      kept.push(entry);
      [sinceSubtotal, overall] = [sinceSubtotal + quantity, overall + quantity];
      if (isNameless(entry)) continue;
      let [end, sum] = [k + 1, 0];
      for (; end < entries.length && isNameless(entries[end]) && !isSame(quantity, sum); end++) {
        sum += entries[end].row.peek("quantity");
      }
      // One nameless row of the same size may be another position, unless it is dated as lots are.
      if (!isSame(quantity, sum) || (end === k + 2 && !entries[k + 1].name)) continue;
      for (; k + 1 < end; k++) pass(entries[k + 1], "a lot of a position that has its own row");
    }
  }
  return kept;
}
