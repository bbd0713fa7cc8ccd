import { uniformCorrelation } from "../../../src/engine/market/correlation";
import { convexityWithin } from "../../../src/engine/market/options/convexity";
import { holdingOf, SHARE, valueOf } from "../../../src/engine/market/options/holding";
import { revaluedLoss } from "../../../src/engine/market/options/revaluation";
import { sensitivitiesOf } from "../../../src/engine/market/options/sensitivities";
import { valueCurve } from "../../../src/engine/market/options/value-curve";
import { pricerOf } from "../../../src/engine/market/pricing";
import { Random } from "../../../src/engine/math/random";
import { greeks } from "./fixtures/market.json";

const option = (units, type, strike, more) => ({ ...SHARE, units, type, strike, maturity: 0.25, vol: 0.3, ...more });
const holding = (options, { stock = 0, ...more } = {}) =>
  holdingOf({ name: "XYZ", spot: 100, exchangeRate: 1, factor: 0, vol: 0.3, drift: 0, ...more }, [
    ...options,
    { ...SHARE, units: stock },
  ]);
const numbered = (holdings) => holdings.map((each, factor) => ({ ...each, factor }));

function lossOf(holdings, correlation, horizon) {
  const market = {
    kind: "correlation",
    periodsPerYear: 1,
    motions: holdings,
    correlation: uniformCorrelation(holdings.length, correlation),
  };
  return revaluedLoss({ holdings: numbered(holdings), market, law: { name: "normal" } }, horizon);
}

function draws(holdings, correlation, horizon, count = 40000) {
  return Array.from({ length: count }, lossOf(holdings, correlation, horizon).sampler(new Random(3)));
}

function expectMean(values, wanted) {
  const mean = values.reduce((sum, x) => sum + x, 0) / values.length;
  const error = Math.sqrt(values.reduce((sum, x) => sum + (x - mean) ** 2, 0)) / values.length;
  expect(Math.abs(mean - wanted)).toBeLessThan(3.5 * error);
}

test.each(greeks)("the Greeks of a $option.type at $option.strike are the derivatives of its value", (each) => {
  const pricer = pricerOf({ ...each.option, style: "european" });
  const found = { value: pricer.value(each.spot), ...pricer.greeks(each.spot) };
  for (const [name, wanted] of Object.entries(each.expected)) expect(found[name] / wanted).toBeCloseTo(1, 11);
});

test.each(["price", "return"])("on the %s basis, delta and gamma predict a joint move of spot and vols", (basis) => {
  const book = holding([option(3, "call", 110, { vol: 0.25 }), option(-2, "put", 85, { vol: 0.4 })], {
    stock: 5,
    volFactor: 1,
  });
  const { delta, gamma } = sensitivitiesOf([book], ["XYZ", "XYZ vol"], basis);
  const [ds, dv] = basis === "price" ? [0.01, -3e-5] : [1e-4, -1e-4];
  const changeAt = (sign) => {
    const moved = (level, change) => (basis === "price" ? level + sign * change : level * (1 + sign * change));
    const options = book.lots.map((each) => ({ ...each, vol: moved(each.vol, dv) }));
    return valueOf(holding(options).lots, moved(100, ds)) - valueOf(book.lots, 100);
  };
  const [a, b, c, d] = gamma.values;
  expect((changeAt(1) - changeAt(-1)) / 2 / (delta[0] * ds + delta[1] * dv)).toBeCloseTo(1, 6);
  expect((changeAt(1) + changeAt(-1)) / (a * ds * ds + (b + c) * ds * dv + d * dv * dv)).toBeCloseTo(1, 5);
});

describe("full revaluation", () => {
  test("grows an option's value at the rate, on average", () => {
    const call = option(1, "call", 105, { maturity: 1, rate: 0.2, dividend: 0.05 });
    expectMean(draws([holding([call], { drift: 0.15 })], 0, 0.5), -pricerOf(call).value(100) * Math.expm1(0.1));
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
    expect(lossOf(short(0.2), 0, horizon).infiniteShortfall).toBeUndefined();
    expect(lossOf(short(2), 0, horizon).infiniteShortfall).toMatch(/short stock/);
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
  expect(convexityWithin(holdings, 0.04, [2.33 * 0.3])).toBe(shape);
});

describe("a tabulated value", () => {
  const random = new Random(8);
  const between = (low, high) => low + (high - low) * random.uniform();
  const anyOption = (style) =>
    option(1, random.uniform() < 0.5 ? "call" : "put", between(70, 130), {
      style,
      maturity: 0.04 + 10 ** between(-5, 0.5),
      vol: between(0.08, 0.9),
      rate: between(0, 0.08),
      dividend: between(0, 0.05),
    });

  test.each([
    ["European", "european", undefined, 1e-11],
    ["American", "american", undefined, 5e-6],
    ["American, with a moving vol", "american", 1, 1e-5],
  ])("is the price itself: %s", (_, style, volFactor, tolerance) => {
    let worst = 0;
    for (let k = 0; k < 60; k++) {
      const contract = anyOption(style);
      const curve = valueCurve(holding([contract], { volFactor }), 0.04);
      for (let i = 0; i < 20; i++) {
        const [move, volMove] = [between(-0.4, 0.4), volFactor ? between(-0.5, 0.5) : 0];
        const price = pricerOf({ ...contract, vol: contract.vol * Math.exp(volMove) }).value(
          100 * Math.exp(move),
          0.04,
        );
        worst = Math.max(worst, Math.abs(curve(move, volMove) - price) / 100);
      }
    }
    expect(worst).toBeLessThan(tolerance);
  });

  test("keeps a narrow butterfly that is worth nothing on either side", () => {
    const wings = [99, 100, 101].map((strike, k) => option(k === 1 ? -2 : 1, "call", strike, { maturity: 0.0405 }));
    const butterfly = holding(wings);
    expect(valueCurve(butterfly, 0.04)(0.001, 0)).toBeCloseTo(valueOf(butterfly.lots, 100 * Math.exp(0.001), 0.04), 10);
  });
});
