import { uniformCorrelation } from "../../../src/engine/market/correlation";
import { optionGreeks, optionValue } from "../../../src/engine/market/options/black-scholes";
import { convexityWithin } from "../../../src/engine/market/options/convexity";
import { valueOf } from "../../../src/engine/market/options/holdings";
import { revaluedLoss } from "../../../src/engine/market/options/revaluation";
import { sensitivitiesOf } from "../../../src/engine/market/options/sensitivities";
import { Random } from "../../../src/engine/math/random";
import { greeks } from "./fixtures/market.json";

const option = (quantity, type, strike, more) => ({
  quantity,
  type,
  strike,
  maturity: 0.25,
  vol: 0.3,
  rate: 0,
  dividend: 0,
  ...more,
});
const holding = (options, more) => ({ name: "XYZ", spot: 100, stock: 0, vol: 0.3, drift: 0, options, ...more });

function draws(holdings, correlation, horizon, count = 40000) {
  const { sampler } = revaluedLoss(holdings, uniformCorrelation(holdings.length, correlation), horizon);
  return Array.from({ length: count }, sampler(new Random(3)));
}

function expectMean(values, wanted) {
  const mean = values.reduce((sum, x) => sum + x, 0) / values.length;
  const error = Math.sqrt(values.reduce((sum, x) => sum + (x - mean) ** 2, 0)) / values.length;
  expect(Math.abs(mean - wanted)).toBeLessThan(3.5 * error);
}

test.each(greeks)("the Greeks of a $option.type at $option.strike are the derivatives of its value", (each) => {
  const found = { value: optionValue(each.option, each.spot), ...optionGreeks(each.option, each.spot) };
  for (const [name, wanted] of Object.entries(each.expected)) expect(found[name] / wanted).toBeCloseTo(1, 11);
});

test.each(["price", "return"])("on the %s basis, delta and gamma predict a joint move of spot and vols", (basis) => {
  const book = holding([option(3, "call", 110, { vol: 0.25 }), option(-2, "put", 85, { vol: 0.4 })], { stock: 5 });
  const { names, delta, gamma } = sensitivitiesOf([book], basis, true);
  const [ds, dv] = basis === "price" ? [0.01, -3e-5] : [1e-4, -1e-4];
  const changeAt = (sign) => {
    const moved = (level, change) => (basis === "price" ? level + sign * change : level * (1 + sign * change));
    const options = book.options.map((each) => ({ ...each, vol: moved(each.vol, dv) }));
    return valueOf({ ...book, options }, moved(100, ds), 0) - valueOf(book, 100, 0);
  };
  const [a, b, c, d] = gamma.values;
  expect(names).toEqual(["XYZ", "XYZ vol"]);
  expect((changeAt(1) - changeAt(-1)) / 2 / (delta[0] * ds + delta[1] * dv)).toBeCloseTo(1, 6);
  expect((changeAt(1) + changeAt(-1)) / (a * ds * ds + (b + c) * ds * dv + d * dv * dv)).toBeCloseTo(1, 5);
});

describe("full revaluation", () => {
  test("grows an option's value at the rate, on average", () => {
    const call = option(1, "call", 105, { maturity: 1, rate: 0.2, dividend: 0.05 });
    expectMean(draws([holding([call], { drift: 0.15 })], 0, 0.5), -optionValue(call, 100) * Math.expm1(0.1));
  });

  test("settles an option that expires within the horizon on the spot at its expiry", () => {
    const book = holding([option(1, "call", 100, { maturity: 0.01 }), option(1, "put", 100, { maturity: 0.05 })]);
    expectMean(draws([book], 0, 1), 0);
  });

  test("keeps one path through an expiry: a forward hedges a stock only until then", () => {
    const forward = [option(-1, "call", 100, { maturity: 0.75 }), option(1, "put", 100, { maturity: 0.75 })];
    const squares = draws([holding(forward, { stock: 1 })], 0, 1).map((loss) => loss ** 2);
    expectMean(squares, 1e4 * (Math.exp(0.09) - Math.exp(0.09 * 0.75)));
  });

  test("correlates the underlyings", () => {
    const pair = [holding([], { stock: 1 }), holding([], { stock: -2, spot: 50, vol: 0.2 })];
    const variance = 1e4 * (Math.expm1(0.09) + Math.expm1(0.04) - 2 * Math.expm1(0.7 * 0.06));
    expectMean(
      draws(pair, 0.7, 1).map((loss) => loss ** 2),
      variance,
    );
  });

  test("draws a random horizon for each path, and knows when a short stock then has no ES", () => {
    const horizon = { tailRate: 2, support: { low: 0, high: Infinity }, draw: (random) => random.exponential() / 2 };
    const short = (drift) => [holding([], { stock: -1, drift })];
    expectMean(draws(short(0.2), 0, horizon), 100 * (2 / 1.8 - 1));
    expect(revaluedLoss(short(0.2), uniformCorrelation(1, 0), horizon).infiniteShortfall).toBeUndefined();
    expect(revaluedLoss(short(2), uniformCorrelation(1, 0), horizon).infiniteShortfall).toMatch(/short stock/);
  });
});

test.each([
  ["long options", "convex", [holding([option(1, "call", 100), option(1, "put", 90)], { stock: -7 })]],
  ["short options", "concave", [holding([option(-1, "call", 100)])]],
  ["a synthetic forward", "linear", [holding([option(1e6, "call", 95), option(-1e6, "put", 95)])]],
  [
    "a risk reversal, which bends both ways near the spot",
    "neither",
    [holding([option(1, "call", 105), option(-1, "put", 92)])],
  ],
  ["a spread whose short leg is out of reach", "convex", [holding([option(1, "call", 100), option(-1, "call", 170)])]],
  [
    "one long and one short underlying",
    "neither",
    [holding([option(1, "call", 100)]), holding([option(-1, "call", 100)])],
  ],
  ["a short option that has expired by then", "concave", [holding([option(-1, "call", 100, { maturity: 0.01 })])]],
])("over the likely range, a book of %s is %s", (_, shape, holdings) => {
  expect(convexityWithin(holdings, 0.04, 2.33)).toBe(shape);
});
