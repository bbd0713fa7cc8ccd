import { isOption, type Position } from "../../../engine/market/position";
import { showCell } from "../../values/cell";
import { showDate } from "../../values/dates";
import { suggestFactor } from "../../values/names";
import type { PriceFile } from "../prices";
import type { Calendar } from "./calendar";
import type { Instrument } from "./instrument";
import { checkValue, isPricePaid, ownPrice } from "./own-price";
import { type Row, unlessRefused } from "./row";
import { givenQuantity, multiplierOf, signedQuantity } from "./size";
import { linearTerms, optionTerms } from "./terms";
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

/** The quantity, which in a table of hedges is one contract unless it says otherwise. */
export function quantityOn(row: Row, isHedge: boolean): number {
  const given = isHedge ? givenQuantity(row) || 1 : givenQuantity(row);
  // A 0 beside a market value is a blank.
  if (given !== undefined && (given !== 0 || row.peek("value") === 0 || row.cell("quantity") !== 0)) return given;
  throw row.fault("quantity", "the quantity is missing. Enter it, or 0 for none.");
}

/** The positions on one underlying, a row each. There are none if it has no spot and nothing is held. */
export function readHolding(underlying: Underlying, context: Context): Position[] {
  const { instruments, spot } = underlying;
  const held = instruments.filter(({ row }) => quantityOn(row, context.isHedge) !== 0);
  if (spot === undefined) {
    if (held.length === 0) return [];
    throw withoutSpot(underlying.name, held[0], context);
  }
  const hasOptions = held.some(isOption);
  const positions = instruments.map((instrument) => {
    const read = (as: Instrument): Position => readPosition(as, underlying, spot, hasOptions, context);
    if (quantityOn(instrument.row, context.isHedge) !== 0 || !isOption(instrument)) return read(instrument);
    // A closed position may have expired, and its terms decide nothing.
    const open = unlessRefused(() => read(instrument));
    return open && open.vol > 0 ? open : { ...read({ ...instrument, type: "stock" }), vol: 0 };
  });
  return positions.map((position, k) =>
    lacksVol(position) ? withNeighbourVol(position, instruments[k].row, positions) : position,
  );
}

function readPosition(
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
  const needsQuote = isOption(instrument) && !row.isFilled("vol");
  const own = needsQuote ? ownPrice(row) : unlessRefused(() => ownPrice(row));
  // Beside a column of spots, a future's "Price" may be what was paid.
  const isPaid =
    type === "future" && own && ((row.isFilled("spot") && row.key(own.column) === "price") || isPricePaid(row, own));
  const quote = type === "stock" || isPaid ? undefined : own;
  if (quantity !== 0 && !context.isHedge) {
    const size = { quantity, multiplier };
    if (!isOption(instrument))
      checkValue(instrument, size, quote?.price ?? spot, underlying.isBorrowed ? LOOSE_VALUE.close : undefined);
    else if (quote && (needsQuote || instrument.isListed)) checkValue(instrument, size, quote.price);
    // Where a vol is given, the value may also be the notional.
    else if (quote && Math.abs(row.peek("value") / (quantity * multiplier * spot) - 1) > 0.2)
      checkValue(instrument, size, quote.price, LOOSE_VALUE.premium);
  }
  const setting = { calendar, spot, isSpotBorrowed: underlying.isBorrowed, quote };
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
  return {
    ...terms,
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

function labelOf(
  instrument: Instrument,
  underlying: string,
  { strike, maturity }: Pick<Position, "strike" | "maturity">,
  calendar: Calendar,
): string {
  const { row, type, symbol, isListed } = instrument;
  if (row.isFilled("label")) return String(row.cell("label"));
  if (symbol) return symbol.root === undefined ? `${underlying} ${symbol.text}` : symbol.text;
  if (type === "stock") return underlying;
  if (type === "future") return isListed ? (row.texts("symbol")[0] ?? underlying) : `${underlying} future`;
  const expiry = unlessRefused(() => calendar.expiry(instrument));
  return `${underlying} ${expiry === undefined ? `${Number(maturity.toPrecision(4))}y` : showDate(expiry)} ${strike} ${type}`;
}

function lacksVol(position: Position): boolean {
  return isOption(position) && position.maturity > 0 && position.vol === 0;
}

/** Deep in the money the vol hardly matters today, but it does after a large move, so it must be a real one. */
function withNeighbourVol(position: Position, row: Row, all: readonly Position[]): Position {
  const distance = ({ strike, spot, maturity }: Position): number =>
    Math.abs(Math.log((strike || spot) / position.strike)) + Math.abs(maturity - position.maturity) / 10;
  let nearest: Position | undefined;
  for (const other of all) {
    if (other.vol > 0 && (!nearest || (distance(other) - distance(nearest) || nearest.vol - other.vol) < 0))
      nearest = other;
  }
  if (!nearest) {
    const cause = `the premium is no more than the option's intrinsic value at a spot of ${position.spot}, so it implies no vol`;
    throw row.fault(row.has("price") ? "price" : "bid", `${cause}. Enter one in a column headed "vol".`);
  }
  row.notes.push("The premium has no time value, so the vol is that of the nearest position on the underlying.");
  return { ...position, vol: nearest.vol };
}

function withoutSpot(name: string, { row, nameColumn, type }: Instrument, { prices }: Context): Error {
  if (prices) {
    const cure = `Add its prices, or spell it as they do. ${prices.names ? suggestFactor(name, prices.names) : ""}`;
    return row.fault(nameColumn, `${showCell(name)} has no spot here, and no series in market. ${cure.trim()}`);
  }
  const price = type === "stock" || type === "future" ? 0 : row.peek("price");
  if (price !== 0 && !row.has("spot")) {
    const cause = `${price} under ${showCell(row.heading("price"))} is taken for the option's own price, so ${name} has no spot`;
    return row.fault("price", `${cause}. Give prices as market, or the underlying's price in a column headed "spot".`);
  }
  const cure = `Enter the price of ${name} today${row.has("spot") ? "" : ' in a column headed "spot"'}, or give prices as market.`;
  return row.has("spot") || !row.has("price")
    ? row.missing("spot", cure)
    : row.fault("price", `the spot is missing or 0. ${cure}`);
}
