import { Random } from "../../src/engine/math/random";

/** Two of the names would be formulas, if anything took them for more than text. */
export const TICKERS = ["ORLX", "=1+1", "@A1"];

/** Closing prices under a header, on 400 weekdays that end on Friday 18 December 2026. */
export function samplePrices() {
  const random = new Random(5);
  const prices = [82.5, 40, 150];
  const rows = Array.from({ length: 400 }, (_, back) => {
    const date = new Date(Date.UTC(2026, 11, 18 - back - 2 * Math.floor(back / 5)));
    const row = [date.toISOString().slice(0, 10), ...prices.map((price) => Number(price.toFixed(2)))];
    const common = random.normal();
    prices.forEach((price, i) => (prices[i] = price * Math.exp(0.01 * (common + random.normal()))));
    return row;
  });
  return [["Date", ...TICKERS], ...rows.reverse()];
}

/** A broker's export, with a title, an option by its symbol and premium, and cash. */
export function sampleExport(shares = 400) {
  return [
    ["Positions for account Main", null, null, null],
    ["Symbol", "Quantity", "Price", "Security Type"],
    ["ORLX", shares, 82.5, "Equity"],
    ["ORLX 03/19/2027 80.00 P", 4, 4.3, "Option"],
    ["=1+1", -300, 40, "Equity"],
    ["@A1", 100, 150, "Equity"],
    ["Cash & Cash Investments", null, null, "Cash and Money Market"],
  ];
}

export const csvOf = (rows, separator = ",") => rows.map((row) => `${row.join(separator)}\r\n`).join("");
