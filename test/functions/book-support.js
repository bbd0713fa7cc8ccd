// A market and a second route to repriced losses, written from the definitions and sharing nothing with the engine.
import erfc from "@stdlib/math-base-special-erfc";
import { fatHistory } from "../support/histories";

export const EWMA = "filtered(ewma)";
const MONDAY = 43_472;
const DAYS = { 252: (i) => MONDAY + 7 * Math.floor(i / 5) + (i % 5), 52: (i) => MONDAY + 7 * i };

/** Dated prices that end at the given levels, with the log returns of each series by name. */
export function marketOf(levels, periods = 300, periodsPerYear = 252, seed = 1) {
  const names = Object.keys(levels);
  const history = fatHistory(periods, names.length, seed);
  const rows = [names.map((name) => levels[name])];
  for (const moves of history.toReversed()) rows.unshift(rows[0].map((price, j) => price * Math.exp(-moves[j])));
  return {
    levels,
    periodsPerYear,
    table: [["Date", ...names], ...rows.map((row, i) => [DAYS[periodsPerYear](i), ...row])],
    moves: Object.fromEntries(names.map((name, j) => [name, history.map((row) => row[j])])),
  };
}

const COLUMNS = ["underlying", "type", "quantity", "strike", "maturity", "vol", "currency", "desk"];

export const position = (underlying, type, quantity, strike = 0, maturity = 0, vol = 0, more = {}) => ({
  ...{ underlying, type, quantity, strike, maturity, vol, currency: "USD", desk: "Main" },
  ...more,
});

export const tableOf = (positions) => [COLUMNS, ...positions.map((each) => COLUMNS.map((column) => each[column]))];

export const eachSeries = (moves, change) =>
  Object.fromEntries(Object.entries(moves).map(([name, series]) => [name, change(series)]));

export function ewmaFiltered(series) {
  const weights = series.slice(0, 75).map((_, i) => 0.94 ** i);
  const variances = [sum(weights.map((weight, i) => weight * series[i] ** 2)) / sum(weights)];
  for (const x of series) variances.push(0.94 * variances.at(-1) + 0.06 * x * x);
  return series.map((x, t) => x * Math.sqrt(variances.at(-1) / variances[t]));
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const added = (vectors) => vectors[0].map((_, i) => sum(vectors.map((vector) => vector[i])));

/** Black-Scholes with no rate or dividend. */
export function priceOf({ type, strike }, spot, life, vol) {
  if (type !== "call" && type !== "put") return spot;
  const side = type === "call" ? 1 : -1;
  if (life <= 0) return Math.max(0, side * (spot - strike));
  const d1 = Math.log(spot / strike) / (vol * Math.sqrt(life)) + (vol * Math.sqrt(life)) / 2;
  const cdf = (z) => erfc((-side * z) / Math.SQRT2) / 2;
  return side * (spot * cdf(d1) - strike * cdf(d1 - vol * Math.sqrt(life)));
}

/** One position's loss in dollars under each row of `moves`, over h periods. */
export function lossesOf(held, { levels, periodsPerYear }, moves, h) {
  const { underlying, type, quantity, maturity, vol, currency } = held;
  const [spot, own, t, root] = [levels[underlying], moves[underlying], maturity * periodsPerYear, Math.sqrt(h)];
  const today = priceOf(held, spot, maturity, vol);
  return own.map((x, i) => {
    const other = own[(i + Math.floor(own.length / 2)) % own.length];
    const move = t > 0 && t < h ? (t / root) * x + Math.sqrt((t * (h - t)) / h) * other : root * x;
    const later = vol * Math.exp(root * (moves[`${underlying} vol`]?.[i] ?? 0));
    const value = priceOf(held, spot * Math.exp(move), maturity - h / periodsPerYear, later);
    const rate = levels[`${currency}USD`] ?? 1;
    const laterRate = rate * Math.exp(root * (moves[`${currency}USD`]?.[i] ?? 0));
    return -quantity * (type === "future" ? laterRate * (value - today) : laterRate * value - rate * today);
  });
}

export const bookLosses = (positions, market, moves, h) =>
  added(positions.map((each) => lossesOf(each, market, moves, h)));

/** VaR and ES as PERCENTILE.EXC ranks them; of `part`, the same means over the same scenarios. */
export function measures(losses, confidence, part = losses) {
  const worst = [...losses.keys()].sort((i, j) => losses[j] - losses[i]).map((i) => part[i]);
  const k = (losses.length + 1) * (1 - confidence);
  const [j, f] = [Math.floor(k), k % 1];
  return [(1 - f) * worst[j - 1] + f * worst[j], (sum(worst.slice(0, j)) + f * worst[j]) / k];
}

export const closeTo = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
