import { InputError } from "../errors";
import type { Book } from "../losses/books/book";
import { prepareBook } from "../losses/books/delta-gamma";
import type { Method } from "../methods/method";

/** The liquidity horizons of MAR33.4, in days. */
const LIQUIDITY_DAYS: readonly number[] = [10, 20, 40, 60, 120];
const CONFIDENCE = 0.975;

/**
 * Basel's liquidity-adjusted ES (MAR33.4): √Σ ES_j²·(LH_j − LH_(j−1))/10, where ES_j is the ten-day ES when only the
 * factors with a liquidity horizon of at least LH_j move. An ES below zero is a gain, which squaring would turn into
 * a charge, so it counts as zero.
 */
export function liquidityAdjustedShortfall(
  book: Book,
  tenDays: number,
  liquidityDays: Float64Array,
  names: readonly string[],
  method: Method,
): number {
  if (!(tenDays > 0)) {
    throw new InputError(
      `ten_days: ${tenDays} is no length of time. Give 10 for a daily market, or 10/250 for an annual one.`,
    );
  }
  const odd = liquidityDays.findIndex((days) => !LIQUIDITY_DAYS.includes(days));
  if (odd >= 0) {
    throw new InputError(
      `liquidity_days: ${names[odd]} has ${liquidityDays[odd]}, which is not a Basel liquidity horizon. Use one of ${LIQUIDITY_DAYS.join(", ")}.`,
    );
  }
  let squares = 0;
  LIQUIDITY_DAYS.forEach((days, j) => {
    const moves = (i: number): boolean => liquidityDays[i] >= days;
    const size = book.delta.length;
    const delta = book.delta.map((value, i) => (moves(i) ? value : 0));
    const values = book.gamma.values.map((value, k) => (moves(k % size) && moves(Math.floor(k / size)) ? value : 0));
    const part = prepareBook({ ...book, delta, gamma: { ...book.gamma, values } });
    const shortfall = method.solve(part.loss(tenDays)).measure("es", CONFIDENCE).value;
    squares += (Math.max(0, shortfall) ** 2 * (days - (LIQUIDITY_DAYS[j - 1] ?? 0))) / LIQUIDITY_DAYS[0];
  });
  return Math.sqrt(squares);
}
