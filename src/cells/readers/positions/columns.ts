import { indices } from "../../table/block";
import { headingKey } from "../../table/header";
import { TEXT } from "../../table/scan";
import type { Table } from "../../table/table";
import { type Cell, mayBeBlank, showCell } from "../../values/cell";
import {
  type Field,
  HEADINGS,
  NOT_A_PRICE,
  NOT_A_VALUE,
  OTHER_CURRENCY,
  PLURAL,
  POSSIBLE_SIDES,
  STEMS,
  SYMBOL_STEM,
} from "./headings";
import { ACCOUNT_TYPE, CURRENCY_CODE, kindOf, LOT, signOfSide } from "./words";

/** The columns of each field, the surest first. */
export type Columns = Record<Field, number[]>;

const FIELDS = Object.keys(HEADINGS) as Field[];
/** Words that also stand in the rows do not make a row a header. */
const KNOWN = new Set(
  Object.values(HEADINGS)
    .flat()
    .filter((key) => !["long", "short", "data"].includes(key)),
);
/** Under two equal headings of these fields, the table does not say which column to read. */
const DECISIVE: readonly Field[] = [
  ...(["underlying", "symbol", "quantity", "multiplier", "spot", "strike", "maturity"] as const),
  ...(["vol", "rate", "dividend"] as const),
];

export function isHeading(key: string): boolean {
  return KNOWN.has(key) || SYMBOL_STEM.test(key) || STEMS.some(([, stem]) => stem.test(key));
}

/** Gives each column its role: by its heading or, where that may mean two things, by what stands under it. */
export function recogniseColumns(table: Table): Columns {
  const { head, body } = table;
  const headings = head.row(0);
  const keys = headings.map(headingKey);
  const all = indices(0, head.columns);
  const wordsIn = (j: number): Cell[] => body.column(j).filter((_, i) => body.is(i, j, TEXT));
  const isAccountType = (j: number): boolean => {
    const words = keys[j] === "type" ? wordsIn(j).map(String) : [];
    const isAccount = words.some((word) => /^margin$/i.test(word)) || words.every((word) => ACCOUNT_TYPE.test(word));
    return isAccount && words.some((word) => !signOfSide(word));
  };
  const holdsTypes = (j: number): boolean => {
    const words = wordsIn(j);
    return 2 * words.filter((word) => /^\D*$/.test(String(word)) && kindOf(word)).length > words.length;
  };
  const fits = (field: Field, j: number): boolean => {
    if (field === "price") return !NOT_A_PRICE.test(String(headings[j]));
    if (field === "value") return !NOT_A_VALUE.test(String(headings[j]));
    const isEither = HEADINGS.code.includes(keys[j]) && HEADINGS.type.includes(keys[j]);
    return !isEither || holdsTypes(j) === (field === "type");
  };

  const usable = all.filter((j) => !isAccountType(j));
  const side = usable.find((j) =>
    HEADINGS.side.includes(keys[j])
      ? body.column(j).some(Boolean)
      : POSSIBLE_SIDES.includes(keys[j]) && spellsSides(body.column(j)),
  );
  const columns = {} as Columns;
  for (const field of FIELDS) {
    const found = HEADINGS[field].flatMap((key) =>
      usable.filter((j) => keys[j] === key && j !== side && fits(field, j)),
    );
    columns[field] = PLURAL.includes(field) ? found : found.slice(0, 1);
    const [first, second] = found;
    const isTwin = PLURAL.includes(field) ? headings[first] === headings[second] : keys[first] === keys[second];
    if (second !== undefined && isTwin && (DECISIVE.includes(field) || (field === "price" && !columns.spot.length))) {
      throw head.fault(0, second, `a second column is headed ${showCell(headings[second])}. Rename or remove one.`);
    }
  }
  columns.side = side === undefined ? [] : [side];
  // Long and short quantities come as a pair, which then stands for the quantity.
  const isPaired = columns.longQuantity.length > 0 && columns.shortQuantity.length > 0;
  const loneShort = isPaired ? [] : columns.shortQuantity;
  if (!isPaired) [columns.longQuantity, columns.shortQuantity] = [[], []];
  for (const [field, stem] of STEMS) {
    if (field === "quantity" && (isPaired || loneShort.length > 0)) continue;
    const matches = unclaimed(columns, all).filter((j) => stem.test(keys[j]) && fits(field, j));
    if (field === "value" || (columns[field].length === 0 && matches.length === 1)) columns[field].push(...matches);
  }
  const stemmed = unclaimed(columns, all).filter(
    (j) => SYMBOL_STEM.test(keys[j]) && !/id$|exchange|type/.test(keys[j]),
  );
  columns.symbol.push(...stemmed, ...columns.code);
  const holdsOnly = (j: number, test: (word: string) => boolean): boolean => {
    const words = wordsIn(j).map(String);
    return words.length > 0 && words.every(test);
  };
  // Some columns have no heading, or one in a language that is not known, but their words leave no doubt.
  const rest = unclaimed(columns, all);
  const isCode = (word: string): boolean => CURRENCY_CODE.exec(word)?.[0] === word;
  const currencies = [...columns.value, ...rest].filter((j) => !OTHER_CURRENCY.test(keys[j]) && holdsOnly(j, isCode));
  if (columns.currency.length === 0) columns.currency = currencies.slice(0, 1);
  if (columns.level.length === 0)
    columns.level = rest.filter((j) => holdsOnly(j, (word) => LOT.test(word) || /^summary$/i.test(word)));
  return columns;
}

export function unclaimed(columns: Columns, all: readonly number[]): number[] {
  const claimed = new Set(Object.values(columns).flat());
  return all.filter((j) => !claimed.has(j));
}

/** Whether most of a column is words such as buy and sell. S alone may be a type, and 1 a quantity. */
export function spellsSides(cells: readonly Cell[]): boolean {
  const filled = cells.filter((cell) => !mayBeBlank(cell));
  const sides = filled.filter((cell) => typeof cell === "string" && signOfSide(cell));
  return sides.some((cell) => !/^s$/i.test(String(cell))) && 2 * sides.length > filled.length;
}
