import { quadraticLoss } from "../../../../src/engine/losses/books/quadratic";
import { Random } from "../../../../src/engine/math/random";
import { exactTails } from "../../../../src/engine/methods/auto/exact-tails";
import { quadraticRisk } from "../../../../src/engine/methods/auto/quadratic";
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

test.each([1, 2, 3, 10, 40, 300])(
  "with %i directions it answers nearly every book, as the general contour does",
  (size) => {
    const random = new Random(size);
    const count = size > 10 ? 60 : 250;
    let answered = 0;
    for (let trial = 0; trial < count; trial++) {
      const quadratic = randomQuadratic(random, size);
      const tail = [0.5, 0.05, 0.025, 0.01, 1e-3][trial % 5];
      const risk = quadraticRisk(quadratic, tail);
      if (!risk) continue;
      answered++;
      const { upper, density, stopLoss } = exactTails(quadraticLoss(quadratic))(risk.valueAtRisk, true);
      const allowed = 1e-12 * Math.max(risk.deviation, Math.abs(risk.shortfall));
      expect(Math.abs(upper - tail) / density).toBeLessThan(allowed);
      expect(Math.abs(risk.valueAtRisk + stopLoss / tail - risk.shortfall)).toBeLessThan(allowed);
    }
    expect(answered).toBeGreaterThan(0.97 * count);
  },
);

test("the tabled functions agree with Math's to a few roundings", () => {
  const turn = new Float64Array(2);
  let [worstExp, worstTurn] = [0, 0];
  for (let x = -100; x < 100; x += 0.00731) {
    tabledTurn(x, turn);
    worstExp = Math.max(worstExp, Math.abs(tabledExp(x) / Math.exp(x) - 1));
    worstTurn = Math.max(
      worstTurn,
      Math.hypot(turn[0] - Math.cos(x), turn[1] - Math.sin(x)) / Math.max(1, Math.abs(x)),
    );
  }
  expect(worstExp).toBeLessThan(3 * Number.EPSILON);
  expect(worstTurn).toBeLessThan(2 * Number.EPSILON);
});
