import { isOption, type Position } from "../../../engine/market/position";
import { showCell } from "../../values/cell";
import { suggestFactor } from "../../values/names";
import type { Instrument } from "./instrument";
import { type Context, readPosition } from "./read-position";
import { type Row, unlessRefused } from "./row";
import { quantityOn } from "./size";
import type { Underlying } from "./underlyings";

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
