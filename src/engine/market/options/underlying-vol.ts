import { isOption } from "../position";
import { groupBy, type Holding, netUnits, type Trade } from "./holding";

/** How a factor moves in a year if it is lognormal: its vol, and its expected rate of growth. */
export interface Motion {
  readonly vol: number;
  readonly drift: number;
}

/**
 * The mean of the options' vols and carries, weighted by their net sizes, so that neither a small trade nor a tick of
 * the spot moves it by a jump. A contract nets even if it was bought at one vol and sold at another. Nothing if no
 * option is open.
 */
export function impliedMotion({ lots }: Holding): Motion | undefined {
  const options = lots.filter((lot) => isOption(lot) && lot.maturity > 0);
  const contracts = groupBy(options, ({ type, style, strike, maturity }) => [type, style, strike, maturity].join());
  return meanMotion(
    [...contracts.values()].flatMap((equals) => {
      const open = netUnits(equals) / equals.reduce((sum, { units }) => sum + Math.abs(units), 0);
      return equals.map((lot) => ({ ...lot, units: lot.units * open }));
    }),
  );
}

/** The mean by size, which is exact where all are alike. Nothing if there is no size. */
export function meanMotion(trades: readonly Trade[]): Motion | undefined {
  const sized = trades.filter(({ units }) => units !== 0);
  if (sized.length === 0) return undefined;
  const size = sized.reduce((sum, { units }) => sum + Math.abs(units), 0);
  const mean = (of: (trade: Trade) => number): number =>
    of(sized[0]) + sized.reduce((sum, trade) => sum + Math.abs(trade.units) * (of(trade) - of(sized[0])), 0) / size;
  return { vol: mean(({ vol }) => vol), drift: mean(({ rate, dividend }) => rate - dividend) };
}
