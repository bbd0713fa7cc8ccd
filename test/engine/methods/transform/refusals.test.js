import { InputError, NoValueError } from "../../../../src/engine/errors";
import { Random } from "../../../../src/engine/math/random";
import { TRANSFORM_METHODS } from "../../../../src/engine/methods/registry";
import { call, expectClose, value } from "../../../support/call";
import { CASES } from "./cases";

test.each(TRANSFORM_METHODS.map(({ name }) => name))("%s says that a fitted law has no transform", (method) => {
  const random = new Random(1);
  const history = Array.from({ length: 60 }, () => [random.normal()]);
  expect(() => call("DG_VAR", 1, 0, history, 0.99, 1, 0, method, "parzen")).toThrow(/inverts a transform.*convolution/);
});

test("SWIFT refuses one-day Variance Gamma, and suggests auto", () => {
  const ask = () => call("SWIFT_VAR", "vg(mu=0.15, sigma=0.14, nu=0.4, theta=-0.26)", 0.995, 1 / 250, 100);
  expect(ask).toThrow(
    expect.objectContaining({ name: NoValueError.name, message: expect.stringMatching(/1e-4.*auto/) }),
  );
});

test.each(["swift", "haar-adaptive"])("%s refuses a scale that it cannot hold, and names the finest", (name) => {
  const ask = () => call("MODEL_VAR", "gbm(sigma=0.2)", 0.99, 1, 1, `${name}(scale=40)`);
  expect(ask).toThrow(InputError);
  expect(ask).toThrow(/1,048,576 wavelets.*at most 18/);
});

test("a resolution is capped lower where every node of a horizon pays for it", () => {
  expect(() => call("MODEL_VAR", ...CASES["Kou at an inverse-gamma horizon"].args, "cos(terms=1000000)")).toThrow(
    /limited to a resolution of 65,536/,
  );
});

test("a drift that swamps the spread is refused, not expanded", () => {
  const model = "kou(mu=-1e155, sigma=0.2, lambda=1, p_up=0.4, eta_up=20, eta_down=10)";
  expect(() => call("MODEL_VAR", model, 0.99, 1, 100, "haar")).toThrow(NoValueError);
});

describe("where ES is infinite", () => {
  const { args, VAR } = CASES["a short Kou position with no ES"];

  test("a root still gives VaR under a heavy horizon, and a minimum says why it cannot", () => {
    expectClose(value("MODEL_VAR", ...args, "two-step"), VAR, 1e-6);
    expectClose(value("MODEL_VAR", ...args, "swift"), VAR, 1e-4);
    for (const method of ["minimise", "fft"]) expect(() => call("MODEL_VAR", ...args, method)).toThrow(/minimising ES/);
  });

  test("a minimum gives VaR at a fixed horizon", () => {
    const model = "kou(sigma=0.2, lambda=1, p_up=0.5, eta_up=0.8, eta_down=5)";
    const logReturn = value("MODEL_VAR", model, 0.9, 1, "log(-1)");
    expectClose(value("MODEL_VAR", model, 0.9, 1, -1, "minimise"), Math.expm1(logReturn), 1e-6);
  });
});

test.each([...TRANSFORM_METHODS.map(({ name }) => name), "ncx2", "convolution", "saddlepoint"])(
  "%s says that the filtered law is a set of scenarios",
  (method) => {
    const random = new Random(1);
    const history = Array.from({ length: 300 }, () => [random.normal()]);
    expect(() => call("DG_VAR", 1, 0, history, 0.99, 1, 0, method, "filtered(0.97)")).toThrow(/scenarios.*normal or t/);
  },
);
