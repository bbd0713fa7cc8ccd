import { showCell } from "../../values/cell";
import { TRADE_DATES } from "./headings";
import type { Instrument } from "./instrument";
import type { Row } from "./row";
import type { Size } from "./size";
import { CURRENCY_CODE, PENCE } from "./words";

/** With no bid, the middle means something only under an ask this small. A bid of 0 may also be a blank. */
const SMALL_ASK = 0.5;
/** A value may miss quantity × price by this factor, for prices taken a moment apart, and by their rounding. */
const SLACK = { factor: 1.02, price: 0.005, value: 0.51 };

/** A row's own price today, and the column that gives it. */
export interface OwnPrice {
  readonly price: number;
  readonly column: number;
}

/** The mark or the last price, or else the middle of bid and ask. Some brokers give a short's as negative. */
export function ownPrice(row: Row): OwnPrice | undefined {
  const column = row.columns("price").find((j) => row.isFilled(j) && row.number(j) !== 0);
  if (column !== undefined) return { price: Math.abs(row.number(column) ?? 0), column };
  if (!row.has("bid") || !row.has("ask")) return undefined;
  const [bid, ask] = [Math.abs(row.number("bid") ?? 0), Math.abs(row.number("ask") ?? 0)];
  return ask > 0 && (bid > 0 || ask <= SMALL_ASK)
    ? { price: (bid + ask) / 2, column: row.columns("bid")[0] }
    : undefined;
}

/** Whether a plain "Price" is what was paid: it is, beside a trade date, unless a market value vouches for it. */
export function isPricePaid(row: Row, { column }: OwnPrice): boolean {
  const { keys } = row.section;
  return (
    ["price", "premium"].includes(keys[column]) && !row.has("value") && keys.some((key) => TRADE_DATES.includes(key))
  );
}

/**
 * The table's own check on how a row was read: its market value must be quantity × price × multiplier. `factor` widens
 * it for a price that may not be today's.
 */
export function checkValue(instrument: Instrument, size: Size, price: number, factor: number = SLACK.factor): void {
  const { row, name, type } = instrument;
  const currency = String(row.cell("currency"));
  const isInOtherCurrency = (j: number): boolean =>
    row.isFilled("currency") &&
    (
      CURRENCY_CODE.exec(row.heading(j))?.[0] ??
      /\(([A-Z]{3})\)/.exec(row.heading(j))?.[1] ??
      currency
    ).toUpperCase() !== currency.toUpperCase();
  const columns = row.columns("value").filter((j) => row.peek(j) !== 0 && !isInOtherCurrency(j));
  if (columns.length === 0) return;
  const units = size.quantity * size.multiplier;
  const quotes = [
    price,
    ...[...row.columns("price"), ...row.columns("bid"), ...row.columns("ask")].map((j) => Math.abs(row.peek(j))),
  ];
  const [low, high] = [Math.min(...quotes.filter(Boolean)), Math.max(...quotes)];
  const rate = row.peek("exchangeRate") || 1;
  const inPence = PENCE.test(currency) || /\((p|pence|GBp|GBX)\)/.test(row.heading("price"));
  const fits = (value: number): boolean =>
    [1, rate, 1 / rate, inPence ? 100 : 1].some((scale) => {
      const each = Math.abs((value * scale) / units);
      const rounding = SLACK.price + (SLACK.value * scale) / Math.abs(units);
      return each >= low / factor - rounding && each <= high * factor + rounding;
    });
  const column = columns.find((j) => fits(row.peek(j))) ?? columns[0];
  const value = row.peek(column);
  const ratio = Math.abs(value / (units * price));
  const isNear = (target: number): boolean => Math.abs(ratio / target - 1) < 0.05;
  // A future's value may be its notional, or its profit so far.
  if (type === "future" ? ratio < 1.5 || row.isFilled("multiplier") : fits(value)) {
    if (value > 0 || units < 0 || type === "future") return;
    throw row.fault(
      column,
      `the value of ${showCell(name)} is negative, but its quantity is not. Give a short a minus sign.`,
    );
  }
  const contract = Number((ratio * size.multiplier).toPrecision(2));
  const isContract =
    (type !== "stock" || contract >= 10) &&
    contract !== size.multiplier &&
    /^([125]|25)0*$/.test(String(contract)) &&
    isNear(contract / size.multiplier);
  const guess = isContract
    ? type === "stock"
      ? `It seems to be an option or a future, in contracts of ${contract}. Give its type, terms and multiplier.`
      : `It seems to be in contracts of ${contract}. Give that in a column headed "multiplier".`
    : isNear(0.01)
      ? "It seems to be a bond, priced per 100 of face value, or a share priced in pence. Leave out a bond; for pence, give the currency as GBX."
      : 'Mend the row or, if the value is in another currency, say so in its heading, as in "Value (USD)".';
  const product = `${size.quantity} × ${Number(price.toPrecision(10))} × ${size.multiplier}`;
  throw row.fault(
    column,
    `the market value of ${showCell(name)} is ${value}, not quantity × price × multiplier, ${product}. ${guess}`,
  );
}
