import { pricerOf } from "../../../../src/engine/market/pricing";
import { impliedVol } from "../../../../src/engine/market/pricing/implied-vol";

const contract = (type, strike, maturity, vol, rate, dividend, style = "american") => ({
  ...{ type, style, strike },
  ...{ maturity, vol, rate, dividend },
});

/** A binomial tree whose last step is European, which takes the kink out of the payoff. */
function tree(option, spot, steps) {
  const { type, strike, maturity, vol, rate, dividend } = option;
  const side = type === "call" ? 1 : -1;
  const step = maturity / steps;
  const up = Math.exp(vol * Math.sqrt(step));
  const chance = (Math.exp((rate - dividend) * step) - 1 / up) / (up - 1 / up);
  const discount = Math.exp(-rate * step);
  const last = pricerOf({ ...option, style: "european", maturity: step });
  const spots = Float64Array.from({ length: 2 * steps + 1 }, (_, k) => spot * up ** (k - steps));
  const values = Float64Array.from({ length: steps }, (_, k) =>
    Math.max(last.value(spots[2 * k + 1]), side * (spots[2 * k + 1] - strike)),
  );
  for (let level = steps - 2; level >= 0; level--) {
    for (let k = 0; k <= level; k++) {
      const held = discount * (chance * values[k + 1] + (1 - chance) * values[k]);
      const payoff = side * (spots[steps - level + 2 * k] - strike);
      values[k] = held > payoff ? held : payoff;
    }
  }
  return values[0];
}
const byTree = (option, spot) => 2 * tree(option, spot, 3000) - tree(option, spot, 1500);

const OPTIONS = Object.entries({
  "a put": contract("put", 110, 1, 0.25, 0.06, 0),
  "a call on a high dividend": contract("call", 90, 0.8, 0.3, 0.02, 0.07),
  "a put on a high dividend": contract("put", 120, 2, 0.4, 0.03, 0.05),
  "a call on a future": contract("call", 95, 0.5, 0.2, 0.05, 0.05),
  "a call under a negative rate": contract("call", 85, 2, 0.2, -0.02, 0),
  "a put with a week to run": contract("put", 102, 0.02, 0.3, 0.05, 0.01),
  "a long put at a high rate": contract("put", 100, 5, 0.5, 0.12, 0.02),
  "a put on a very volatile stock": contract("put", 100, 1, 1.5, 0.05, 0),
});

describe.each(OPTIONS)("%s", (_, option) => {
  const pricer = pricerOf(option);

  test("has the value of a binomial tree, to 1e-5 of the spot", () => {
    expect(Math.abs(pricer.value(100) - byTree(option, 100))).toBeLessThan(1e-3);
    expect(pricer.value(100)).toBeGreaterThan(pricerOf({ ...option, style: "european" }).value(100));
  });

  test("is worth later, at any spot, what a shorter option is worth now", () => {
    const later = pricer.after(0.4 * option.maturity);
    const shorter = pricerOf({ ...option, maturity: 0.6 * option.maturity });
    for (let spot = 20; spot < 500; spot *= 1.02) {
      expect(Math.abs(later(spot) - shorter.value(spot))).toBeLessThan(1e-5 * spot);
    }
  });

  test("has Greeks that are the slopes of its value", () => {
    const { delta, gamma, theta, vega, vanna, volga } = pricer.greeks(100);
    const near = (got, wanted, share, floor = 0) =>
      expect(Math.abs(got - wanted)).toBeLessThan(share * Math.abs(wanted) + floor);
    const [down, here, up] = [99.9, 100, 100.1].map((spot) => pricer.value(spot));
    near(delta, (up - down) / 0.2, 1e-4);
    near(gamma, (up - 2 * here + down) / 0.01, 2e-3);
    const step = option.maturity / 100;
    near(theta, (4 * pricer.value(100, step) - pricer.value(100, 2 * step) - 3 * here) / (2 * step), 5e-3);
    const [calm, wild] = [-0.01, 0.01].map((move) => pricerOf({ ...option, vol: option.vol + move }));
    near(vega, (wild.value(100) - calm.value(100)) / 0.02, 2e-3);
    near(vanna, (wild.greeks(100).delta - calm.greeks(100).delta) / 0.02, 0.01, 1e-3);
    near(volga, (wild.value(100) - 2 * here + calm.value(100)) / 1e-4, 0.03, 0.3);
  });

  test.each(["american", "european"])("gives its vol back from its %s premium", (style) => {
    const styled = { ...option, style };
    expect(impliedVol(styled, 100, pricerOf(styled).value(100))).toBeCloseTo(option.vol, style === "american" ? 4 : 12);
  });
});

test("a very long put is worth what the perpetual one is, in closed form", () => {
  const power = (2 * 0.2) / 0.2 ** 2;
  const boundary = (100 * power) / (1 + power);
  const pricer = pricerOf(contract("put", 100, 29, 0.2, 0.2, 0));
  for (const spot of [91, 100, 130]) {
    const value = (100 - boundary) * (spot / boundary) ** -power;
    expect(Math.abs(pricer.value(spot) - value)).toBeLessThan(1e-5 * spot);
    expect(pricer.greeks(spot).gamma / ((power * (power + 1) * value) / spot ** 2)).toBeCloseTo(1, 2);
  }
  expect(pricer.value(90)).toBe(10);
  expect(pricer.greeks(90)).toMatchObject({ delta: -1, gamma: 0, theta: 0 });
});

test("with no rate and no dividend, the two styles are the same number", () => {
  const option = contract("put", 110, 1, 0.25, 0, 0);
  expect(pricerOf(option).value(100)).toBe(pricerOf({ ...option, style: "european" }).value(100));
});

test("on its expiry day an option is its payoff", () => {
  const pricer = pricerOf(contract("put", 110, 0, 0, 0.05, 0));
  expect([100, 120].map((spot) => pricer.value(spot))).toEqual([10, 0]);
  expect([100, 110, 120].map((spot) => pricer.greeks(spot).delta)).toEqual([-1, -0.5, 0]);
});

test("a future carries its underlying to its expiry", () => {
  const pricer = pricerOf(contract("future", 0, 0.5, 0, 0.05, 0.01));
  expect(pricer.value(100)).toBeCloseTo(100 * Math.exp(0.02), 12);
  expect(pricer.after(1)(100)).toBe(100);
  expect(pricer.greeks(100).theta).toBeCloseTo(-4 * Math.exp(0.02), 12);
});

test("a premium that no vol gives is called low or high", () => {
  const put = contract("put", 110, 1, 0, 0.05, 0);
  expect([9.5, 10, 111].map((premium) => impliedVol(put, 100, premium))).toEqual(["low", "low", "high"]);
});

test("an option with two exercise boundaries is refused", () => {
  expect(() => pricerOf(contract("put", 100, 1, 0.1, -0.005, -0.01))).toThrow(/both negative/);
});
