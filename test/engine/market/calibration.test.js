import { fitModel } from "../../../src/engine/market/calibration";
import { Random } from "../../../src/engine/math/random";
import { watchProgress } from "../../../src/engine/progress";
import { fits } from "./fixtures/market.json";

const DAY = 1 / 252;

function simulated(count, drawReturn) {
  const random = new Random(11);
  return Float64Array.from({ length: count }, () => drawReturn(random));
}

const diffusion = (random, mu, sigma, time = DAY) =>
  (mu - sigma ** 2 / 2) * time + sigma * Math.sqrt(time) * random.normal();

function jumps(random, lambda, drawJump) {
  return Array.from({ length: random.poisson(lambda * DAY) }, drawJump).reduce((sum, jump) => sum + jump, 0);
}

function varianceGamma(random, { mu, sigma, nu, theta }, time) {
  const clock = nu * random.gamma(time / nu);
  return mu * time + theta * clock + sigma * Math.sqrt(clock) * random.normal();
}

/** Each parameter is [truth, about three standard errors]. */
function expectRecovered(fitted, parameters) {
  const misses = Object.entries(parameters).filter(
    ([name, [truth, reach]]) => !(Math.abs(fitted[name] - truth) < reach),
  );
  expect(misses.map(([name]) => [name, fitted[name]])).toEqual([]);
}

describe("a fit recovers the parameters of simulated returns", () => {
  test("for gbm", () => {
    const fitted = fitModel(
      "gbm",
      simulated(20000, (random) => diffusion(random, 0.3, 0.6, 1 / 12)),
      1 / 12,
    );
    expectRecovered(fitted, { mu: [0.3, 0.045], sigma: [0.6, 0.01] });
  });

  test("for merton, whose drift is not compensated", () => {
    const draw = (random) => diffusion(random, 0.1, 0.15) + jumps(random, 20, () => -0.03 + 0.04 * random.normal());
    expectRecovered(fitModel("merton", simulated(60000, draw), DAY), {
      mu: [0.1, 0.035],
      sigma: [0.15, 0.002],
      lambda: [20, 1.3],
      jump_mean: [-0.03, 0.0025],
      jump_sd: [0.04, 0.0015],
    });
  });

  test("for kou", () => {
    const jump = (random) => (random.uniform() < 0.3 ? random.exponential() / 40 : -random.exponential() / 25);
    const draw = (random) => diffusion(random, 0.1, 0.15) + jumps(random, 40, () => jump(random));
    expectRecovered(fitModel("kou", simulated(60000, draw), DAY), {
      mu: [0.1, 0.05],
      sigma: [0.15, 0.002],
      lambda: [40, 3],
      p_up: [0.3, 0.035],
      eta_up: [40, 4.5],
      eta_down: [25, 1.3],
    });
  });

  test("for vg", () => {
    const truth = { mu: 0.4, sigma: 0.2, nu: 0.003, theta: -0.5 };
    expectRecovered(
      fitModel(
        "vg",
        simulated(10000, (random) => varianceGamma(random, truth, DAY)),
        DAY,
      ),
      {
        mu: [0.4, 0.13],
        sigma: [0.2, 0.007],
        nu: [0.003, 0.0004],
        theta: [-0.5, 0.16],
      },
    );
  });

  test.each([52, 252])("for vg whose density has a pole, at %i periods a year", (periods) => {
    const truth = { mu: 0.1, sigma: 0.12, nu: 0.2, theta: -0.14 };
    const returns = simulated(10000, (random) => varianceGamma(random, truth, 1 / periods));
    expectRecovered(fitModel("vg", returns, 1 / periods), {
      mu: [0.1, 0.001],
      sigma: [0.12, 0.015],
      nu: [0.2, 0.02],
      theta: [-0.14, 0.065],
    });
  });

  test("for regimes, with the calm state first and the last state as the start", () => {
    const states = [
      { mu: 0.15, sigma: 0.1, rate: 4 },
      { mu: -0.3, sigma: 0.35, rate: 12 },
    ];
    let state = 1;
    const returns = simulated(20000, (random) => {
      if (random.uniform() < states[state].rate * DAY) state = 1 - state;
      return diffusion(random, states[state].mu, states[state].sigma);
    });
    returns.set([0.03, -0.04, 0.03], returns.length - 3);
    const { mu, sigma, generator, start } = fitModel("regimes", returns, DAY);
    expectRecovered(mu, { 0: [0.15, 0.04], 1: [-0.3, 0.25] });
    expectRecovered(sigma, { 0: [0.1, 0.002], 1: [0.35, 0.012] });
    expectRecovered(generator.flat(), { 0: [-4, 1], 1: [4, 1], 2: [12, 3], 3: [-12, 3] });
    expect(start).toBe(2);
    expect(fitModel("regimes", returns.fill(0.001, -30), DAY).start).toBe(1);
  });
});

