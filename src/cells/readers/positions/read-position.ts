import { isOption, type Position } from "../../../engine/market/position";
import { showDate } from "../../values/dates";
import type { PriceFile } from "../prices";
import type { Calendar } from "./calendar";
import type { Instrument } from "./instrument";
import { checkValue, isPricePaid, type OwnPrice, ownPrice } from "./own-price";
import { unlessRefused } from "./row";
import { multiplierOf, quantityOn, signedQuantity, type Size } from "./size";
import { linearTerms, optionTerms, type Setting } from "./terms";
import type { Underlying } from "./underlyings";

/** The factors by which a market value may miss one at a close from the prices, or at a premium that may be a cost. */
const LOOSE_VALUE = { close: 1.5, premium: 8 };
/** A future's price within this factor of the spot is taken to move in step with it. */
const WIDEST_BASIS = 1.5;

/** What holds for the whole table. */
export interface Context {
  readonly calendar: Calendar;
  readonly hasListedOptions: boolean;
  readonly needsStockVols: boolean;
  readonly isHedge: boolean;
  readonly prices?: PriceFile;
}

/** One row as a position. `hasOptions` says whether any are held on its underlying. */
export function readPosition(
  instrument: Instrument,
  underlying: Underlying,
  spot: number,
  hasOptions: boolean,
  context: Context,
): Position {
  const { row, type } = instrument;
  const { calendar, needsStockVols } = context;
  const given = quantityOn(row, context.isHedge);
  const quantity = given === 0 ? 0 : signedQuantity(instrument, given);
  let multiplier = given === 0 ? 1 : multiplierOf(instrument, context.hasListedOptions);
  const quote = quoteOf(instrument);
  const setting = { calendar, spot, isSpotBorrowed: underlying.isBorrowed, quote };
  if (quantity !== 0 && !context.isHedge) checkAgainstValue(instrument, { quantity, multiplier }, setting);
  const terms = isOption(instrument)
    ? optionTerms(instrument, setting)
    : linearTerms(instrument, setting, { vol: needsStockVols, drift: needsStockVols && !hasOptions });
  if (type === "future" && quote && quote.price !== spot) {
    if (Math.max(quote.price / spot, spot / quote.price) > WIDEST_BASIS) {
      throw row.fault(
        quote.column,
        `the future's price ${quote.price} is far from the spot ${spot}. Give it an underlying of its own.`,
      );
    }
    multiplier *= quote.price / spot;
    row.notes.push("The future moves in proportion to the spot, so its multiplier is scaled by price / spot.");
  }
  // Spreading the terms in would cost a third of the time of reading.
  const { style, strike, maturity, vol, rate, dividend } = terms;
  return {
    type,
    style,
    strike,
    maturity,
    vol,
    rate,
    dividend,
    row: row.position,
    label: labelOf(instrument, underlying.name, terms, calendar),
    underlying: underlying.name,
    units: quantity * multiplier,
    multiplier,
    spot,
    currency: underlying.currency,
    notes: row.notes,
  };
}

/** The price of an option or a future. One that cannot be read matters only if a vol must come from it. */
function quoteOf(instrument: Instrument): OwnPrice | undefined {
  const { row, type } = instrument;
  if (type === "stock") return undefined;
  const quote = isOption(instrument) && !row.isFilled("vol") ? ownPrice(row) : unlessRefused(() => ownPrice(row));
  if (!quote || type !== "future") return quote;
  // Beside a column of spots, a future's "Price" may be what was paid.
  return (row.isFilled("spot") && row.key(quote.column) === "price") || isPricePaid(row, quote) ? undefined : quote;
}

function checkAgainstValue(instrument: Instrument, size: Size, { spot, isSpotBorrowed, quote }: Setting): void {
  const { row, isListed } = instrument;
  if (!isOption(instrument))
    return checkValue(instrument, size, quote?.price ?? spot, isSpotBorrowed ? LOOSE_VALUE.close : undefined);
  if (!quote) return;
  if (isListed || !row.isFilled("vol")) return checkValue(instrument, size, quote.price);
  // Beside a vol, the price may be the underlying's, and the value the notional.
  const isSpot = (price: number): boolean => Math.abs(price / spot - 1) <= 0.2;
  if (!isSpot(quote.price) && !isSpot(row.peek("value") / (size.quantity * size.multiplier)))
    checkValue(instrument, size, quote.price, LOOSE_VALUE.premium);
}

function labelOf(
  instrument: Instrument,
  underlying: string,
  { strike, maturity }: Pick<Position, "strike" | "maturity">,
  calendar: Calendar,
): string {
  const { row, type, symbol, isListed } = instrument;
  if (row.isFilled("label")) return String(row.cell("label"));
  if (symbol) return (symbol.root ?? symbol.company) === undefined ? `${underlying} ${symbol.text}` : symbol.text;
  if (type === "stock") return underlying;
  if (type === "future") return isListed ? (row.texts("symbol")[0] ?? underlying) : `${underlying} future`;
  const expiry = unlessRefused(() => calendar.expiry(instrument));
  return `${underlying} ${expiry === undefined ? `${Number(maturity.toPrecision(4))}y` : showDate(expiry)} ${strike} ${type}`;
}
