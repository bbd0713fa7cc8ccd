import { readConfidences, readFlag, readMeasure, readNumbers } from "../../../src/cells/readers/arguments";
import { broadcast } from "../../../src/cells/results/broadcast";
import { guardResult } from "../../../src/cells/results/exit-guard";
import { InputError, NoValueError } from "../../../src/engine/errors";

const add = (a, b) => broadcast([readNumbers("a", a), readNumbers("b", b)], (x, y) => x + y);

describe("broadcasting", () => {
  test("a row against a column gives a table, and equal shapes pair up", () => {
    expect(add([[1, 2]], [[10], [20]])).toEqual([
      [11, 12],
      [21, 22],
    ]);
    expect(add([[1, 2]], [[10, 20]])).toEqual([[11, 22]]);
  });

  test("sizes that disagree are refused with both", () => {
    expect(() => add([[1, 2]], [[1, 2, 3]])).toThrow("a has 2 columns but b has 3");
  });

  test("a cell that fails holds its own error, and the others their results", () => {
    expect(add([[1, "x"]], [[1]])).toEqual([[2, expect.any(InputError)]]);
  });

  test("a result with nothing but failures is thrown", () => {
    expect(() => add([[1, 2]], [["x"]])).toThrow(InputError);
  });

  test("a fault of the program is not passed off as a cell's error", () => {
    expect(() => broadcast([readNumbers("a", [[1, 2]])], (x) => (x === 1 ? 1 : x.no.such))).toThrow(TypeError);
  });
});

describe("the exit guard", () => {
  test("turns what Excel would show as 0 into errors, and makes a rectangle of plain arrays", () => {
    const error = expect.any(NoValueError);
    expect(guardResult([Float64Array.of(-0, NaN, Infinity), ["a", null]])).toEqual([
      [0, error, error],
      ["a", "", ""],
    ]);
  });

  test("throws for a lone number that is not finite, and for an empty table", () => {
    for (const table of [[[NaN]], [], [[]]]) expect(() => guardResult(table)).toThrow(NoValueError);
  });

  test("lets a result pass the limit on cells only if an argument is as large", () => {
    const large = Array(100_001).fill([1]);
    expect(() => guardResult(large, [[[1]], null])).toThrow("the limit is 100,000");
    expect(guardResult(large, [large])).toHaveLength(100_001);
  });
});

describe("plain arguments", () => {
  test("a confidence from 50 to below 100 is a percentage, to the last bit", () => {
    expect(broadcast([readConfidences([[0.3, 50, 99.9, "97.5%"]])], (x) => x)).toEqual([[0.3, 0.5, 0.999, 0.975]]);
  });

  test.each([0, null, 1, 5, 100, -0.5])("a confidence of %s is refused", (cell) => {
    expect(() => readConfidences([[cell]]).at(0, 0)).toThrow(/^confidence: /);
  });

  test("flags and measures take their usual spellings, and a blank as their default", () => {
    expect([true, "TRUE", 1, "upper"].map((cell) => readFlag("upper", [[cell]]))).toEqual([true, true, true, true]);
    expect([false, "no", 0, null].map((cell) => readFlag("upper", [[cell]]))).toEqual([false, false, false, false]);
    expect(["ES", "CVaR", "VaR", 0].map((cell) => readMeasure([[cell]]))).toEqual(["es", "es", "var", "var"]);
    expect(() => readMeasure([["vra"]])).toThrow('Did you mean "var"');
  });
});
