import { InputError } from "../../src/engine/errors";
import { METHODS } from "../../src/engine/methods/registry";
import { call } from "../support/call";

/** Rows that share one array, so that a vast range costs the test nothing. */
const filled = (rows, columns, cell) => Array(rows).fill(Array(columns).fill(cell));
const untouchable = (rows, columns) =>
  Array(rows).fill(
    new Proxy(Array(columns), { get: (row, key) => (key === "length" ? row.length : expect(key).toBe("length")) }),
  );
const BOOK = [1, 1, 1];
const GBM = "gbm(sigma=0.2)";
const list = (count) => `[${Array(count).fill(1)}]`;

test.each([
  ["factors in a covariance", ["DG_VAR", filled(1, 1001, 1), 0, filled(1001, 1001, 1), 0.99], "1,000"],
  ["factors in a history", ["DG_VAR", filled(1, 1001, 1), 0, filled(30, 1001, 0.5), 0.99], "1,000"],
  ["factors in delta alone", ["DG_VAR", filled(1, 1001, 1), 0, filled(2, 2, 1), 0.99], "1,000"],
  [
    "factors in a spec",
    ["MODEL_VAR", `delta-gamma(delta=${list(1001)}, gamma=0, covariance=${list(1001)})`, 0.99],
    "1,000",
  ],
  ["cells in a market", ["DG_VAR", 1, 0, untouchable(1_048_576, 2), 0.99], "2,000,000"],
  ["cells in a gamma", ["DG_VAR", 1, untouchable(16_384, 16_384), 1, 0.99], "2,000,000"],
  ["cells in a spec", ["MODEL_VAR", untouchable(1_048_576, 2), 0.99], "2,000,000"],
  ["cells in an optional argument", ["DG_VAR", ...BOOK, 0.99, untouchable(1_048_576, 2)], "2,000,000"],
  ["rows in a spec", ["MODEL_VAR", filled(2051, 2, "gbm"), 0.99], "2,050"],
  ["scenarios", ["DG_VAR", filled(100_001, 1, 1), 0, 1, 0.99], "100,000"],
  ["cells in a table", ["DG_ES", ...BOOK, filled(1, 1000, 0.99), filled(101, 1, 1)], "100,000"],
  [
    "cells in a grid",
    [
      "DG_GRID",
      [[1, 1]],
      0,
      [
        [1, 0],
        [0, 1],
      ],
      0.99,
      1,
      filled(400, 1, 1),
      2,
      filled(400, 1, 1),
    ],
    "100,000",
  ],
  ["values in a sweep", ["MODEL_SWEEP", GBM, 0.99, "mu", filled(33_334, 1, 0.1)], "100,000"],
  ["probabilities", ["NCX2_QUANTILE", filled(100_001, 1, 0.5), 1, 1], "100,000"],
  ["paths", ["DG_VAR", ...BOOK, 0.99, 1, 0, "mc(paths=10000001)"], "10,000,000"],
  ["characters in a spec", ["MODEL_VAR", `gbm(sigma=0.2${" ".repeat(32_767)})`, 0.99], "32,767"],
  ["levels of lists", ["MODEL_VAR", `gbm(sigma=${"[".repeat(10_000)}1${"]".repeat(10_000)})`, 0.99], "2 levels"],
  ["levels of brackets", ["MODEL_VAR", `gbm${"(".repeat(10_000)}1${")".repeat(10_000)}`, 0.99], "one pair"],
])("too many %s are refused with the limit", (_, args, limit) => {
  expect(() => call(...args)).toThrow(InputError);
  expect(() => call(...args)).toThrow(limit);
});

const SETTINGS = METHODS.flatMap(({ name, parameters }) =>
  parameters.filter(({ kind }) => kind === "integer").map((parameter) => [name, parameter.name, parameter.max]),
);

test.each(SETTINGS)("%s has a cap on %s, and states it", (method, setting, cap) => {
  const refusal = () => call("DG_VAR", ...BOOK, 0.99, 1, 0, `${method}(${setting}=1e18)`);
  expect(refusal).toThrow(`at most ${cap.toLocaleString("en-US")}`);
});
