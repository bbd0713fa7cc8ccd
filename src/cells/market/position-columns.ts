import { InputError } from "../../engine/errors";
import { type Block, indices } from "../block";
import { type Cell, mayBeBlank, showCell } from "../cell";
import { withoutEmptyLines } from "../find-table";
import { findColumn, findHeader, headingKey } from "./header";
import { isRemark } from "./lines";

const words = (text: string): string[] => text.split(" ");

const HEADINGS = {
  underlying: words(
    "underlying underlier underlyingsymbol underlyingticker und ticker symbol asset stock name security",
  ),
  type: words("type optiontype callput putcall cp pc right kind instrument instrumenttype product assettype"),
  quantity: words(
    "quantity qty signedquantity netquantity position pos units shares contracts lots size amount holding",
  ),
  spot: words("spot spotprice underlyingprice underlyingspot undprice stockprice shareprice s0 s price last lastprice"),
  strike: words("strike strikeprice exerciseprice k x"),
  maturity: words(
    "maturity maturityyears timetomaturity timetoexpiry yearstomaturity yearstoexpiry ttm tte t years tenor term " +
      "expiry expiration expirydate expirationdate maturitydate daystomaturity daystoexpiry dte days",
  ),
  vol: words("vol volatility impliedvol impliedvolatility implvol impvol iv ivol sigma σ"),
  rate: words("rate interestrate riskfreerate riskfree rfr rf r interest intrate"),
  dividend: words("dividend dividendyield divyield dividends dividendrate div q yield"),
  multiplier: words("multiplier contractmultiplier contractsize lotsize mult"),
};

export type PositionField = keyof typeof HEADINGS;

const SIDE_HEADINGS = words("side buysell bs longshort ls direction");
/** Quantities that are not in units of the underlying. */
const CONTRACT_HEADINGS = words("contracts lots");
const LONG = words("buy bought bot buytoopen long b l");
const SHORT = words("sell sold sld selltoopen short written s");

/** The rows of a positions table under their header, which is row 0 of `block`. */
export interface PositionTable {
  readonly block: Block;
  readonly columns: Readonly<Partial<Record<PositionField | "side", number>>>;
  /** Brokers split the type over two columns: stock or option, and call or put. */
  readonly typeColumns: readonly number[];
}

/** +1 for a word such as buy or long, −1 for sell or short. */
export function signOfSide(cell: Cell): 1 | -1 | undefined {
  if (cell === 1 || cell === -1) return cell;
  const key = headingKey(cell);
  return LONG.includes(key) ? 1 : SHORT.includes(key) ? -1 : undefined;
}

export function findPositionTable(range: Block): PositionTable {
  const block = underHeader(withoutEmptyLines(range));
  const all = indices(0, block.columns);
  const keys = block.row(0).map(headingKey);
  const side = all.find((j) => isSideColumn(block, j));
  const others = all.filter((j) => j !== side);
  const columns: Partial<Record<PositionField | "side", number>> = { side };
  for (const [field, names] of Object.entries(HEADINGS) as [PositionField, string[]][]) {
    const found = findColumn(block.select(undefined, others), 0, names);
    if (found !== undefined) columns[field] = others[found];
  }
  for (const field of ["underlying", "type", "quantity", "spot"] as const) {
    if (columns[field] === undefined) throw missingColumn(block, field);
  }
  const { quantity = 0, multiplier } = columns;
  if (CONTRACT_HEADINGS.includes(keys[quantity]) && multiplier === undefined) {
    const cure = 'Add a column "multiplier", or head this one "quantity" if it counts units of the underlying.';
    throw block.fault(0, quantity, `the size of a contract is not given. ${cure}`);
  }
  // Without a column the rate or dividend is 0, which must not happen to one whose heading was not recognised.
  for (const [field, hint] of [["rate", /rate|interest|riskfree/] as const, ["dividend", /div|yield/] as const]) {
    const suspect = all.find((j) => hint.test(keys[j]) && !Object.values(columns).includes(j));
    if (columns[field] !== undefined || suspect === undefined) continue;
    const heading = showCell(block.at(0, suspect));
    throw block.fault(0, suspect, `is ${heading} the ${field}? Head it "${field}" if so; if not, add such a column.`);
  }
  return { block, columns, typeColumns: others.filter((j) => HEADINGS.type.includes(keys[j])) };
}

export function missingColumn(block: Block, field: PositionField): InputError {
  return new InputError(`${block.name} has no column for the ${field}. Add one headed "${field}", or rename yours.`);
}

/** The header and the positions below it, without remarks, units, totals, and repeats of the header. */
function underHeader(filled: Block): Block {
  if (filled.rows === 0) throw new InputError(`${filled.name} is empty. Select the table, with its header.`);
  const header = findHeader(filled, HEADINGS, 3);
  if (header === undefined) {
    throw new InputError(
      `${filled.name} has no header. Select the table with its first row: ` +
        "underlying, type, quantity, spot, strike, maturity, vol, rate, dividend.",
    );
  }
  const headerText = filled.row(header).map(headingKey).join();
  const isPosition = (i: number): boolean => {
    const cells = filled.row(i);
    const texts = cells.filter((_, j) => filled.kind(i, j) === "text").map(headingKey);
    const isBareTotal = texts.length === 0 && i === filled.rows - 1 && cells.filter(Boolean).length <= 2;
    const isTotal = isBareTotal || (texts.length === 1 && /^total|totals?$|^sum$/.test(texts[0]));
    const isUnits = i === header + 1 && !texts.some((text) => /day|week|month/.test(text));
    const isNote = (isRemark(cells) || isUnits) && cells.every((cell, j) => !cell || filled.kind(i, j) === "text");
    return !isTotal && !isNote && cells.map(headingKey).join() !== headerText;
  };
  const rows = indices(header + 1, filled.rows).filter(isPosition);
  if (rows.length === 0) throw new InputError(`${filled.name} has a header but no positions. Select its rows too.`);
  return filled.select([header, ...rows]);
}

/** A column of buy and sell, whatever its heading: to pass over it would turn every short into a long. */
function isSideColumn(block: Block, j: number): boolean {
  const [heading, ...cells] = block.column(j);
  const filled = cells.filter((cell) => !mayBeBlank(cell));
  if (SIDE_HEADINGS.includes(headingKey(heading))) return filled.length > 0;
  // A lone letter may be a ticker or a type, and 1 a quantity.
  const spelt = filled.filter((cell) => headingKey(cell).length > 1 && signOfSide(cell) !== undefined);
  const isTicker = HEADINGS.underlying.includes(headingKey(heading));
  return !isTicker && 2 * spelt.length > filled.length;
}
