import { prepareBook } from "../../../../src/engine/losses/books/delta-gamma";
import { discreteHorizon, inverseGammaHorizon, paretoHorizon } from "../../../../src/engine/losses/horizons/laws";
import { matrixOf } from "../../../../src/engine/math/matrix";
import { quadraticLoss } from "../../../../src/engine/losses/books/quadratic";
import { studentLoss } from "../../../../src/engine/losses/books/student";
import { Random } from "../../../../src/engine/math/random";
import { exactTails } from "../../../../src/engine/methods/auto/exact-tails";
import { bookRisk } from "../../../../src/engine/methods/auto/quadratic";
import { tabledExp, tabledTurn } from "../../../../src/engine/methods/auto/quadratic/tabled";

/** Curvatures of one sign or both, over four decades, with some curvatures and some exposures exactly 0. */
function randomQuadratic(random, size) {
  const sign = [1, -1, 0, 0][Math.floor(4 * random.uniform())];
  const scale = 10 ** (4 * random.uniform() - 2.5);
  const sometimesZero = (value) => (random.uniform() < 0.05 ? 0 : value);
  const bend = () => scale * 10 ** (-4 * random.uniform() ** 2) * (sign || Math.sign(random.normal()));
  return {
    constant: random.normal(),
    linear: new Float64Array(size).map((_, j) => (j === 0 ? 1 : sometimesZero(random.normal()))),
    curvature: new Float64Array(size).map(() => sometimesZero(bend())),
  };
}

/** Holds the answers against the general contour's tails, which share no code with them, and gives the share answered. */
function shareAnswered(count, tails, tolerance, makeLoss) {
  let answered = 0;
  for (let trial = 0; trial < count; trial++) {
    const loss = makeLoss(trial);
    const confidence = 1 - tails[trial % tails.length];
    const tail = 1 - confidence;
    const risk = bookRisk(loss, confidence);
    if (!risk) continue;
    answered++;
    const { upper, density, stopLoss } = exactTails(loss)(risk.valueAtRisk, true);
    const allowed = tolerance * Math.max(risk.deviation, Math.abs(risk.shortfall));
    expect(Math.abs(upper - tail) / density).toBeLessThan(allowed);
    expect(Math.abs(risk.valueAtRisk + stopLoss / tail - risk.shortfall)).toBeLessThan(allowed);
  }
  return answered / count;
}

const TAILS = [0.5, 0.05, 0.025, 0.01, 1e-3];

test.each([1, 2, 3, 10, 40, 300])(
  "with %i directions it answers nearly every book, as the general contour does",
  (size) => {
    const random = new Random(size);
    const makeLoss = () => quadraticLoss(randomQuadratic(random, size));
    expect(shareAnswered(size > 10 ? 60 : 250, TAILS, 1e-12, makeLoss)).toBeGreaterThan(0.97);
  },
);

test.each([2.05, 5, 30, 100, 1e7])("likewise on t factors with df %d", (df) => {
  const random = new Random(Math.ceil(df));
  const makeLoss = (trial) => studentLoss(randomQuadratic(random, [1, 2, 3, 20, 60][trial % 5]), df);
  expect(shareAnswered(120, [...TAILS, 1e-7], 1e-10, makeLoss)).toBeGreaterThan(0.95);
});

test.each([
  ["an exponential", paretoHorizon(0, 1, 0), { name: "normal" }],
  ["a heavy-tailed", paretoHorizon(0.3, 1, 0.2), { name: "normal" }],
  ["a bounded", paretoHorizon(-0.5, 1, 0), { name: "normal" }],
  ["an inverse gamma", inverseGammaHorizon(4, 3), { name: "normal" }],
  ["a discrete", discreteHorizon(Float64Array.of(0.1, 1, 9), Float64Array.of(0.5, 0.45, 0.05)), { name: "normal" }],
  ["t factors and an exponential", paretoHorizon(0, 1, 0), { name: "t", df: 5 }],
])("likewise with %s horizon, with and without theta and a mean", (_, horizon, law) => {
  const random = new Random(15);
  const diagonal = (values) => matrixOf(Array.from(values, (value, i) => values.map((_, j) => (i === j ? value : 0))));
  const makeLoss = (trial) => {
    const { constant, linear, curvature } = randomQuadratic(random, [1, 2, 3, 10][trial % 4]);
    return prepareBook({
      delta: linear,
      gamma: diagonal(curvature),
      theta: random.uniform() < 0.5 ? 0 : 0.3 * constant,
      market: { kind: "covariance", covariance: diagonal(linear.map(() => 1)) },
      law: { ...law, mean: random.uniform() < 0.3 ? linear.map(() => 0.1 * random.normal()) : undefined },
    }).loss(horizon);
  };
  expect(shareAnswered(20, TAILS, 1e-9, makeLoss)).toBeGreaterThan(0.8);
});

test("the tabled functions agree with Math's to a few roundings", () => {
  const turn = new Float64Array(2);
  let [worstExp, worstTurn] = [0, 0];
  for (let x = -100; x < 100; x += 0.00731) {
    tabledTurn(1, 0, x, turn, 0);
    worstExp = Math.max(worstExp, Math.abs(tabledExp(x) / Math.exp(x) - 1));
    worstTurn = Math.max(
      worstTurn,
      Math.hypot(turn[0] - Math.cos(x), turn[1] - Math.sin(x)) / Math.max(1, Math.abs(x)),
    );
  }
  expect(worstExp).toBeLessThan(3 * Number.EPSILON);
  expect(worstTurn).toBeLessThan(2 * Number.EPSILON);
});
