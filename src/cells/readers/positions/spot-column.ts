import { isOption } from "../../../engine/market/position";
import { POSSIBLE_PREMIUMS, POSSIBLE_SPOTS } from "./headings";
import type { Instrument } from "./instrument";
import type { Section } from "./row";

/** The factor by which a spot under a heading such as "Price" may miss a strike, and the last close. */
const VAGUE_SPOT = { strike: 2, close: 1.25 };

/**
 * On an option's row, "Price" is the premium in a broker's export, but the underlying's in an analyst's own table: one
 * without symbols, in which it is near every strike and the vols come from elsewhere. "Share price" is the reverse.
 * This moves such a column to the field that the section's options show it to be.
 */
export function settleSpotColumn(
  { keys, columns }: Section,
  instruments: readonly Instrument[],
  closeOf: (underlying: string) => number | undefined,
): void {
  const open = instruments.filter((each) => isOption(each) && each.row.peek("quantity") !== 0);
  const options = open.length > 0 ? open : instruments.filter(isOption);
  const isNear = (a: number, b: number, factor: number): boolean => Math.max(a / b, b / a) <= factor;
  const isNearStrike = ({ row, symbol }: Instrument, j: number): boolean =>
    row.peek(j) === 0 || isNear(row.peek(j), row.peek("strike") || (symbol?.strike ?? 0), VAGUE_SPOT.strike);
  const [spot] = columns.spot;
  if (spot !== undefined) {
    const mayBePremium = POSSIBLE_PREMIUMS.includes(keys[spot]) && columns.price.length + columns.bid.length === 0;
    if (mayBePremium && options.some((each) => each.isListed && !each.row.isFilled("vol"))) {
      [columns.spot, columns.price] = [[], [spot]];
    }
    return;
  }
  const vague = POSSIBLE_SPOTS.flatMap((key) => columns.price.filter((j) => keys[j] === key));
  const isSpot = (option: Instrument, j: number): boolean => {
    const { row, underlying, isListed } = option;
    const hasVol =
      row.isFilled("vol") ||
      columns.price.some((other) => other !== j && row.peek(other) !== 0 && !isNearStrike(option, other));
    const close = closeOf(underlying);
    const isNearClose = close === undefined || row.peek(j) === 0 || isNear(row.peek(j), close, VAGUE_SPOT.close);
    return hasVol && !isListed && isNearStrike(option, j) && isNearClose;
  };
  const found = vague.find(
    (j) => options.some(({ row }) => row.peek(j) !== 0) && options.every((each) => isSpot(each, j)),
  );
  if (found !== undefined) [columns.spot, columns.price] = [[found], columns.price.filter((j) => j !== found)];
}
