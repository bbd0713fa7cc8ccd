import { Random } from "../../engine/math/random";

const DEGREES_OF_FREEDOM = 5;

/** Monday 2 January 2023, as Excel numbers its days. */
const FIRST_MONDAY = 44_928;

/** Daily returns with fat tails: Student's t with one common factor, so that any two have this correlation. */
export function simulatedReturns(days: number, vols: readonly number[], correlation: number, seed: number): number[][] {
  const random = new Random(seed);
  return Array.from({ length: days }, () => {
    const mixing = Math.sqrt((DEGREES_OF_FREEDOM - 2) / (2 * random.gamma(DEGREES_OF_FREEDOM / 2)));
    const common = Math.sqrt(correlation) * random.normal();
    return vols.map((vol) =>
      Number((vol * mixing * (common + Math.sqrt(1 - correlation) * random.normal())).toFixed(5)),
    );
  });
}

/** Closing prices, to the cent, from these first prices and returns. */
export function pricesFrom(first: readonly number[], returns: readonly (readonly number[])[]): number[][] {
  const rows = [[...first]];
  for (const day of returns)
    rows.push(rows[rows.length - 1].map((price, i) => Number((price * (1 + day[i])).toFixed(2))));
  return rows;
}

/** Successive weekdays, as a column of dates. */
export function weekdays(count: number): number[][] {
  return Array.from({ length: count }, (_, day) => [FIRST_MONDAY + day + 2 * Math.floor(day / 5)]);
}
