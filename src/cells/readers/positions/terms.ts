import type { Contract } from "../../../engine/market/position";
import { hasTwoBoundaries } from "../../../engine/market/pricing/american";
import { europeanValue } from "../../../engine/market/pricing/european";
import { impliedVol } from "../../../engine/market/pricing/implied-vol";
import { showCell } from "../../values/cell";
import { annual } from "./annual";
import type { Calendar } from "./calendar";
import { HISTORICAL_VOL, PERCENT } from "./headings";
import type { Instrument } from "./instrument";
import { isPricePaid, type OwnPrice } from "./own-price";
import { unlessRefused } from "./row";
import { indexOfRoot } from "./symbols";
import { styleOf } from "./words";

/** A premium may be this share of the spot below its floor, as a stale quote deep in the money often is. */
const STALE_QUOTE = 0.005;
/** No option's vol·√maturity is this large. Its premium must be something else, such as the price of a contract. */
const WILDEST_SPREAD = 3;
/** A strike and a spot from elsewhere that differ by more than this factor are in different units. */
const FARTHEST_STRIKE = 20;

/** What a row's terms depend on beyond its own cells. */
export interface Setting {
  readonly calendar: Calendar;
  readonly spot: number;
  readonly isSpotBorrowed: boolean;
  /** The row's own price, unless that is the spot. */
  readonly quote: OwnPrice | undefined;
}

/** `isStrict` says whether risk will depend on a stock's vol, and on its drift: if not, what cannot be read is 0. */
export function linearTerms(
  instrument: Instrument,
  { calendar, quote }: Setting,
  isStrict: { readonly vol: boolean; readonly drift: boolean },
): Contract {
  const { row, type } = instrument;
  const read = (field: "vol" | "rate" | "dividend", strict: boolean): number =>
    strict ? annual(row, field) : (unlessRefused(() => annual(row, field)) ?? 0);
  const hasCarry = type === "future" && !quote && row.columns("maturity").some((j) => row.isFilled(j));
  const [rate, dividend] = [read("rate", isStrict.drift || hasCarry), read("dividend", isStrict.drift || hasCarry)];
  const maturity = hasCarry && rate !== dividend ? calendar.maturity(instrument) : 0;
  if (maturity > 0) row.notes.push("The future's price is the spot, carried at the rate less the dividend.");
  const expiry = type === "future" ? unlessRefused(() => calendar.expiry(instrument)) : undefined;
  if (expiry !== undefined) calendar.requireUnexpired(instrument, expiry);
  return { type, style: "european", strike: 0, maturity, vol: read("vol", isStrict.vol), rate, dividend };
}

/** An option's terms. Its vol is 0 on its expiry day, and where its premium has no time value to imply one. */
export function optionTerms(instrument: Instrument, setting: Setting): Contract {
  const { row, type, isOnFuture } = instrument;
  const strike = strikeOf(instrument, setting);
  const rate = annual(row, "rate");
  // A future costs nothing to hold, so it drifts as a share whose dividend is the rate (Black, 1976).
  const dividend = isOnFuture && !row.isFilled("dividend") ? rate : annual(row, "dividend");
  const terms = {
    type,
    style: exerciseStyle(instrument),
    strike,
    maturity: setting.calendar.maturity(instrument),
    rate,
    dividend,
  };
  if (rate < 0 && hasTwoBoundaries({ vol: 0, ...terms })) {
    throw row.fault(
      "rate",
      "an American option cannot be priced with this rate and dividend, both negative. Make its style european.",
    );
  }
  const isHistorical = setting.quote !== undefined && HISTORICAL_VOL.test(row.key("vol"));
  const vol = isHistorical ? 0 : annual(row, "vol");
  if (terms.maturity === 0) row.notes.push("The option expires on the valuation date, and is worth its payoff.");
  return { vol: vol > 0 || terms.maturity === 0 ? vol : volFromPremium(instrument, terms, setting), ...terms };
}

function strikeOf({ row, symbol, isListed }: Instrument, { spot, isSpotBorrowed }: Setting): number {
  if (PERCENT.test(row.heading("strike")) || String(row.cell("strike")).includes("%")) {
    throw row.fault("strike", "the strike is a percentage, but it must be a price. Multiply it by the spot.");
  }
  const strike = symbol ? (row.optional("strike") ?? symbol.strike) : row.positive("strike");
  if (symbol && isListed && Math.abs(strike - symbol.strike) > 1e-3 * strike) {
    throw row.fault("strike", `the strike is ${strike} here, but ${symbol.strike} in the symbol. Mend one.`);
  }
  if (
    (isSpotBorrowed || isListed) &&
    Math.max(strike / spot, spot / strike) > FARTHEST_STRIKE * (isSpotBorrowed ? 1 : 10)
  ) {
    const cure = 'Check for pence or a split, and give the spot in a column headed "spot".';
    throw row.fault(
      symbol?.column ?? "strike",
      `the strike ${strike} and the spot ${spot} seem to be in different units. ${cure}`,
    );
  }
  return strike;
}

function exerciseStyle({ row, symbol, underlying, isListed }: Instrument): Contract["style"] {
  const stated =
    styleOf(row.cell("style")) ??
    row
      .texts("type")
      .map((text) => (text.length > 4 ? styleOf(text) : undefined))
      .find(Boolean);
  if (stated) return stated;
  if (row.isFilled("style") && row.key("style") !== "style") {
    throw row.fault("style", `${showCell(row.cell("style"))} is not a known style. Use american or european.`);
  }
  const isIndex =
    indexOfRoot(symbol?.root ?? underlying) !== undefined ||
    / Index$|^[$^]/i.test(`${symbol?.text}`) ||
    /^[$^]/.test(underlying);
  return isListed && !isIndex ? "american" : "european";
}

function volFromPremium({ row }: Instrument, terms: Omit<Contract, "vol">, { spot, quote }: Setting): number {
  if (!quote)
    throw row.missing(
      "vol",
      'Enter the vol, or the option\'s price today under "mark". A cost or a trade price will not do.',
    );
  const { price, column } = quote;
  const refuse = (cause: string): Error => row.fault(column, `the premium ${Number(price.toPrecision(10))} ${cause}`);
  if (isPricePaid(row, quote))
    throw refuse('may be the price that was paid. Enter a vol, or head today\'s price "mark".');
  const vol = impliedVol(terms, spot, price);
  if (vol === "high" || (vol !== "low" && vol * Math.sqrt(terms.maturity) > WILDEST_SPREAD) || price === spot) {
    throw refuse(
      `is too high for a spot of ${spot} and a strike of ${terms.strike}. Give the price for one share, or a vol.`,
    );
  }
  if (vol !== "low") {
    row.notes.push("The vol is implied from the premium.");
    return vol;
  }
  const still = { ...terms, vol: 1e-9 };
  const floor = Math.max(
    europeanValue(still, terms.maturity)(spot) || 0,
    terms.style === "american" ? europeanValue(still, 0)(spot) : 0,
  );
  if (price >= floor - STALE_QUOTE * spot) return 0;
  throw refuse(
    `is below the option's intrinsic value, ${Number(floor.toPrecision(6))} at a spot of ${spot}, so it implies no vol. ` +
      "Check that premium and spot are of one day, or enter a vol.",
  );
}
