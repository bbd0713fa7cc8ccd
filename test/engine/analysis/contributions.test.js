import { contributions } from "../../../src/engine/analysis/contributions";
import { parzenGradients } from "../../../src/engine/analysis/parzen-gradient";
import { measureOf } from "../../../src/engine/analysis/risk-question";
import { prepareBook } from "../../../src/engine/losses/books/delta-gamma";
import { matrixOf } from "../../../src/engine/math/matrix";
import { expectClose } from "../../support/call";
import { fatHistory } from "../../support/histories";

const GAMMA = [
  [-30000, 4000, 0, 0],
  [4000, 12000, -2000, 0],
  [0, -2000, -9000, 0],
  [0, 0, 0, -50000],
];
const BOOK = {
  delta: Float64Array.of(900, -400, 250, 0),
  gamma: matrixOf(GAMMA),
  theta: 3,
  market: { kind: "history", history: matrixOf(fatHistory(300, 4, 1)) },
};
const PAIRS = [
  [0, 0],
  [1, 3],
];
const MEAN = Float64Array.of(0.002, -0.001, 0, 0.003);

describe.each([
  ["normal factors with a mean", { name: "normal", mean: MEAN }, 1e-6, false],
  ["t factors", { name: "t", df: 4 }, 1e-6, false],
  ["asymmetric t factors", { name: "asymmetric-t" }, 2e-3, false],
  ["Parzen factors", { name: "parzen" }, 1e-3, true],
  [
    "Parzen factors with a bandwidth, weights and a mean",
    { name: "parzen", bandwidth: 0.7, decay: 0.995, mean: MEAN },
    1e-3,
    true,
  ],
])("on %s", (_, law, tolerance, isOnePass) => {
  const book = { ...BOOK, law };

  test.each(["var", "es"])("the marginals of %s are its slopes in each Greek", (measure) => {
    const question = { measure, confidence: 0.975, horizon: 2 };
    const slope = (step, bumped) => {
      const at = (shift) => measureOf(prepareBook({ ...book, ...bumped(shift) }), question);
      return (at(step) - at(-step)) / (2 * step);
    };
    const { marginals, gammaMarginals, thetaMarginal } = contributions(book, question, PAIRS);
    marginals.forEach((marginal, i) => {
      const wanted = slope(0.5, (shift) => ({ delta: book.delta.map((each, k) => each + shift * (k === i)) }));
      expectClose(marginal, wanted, tolerance, 0.03);
    });
    PAIRS.forEach(([i, j], pair) => {
      const bump = (row, column) => (row === i && column === j) + (row === j && column === i);
      const wanted = slope(3, (shift) => ({
        gamma: matrixOf(GAMMA.map((entries, row) => entries.map((each, column) => each + shift * bump(row, column)))),
      }));
      expectClose(gammaMarginals[pair], wanted, tolerance, 0.002);
    });
    expectClose(thetaMarginal, -2, 1e-9);
  });

  test(`the derivatives ${isOnePass ? "come" : "do not come"} from the one pass of Parzen's law`, () => {
    const gradients = parzenGradients(book, prepareBook(book), 2, 0.975);
    expect(gradients?.("es").delta).toEqual(
      isOnePass ? contributions(book, { measure: "es", confidence: 0.975, horizon: 2 }).marginals : undefined,
    );
  });
});