test.each(Object.keys(fits))("the %s fit is the maximum that SciPy finds by another route", (name) => {
  const fitted = fitModel(name, Float64Array.from(fits[name].returns.split(" "), Number), DAY);
  const { mu, sigma, generator } = fitted;
  const found = name === "regimes" ? [...mu, ...sigma, generator[0][1], generator[1][0]] : Object.values(fitted);
  expect(found).toHaveLength(fits[name].parameters.length);
  fits[name].parameters.forEach((wanted, k) => expect(Math.abs(found[k] / wanted - 1)).toBeLessThan(1e-3));
});

describe.each(["merton", "kou", "vg", "regimes"])("%s", (name) => {
  const normal = simulated(1000, (random) => diffusion(random, 0, 0.2));

  /** The annual vol that the fitted model implies. */
  function totalVol({ sigma, lambda, jump_mean, jump_sd, p_up, eta_up, eta_down, nu, theta, generator }) {
    if (name === "merton") return Math.sqrt(sigma ** 2 + lambda * (jump_mean ** 2 + jump_sd ** 2));
    if (name === "kou") return Math.sqrt(sigma ** 2 + 2 * lambda * (p_up / eta_up ** 2 + (1 - p_up) / eta_down ** 2));
    if (name === "vg") return Math.sqrt(sigma ** 2 + nu * theta ** 2);
    const calm = generator[1][0] / (generator[0][1] + generator[1][0]);
    return Math.sqrt(calm * sigma[0] ** 2 + (1 - calm) * sigma[1] ** 2);
  }

  test("keeps the vol of normal returns, where its other parameters have nothing to fit", () => {
    expect(totalVol(fitModel(name, normal, DAY))).toBeCloseTo(0.2, 1.7);
  });

  test("keeps the vol of skewed returns with thin tails", () => {
    const skewed = simulated(400, (random) => 0.2 * Math.sqrt(18 * DAY) * (Math.sqrt(random.uniform()) - 2 / 3));
    expect(totalVol(fitModel(name, skewed, DAY))).toBeCloseTo(0.2, 1);
  });

  test("draws no spike through prices that are rounded to a coarse tick", () => {
    const rounded = normal.map((x) => 0.005 * Math.round(x / 0.005));
    const fitted = fitModel(name, rounded, DAY);
    expect(Math.min(...[fitted.sigma].flat())).toBeGreaterThan(0.08);
    expect(totalVol(fitted)).toBeCloseTo(0.2, 1.7);
  });

  test("gives finite parameters, the same each time, and reports progress, for a short history with a crash", () => {
    const returns = normal.slice(0, 60).fill(-2, 30, 31);
    const reports = [];
    const fitted = watchProgress(
      (fraction) => reports.push(fraction),
      () => fitModel(name, returns, DAY),
    );
    expect(Object.values(fitted).flat(2).every(Number.isFinite)).toBe(true);
    expect(fitModel(name, returns, DAY)).toEqual(fitted);
    expect(reports.at(-1)).toBeGreaterThan(0.5);
  });

  test("refuses stale prices, constant returns and a short history", () => {
    expect(() =>
      fitModel(
        name,
        normal.map((x, t) => (t % 7 < 2 ? 0 : x)),
        DAY,
      ),
    ).toThrow(/unchanged in 29%/);
    expect(() => fitModel(name, new Float64Array(100).fill(0.01), DAY)).toThrow(/no volatility/);
    expect(() => fitModel(name, normal.slice(0, 20), DAY)).toThrow(/at least 51 prices/);
  });
});
