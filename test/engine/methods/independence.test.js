import { AUTO } from "../../../src/engine/methods/auto";
import { FIGURES } from "../../sweep/judge-method";
import { call, expectClose, rowsOf, value } from "../../support/call";
import { CASES } from "./transform/cases";

afterEach(() => jest.restoreAllMocks());

describe("with auto out of order", () => {
  beforeEach(() => {
    jest.spyOn(AUTO, "solve").mockImplementation(() => {
      throw new Error("auto was asked");
    });
  });

  test("auto itself fails", () => {
    expect(() => call("MODEL_VAR", ...CASES.Merton.args)).toThrow("auto was asked");
  });

  const everyLoss = [
    "Merton",
    "a long-gamma book",
    "a short-gamma book on t factors",
    "Kou at an inverse-gamma horizon",
  ];
  const pairs = Object.entries({ ...FIGURES, ncx2: 1e-10 }).flatMap(([method, figure]) => {
    const names = ["convolution", "ncx2"].includes(method) ? ["a long-gamma book"] : everyLoss;
    return names.slice(0, method === "swift(fast)" ? 2 : undefined).map((name) => [method, name, figure]);
  });

  test.each(pairs)("%s reports on %s, with an estimate that holds", (method, name, figure) => {
    const { args, VAR, ES } = CASES[name];
    const report = rowsOf(call("MODEL_REPORT", ...args, method));
    [
      [report.VaR[0], VAR],
      [report.ES[0], ES],
    ].forEach(([got, wanted], k) => {
      const estimate = report["Error estimate"][k];
      // The cases are given to 14 digits.
      expect(Math.abs(got - wanted)).toBeLessThanOrEqual(estimate + 1e-13 * wanted);
      expect(estimate).toBeLessThanOrEqual(figure * Math.max(wanted, report["Standard deviation"][0]));
    });
  });

  test.each([...Object.keys(FIGURES).filter((name) => name !== "convolution"), "cos(64)", "saddlepoint", "mc"])(
    "%s gives a probability and a stop-loss",
    (method) => {
      const { args, VAR, ES } = CASES.Merton;
      const at = (name) => value(name, args[0], VAR, ...args.slice(2), method);
      const figure = FIGURES[method] ?? 0.1;
      expectClose(at("MODEL_CDF"), 0.99, figure);
      expectClose(at("MODEL_STOP_LOSS"), (ES - VAR) / 100, figure, FIGURES[method] ? 0.8 : 0.4);
    },
  );
});

test("a comparison shows an auto that is wrong by 0.1%", () => {
  const { solve } = AUTO;
  jest.spyOn(AUTO, "solve").mockImplementation((loss) => {
    const right = solve(loss);
    const measure = (...question) => ({
      ...right.measure(...question),
      value: 1.001 * right.measure(...question).value,
    });
    return { ...right, measure };
  });
  const rows = rowsOf(call("DG_COMPARE", -0.318, -0.0489, 900, 0.99, 10 / 365, 24.4));
  for (const method of ["ncx2", "cos", "filtered-cos", "swift", "two-step", "minimise", "hybrid", "convolution"]) {
    for (const error of rows[method].slice(2, 4)) expectClose(error, 1e-3, 0.1);
  }
});
