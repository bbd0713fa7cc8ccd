import fc from "fast-check";
import { Block } from "../../../src/cells/table/block";
import { parseNumber } from "../../../src/cells/values/number-text";

const numbersOf = (row) => [...Block.of("delta", [row]).numbers().values];

test.each([
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1 234,5", 1234.5],
  ["1\u00a0234\u202f567,5", 1234567.5],
  ["1'234.5", 1234.5],
  ["12,34,567.5", 1234567.5],
  ["1,234,567", 1234567],
  ["1.234.567", 1234567],
  ["1.234", 1.234],
  ["0,123", 0.123],
  ["1234,567", 1234.567],
  ["(1200)", -1200],
  ["$ (1,200.50)", -1200.5],
  ["(1.5%)", -0.015],
  ["−3", -3],
  ["3-", -3],
  ["１２．５", 12.5],
  ["+.5", 0.5],
  ["-€5", -5],
  ["5,5 €", 5.5],
  ["97.3%", 0.973],
  ["12,5 %", 0.125],
  ["1,5E-3", 0.0015],
])("the text %s is the number %d", (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each([
  "-",
  ".",
  "1,2,3",
  "1.2.3",
  "12 34",
  "--3",
  "(-3)",
  "0x10",
  "1e999",
  "Infinity",
  "10Y",
  "2024-01-31",
  "1/2",
])("%s is not a number", (text) => expect(parseNumber(text)).toBeUndefined());

test("1,234 is refused with both of its readings, unless other text in the range shows the decimal mark", () => {
  expect(() => numbersOf([1, "1,234"])).toThrow(/delta, row 1, column 2: "1,234" is ambiguous.*1234 or 1\.234/);
  expect(numbersOf(["1,234", "2,000.5"])).toEqual([1234, 2000.5]);
  expect(numbersOf(["1,234", "1.234", "0,5"])).toEqual([1.234, 1234, 0.5]);
  expect(() => numbersOf(["1,234", "0.5", "0,5"])).toThrow(/ambiguous/);
});

test("numbers come back from the way that each of several countries prints them", () => {
  const formats = ["en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE"].map(
    (locale) => new Intl.NumberFormat(locale, { minimumFractionDigits: 2 }),
  );
  const roundTrip = (cents, format) => expect(parseNumber(format.format(cents / 100))).toBe(cents / 100);
  fc.assert(fc.property(fc.integer(), fc.constantFrom(...formats), roundTrip), { seed: 1, numRuns: 1000 });
});

test("any text is a finite number, ambiguous, or not a number", () => {
  const text = fc.string({ unit: fc.constantFrom(..."0019.,, '()-−+%$eE") });
  const property = fc.property(text, fc.constantFrom(undefined, ".", ","), (each, mark) => {
    const value = parseNumber(each, mark);
    return value === undefined || value === "ambiguous" || Number.isFinite(value);
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
});

test("formatted numbers are read, and errors in any of their forms are refused by name", () => {
  expect(numbersOf([{ type: "FormattedNumber", basicValue: 0.05, numberFormat: "0%" }, "", null])).toEqual([
    0.05, 0, 0,
  ]);
  for (const error of ["#DIV/0!", { type: "Error", basicValue: "#DIV/0!" }, { code: "#DIV/0!" }]) {
    expect(() => numbersOf([1, error])).toThrow("delta, row 1, column 2: the error #DIV/0! is not a number");
  }
  expect(() => numbersOf([true])).toThrow("TRUE is not a number");
  expect(() => numbersOf([NaN])).toThrow("#NUM!");
});
