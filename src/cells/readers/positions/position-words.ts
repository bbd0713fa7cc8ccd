import type { Cell } from "../../values/cell";
import { headingKey } from "../../table/header";

const words = (text: string): string[] => text.split(" ");

/** The headings that name each field, as `headingKey` spells them, the surest first. */
export const HEADINGS = {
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

/** Where none of those is there, the only other heading that matches this. Earlier fields choose first. */
export const STEMS: readonly (readonly [PositionField, RegExp])[] = [
  ["spot", /^spot(?!date)|^underlying(px|level|value|last|close)/],
  ["underlying", /^underl|ticker|symbol/],
  ["quantity", /quantity|qty|^(no|num|number)of|^positionsize/],
  ["strike", /strike(?!date)/],
  ["maturity", /matur|expir|tenor/],
  ["vol", /vol(?!ume|ga)/],
  ["rate", /^(annual)?(rate|interest|riskfree)/],
  ["dividend", /^(annual)?div(idend)?(yi?e?ld|pa)/],
];

export const SIDE_HEADINGS = words("side buysell bs longshort ls direction");
/** These may also head a quantity or a type. */
export const POSSIBLE_SIDE_HEADINGS = words("position action type trade tradetype transaction order sign");
/** Quantities that are not in units of the underlying. */
export const CONTRACTS = /contracts|lots/;
const LONG = words("buy bought bot buytoopen long b l");
const SHORT = words("sell sold sld selltoopen short written s");

/** +1 for a word such as buy or long, −1 for sell or short. */
export function signOfSide(cell: Cell): 1 | -1 | undefined {
  if (cell === 1 || cell === -1) return cell;
  const key = headingKey(cell);
  return LONG.includes(key) ? 1 : SHORT.includes(key) ? -1 : undefined;
}
